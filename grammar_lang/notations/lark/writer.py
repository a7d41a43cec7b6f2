"""Writes a grammar for Lark, with EBNF kept as it is."""

import re

from grammar_lang.grammar import END, Symbol
from grammar_lang.notations import writing
from grammar_lang.notations.lark import differences, overlaps
from grammar_lang.notations.lark.regexes import lark_regex
from grammar_lang.syntax.characters import quoted
from grammar_lang.syntax.directives import PRECEDENCE_DIRECTIVES
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.lowering import quantifier_of
from grammar_lang.syntax.notation import Export
from grammar_lang.syntax.tree import Alternative, Construct
from grammar_lang.view import view_of
from grammar_lang.wording import code, code_listing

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
    # gram never takes an empty match, and Lark refuses an expression that has one.
    patterns = {names[each]: overlaps.at_least_once(pattern.pattern) for each, pattern in declarations.patterns.items()}
    skips = [overlaps.at_least_once(pattern.pattern) for pattern in declarations.skips]
    if vanishing := [f"/{source}/" for source in (*patterns.values(), *skips) if overlaps.can_match_nothing(source)]:
        notes.append(f"Lark refuses an expression that can match nothing. Mend {code_listing(vanishing)}.")
    if len(document.starts) > 1:
        entries = code_listing(names[each] for each in document.starts)
        notes.append(f"Lark starts at {code(names[start])} alone. For {entries}, list them in its `start` option.")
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
    lines += [f"{name}: {lark_regex(source, name)}" for name, source in patterns.items()]
    lines += [f"%ignore {lark_regex(source, f'_skip{number}')}" for number, source in enumerate(skips, 1)]
    if not skips:
        lines += _default_skip(document)
    text = "\n".join(lines).lstrip("\n") + "\n"
    notes += [*no_levels, *no_others, *differences.of_lexers(document, skips or [r"\s"])]
    return Export(text, [*notes, *differences.on_tests(document, text)])


def _default_skip(document: Document) -> list[str]:
    """White space is skipped only where no token matches it."""
    initials = {text[0] for text in differences.plain_texts(document).values()}
    for pattern in document.declarations.patterns.values():
        initials |= overlaps.first_characters(pattern.pattern)
    if any(map(str.isspace, initials)):
        return [r"_SPACE.-1: /\s/", "%ignore _SPACE"]
    return [r"%ignore /\s+/"]


def _snake(name: str, fallback: str) -> str:
    words = re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "_", writing.ascii_words(name)).lower().strip("_")
    return words if _RULE_NAME.fullmatch(words) else f"{fallback}_{words}".rstrip("_")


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
