"""Writes a grammar for Lark, with EBNF kept as it is."""

import re

from grammar_lang.grammar import END, Symbol
from grammar_lang.notations import writing
from grammar_lang.syntax.characters import quoted
from grammar_lang.syntax.directives import PRECEDENCE_DIRECTIVES
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.lowering import quantifier_of
from grammar_lang.syntax.notation import Export
from grammar_lang.syntax.tree import Alternative, Construct
from grammar_lang.view import view_of
from grammar_lang.wording import code_listing

_RULE_NAME = re.compile(r"[a-z][a-z0-9_]*")
_TERMINAL_NAME = re.compile(r"[A-Z][A-Z0-9_]*")


def write(document: Document) -> Export:
    start = view_of(document, "ll1").grammar.start
    declarations, symbols = document.declarations, document.symbols
    heads = {each: symbols.names[each] for each in document.rules_of}
    reserved = () if heads[start] == "start" else ("start",)
    names = writing.assign_names(heads, _RULE_NAME.fullmatch, lambda name: _snake(name, "rule"), reserved)
    lexed = {each: symbols.names[each] for each in declarations.patterns}
    names |= writing.assign_names(lexed, _TERMINAL_NAME.fullmatch, lambda name: _snake(name, "token").upper())
    notes = writing.renamings(document, names)
    for terminal in range(END + 1, symbols.terminal_count):
        names.setdefault(terminal, quoted(document.text_of(terminal), '"'))
    if as_text := [symbols.names[each] for each in declarations.tokens if each not in declarations.patterns]:
        notes.append(f"With no regular expression, these tokens match their own text: {code_listing(as_text)}.")
    if vanishing := [symbols.names[each] for each, pattern in declarations.patterns.items() if pattern.fullmatch("")]:
        notes.append(f"Lark refuses a token that can match nothing. Mend {code_listing(vanishing)}.")
    levels, no_levels = writing.left_out(
        document,
        PRECEDENCE_DIRECTIVES,
        (
            "Lark has no precedence, so this is kept as a comment and `%prec` is dropped. "
            "Apply `stratify` first to keep the trees"
        ),
    )
    others, no_others = writing.left_out(
        document,
        ("target", "expect", "expect-rr", "accept", "reject"),
        "Lark has no such directive, so it is kept as a comment",
    )
    comments = writing.comments_by_head(document)
    lines = [*comments.get(None, ()), *levels, *others]
    if reserved:
        lines += ["", f"start: {names[start]}"]
    for head, rules in document.rules_of.items():
        bodies = [_body(document, each, names) for rule in rules for each in rule.alternatives]
        lines += ["", *comments.get(head, ()), f"{names[head]}: {bodies[0]}".rstrip()]
        lines += [f"{' ' * len(names[head])}| {body}".rstrip() for body in bodies[1:]]
    lines.append("")
    lines += [f"{names[each]}: {_regex(pattern)}" for each, pattern in declarations.patterns.items()]
    lines += [f"%ignore {_regex(pattern, repeatable=True)}" for pattern in declarations.skips or [re.compile(r"\s+")]]
    return Export("\n".join(lines).lstrip("\n") + "\n", notes + no_levels + no_others)


def _snake(name: str, fallback: str) -> str:
    words = re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", writing.ascii_words(name)).lower().strip("_")
    return words if _RULE_NAME.fullmatch(words) else f"{fallback}_{words}".rstrip("_")


def _regex(pattern: re.Pattern[str], repeatable: bool = False) -> str:
    prefix = re.match(r"\(\?([ims]+)\)", pattern.pattern)
    flags, source = (prefix.group(1), pattern.pattern[prefix.end() :]) if prefix else ("", pattern.pattern)
    if repeatable and pattern.fullmatch("") and re.search(r"(?<!\\)\*$", source):
        source = source[:-1] + "+"  # Lark refuses what can match nothing, and skips again and again anyway
    source = re.sub(r"\\.|/", lambda each: "\\/" if each.group() == "/" else each.group(), source)
    return f"/{source}/{flags}"


def _body(document: Document, alternative: Alternative, names: dict[Symbol, str]) -> str:
    words = []
    for element in alternative.elements:
        if isinstance(element, Construct):
            choices = [_body(document, each, names) for each in element.alternatives]
            alone = len(choices) == 1 and re.fullmatch(r'\w+|"[^"\s]+"', choices[0])
            words.append((choices[0] if alone else f"({' | '.join(choices)})") + quantifier_of(element))
        elif (symbol := document.symbols.of(element)) is not None:
            words.append(names[symbol])
    return " ".join(words)
