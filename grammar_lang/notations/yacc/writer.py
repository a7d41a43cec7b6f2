"""Writes a grammar of another notation as a file for Bison."""

import re

from grammar_lang.grammar import END
from grammar_lang.notations import writing
from grammar_lang.syntax.characters import quoted
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Export
from grammar_lang.view import view_of
from grammar_lang.wording import code_listing

_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
_RESERVED = frozenset({"error", "YYEOF", "YYUNDEF", "YYerror"})
# A token's name becomes a constant in C, so these are written as strings.
_C_KEYWORDS = frozenset(
    """auto bool break case char const continue default do double else enum extern false float for goto if inline int
    long register restrict return short signed sizeof static struct switch true typedef union unsigned void volatile
    while""".split()  # noqa: SIM905
)


def write(document: Document) -> Export:
    view, declarations, symbols = view_of(document, "lalr1"), document.declarations, document.symbols
    grammar = view.grammar
    named = {
        terminal: name
        for terminal, name in writing.named_terminals(document).items()
        if name in symbols.declared_names or (_NAME.fullmatch(name) and name not in _C_KEYWORDS)
    }
    errors = {terminal: name for terminal, name in named.items() if name == "error"}
    wanted = {each: name for each, name in named.items() if each not in errors}
    tokens = sorted(each for each in wanted if each in declarations.tokens or each not in declarations.precedence)
    wanted |= {each: grammar.names[each] for each in grammar.nonterminals}
    names = writing.assign_names(wanted, _NAME.fullmatch, _mended, _RESERVED)
    notes = writing.renamings(document, names)
    for terminal in range(END + 1, grammar.terminal_count):
        names.setdefault(terminal, errors.get(terminal) or _literal(symbols.first_token[terminal].value))
    if document.ebnf:
        notes.append("EBNF is written out as plain rules.")
    kept, lost = writing.left_out(
        document, ("skip", "accept", "reject"), "yacc has no such directive, so it is kept as a comment"
    )
    if declarations.patterns:
        kept += writing.as_comments(
            f"{names[each]} /{pattern.pattern}/" for each, pattern in declarations.patterns.items()
        )
        lost.append(
            "yacc has no lexer, so the regular expressions of "
            f"{code_listing(names[each] for each in declarations.patterns)} are kept as comments."
        )
    settings, more = _settings(document)
    lines = [
        *writing.comments_by_head(document).get(None, ()),
        *kept,
        *settings,
        *writing.declaration_lines("%token", [names[each] for each in tokens]),
        *writing.precedence_lines(document, names),
        f"%start {names[grammar.start]}",
        "%%",
        *writing.plain_rules(view, names),
    ]
    return Export("\n".join(lines) + "\n", notes + lost + more)


def _mended(name: str) -> str:
    words = writing.ascii_words(name)
    return words if _NAME.fullmatch(words) else f"symbol_{words}".rstrip("_")


def _literal(value: str) -> str:
    return quoted(value, "'" if len(value) == 1 and value.isascii() and value != "\0" else '"')


def _settings(document: Document) -> tuple[list[str], list[str]]:
    declarations = document.declarations
    lines, notes = [], []
    if "lr1" in declarations.targets and "lalr1" not in declarations.targets:
        lines.append("%define lr.type canonical-lr")
    if others := [each for each in declarations.targets if each not in ("lalr1", "lr1")]:
        notes.append(f"Bison does not check the target {code_listing(others)}.")
    if "expect-rr" in declarations.expected and declarations.expected["expect-rr"].number:
        kept, lost = writing.left_out(
            document,
            ("expect", "expect-rr"),
            "Bison expects reduce/reduce conflicts only of GLR parsers, so this is kept as a comment",
        )
        return lines + kept, notes + lost
    if declarations.expected_conflicts:
        shift_reduce, _ = declarations.expected_conflicts
        lines.append(f"%expect {shift_reduce}")
    return lines, notes
