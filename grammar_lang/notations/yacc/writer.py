"""Writes a grammar of another notation as a file for Bison."""

import re
from itertools import count as counting

from grammar_lang.budget import LimitExceeded
from grammar_lang.grammar import END, Symbol
from grammar_lang.notations import writing
from grammar_lang.notations.yacc import c_names
from grammar_lang.syntax.characters import quoted
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Export
from grammar_lang.view import View, view_of
from grammar_lang.wording import code_listing, count

_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")


def write(document: Document) -> Export:
    view, declarations, symbols = view_of(document, "lalr1"), document.declarations, document.symbols
    grammar = view.grammar
    bare = writing.named_terminals(document)
    named = {
        terminal: name
        for terminal, name in bare.items()
        if name in symbols.declared_names or (_NAME.fullmatch(name) and name not in c_names.KEYWORDS)
    }
    errors = {terminal: name for terminal, name in named.items() if name == "error"}
    wanted = {each: name for each, name in named.items() if each not in errors}
    tokens = sorted(each for each in wanted if each in declarations.tokens or each not in declarations.precedence)
    wanted |= {each: grammar.names[each] for each in grammar.nonterminals}
    names = _names(wanted, grammar.terminal_count)
    notes = writing.renamings(document, names)
    if keywords := [name for each, name in bare.items() if each not in named and name in c_names.KEYWORDS]:
        notes.append(f"Keywords of C and C++ cannot name tokens, so these are strings: {code_listing(keywords)}.")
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
    settings, more = _settings(view)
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


def _names(wanted: dict[Symbol, str], terminal_count: int) -> dict[Symbol, str]:
    def fits(symbol: Symbol, name: str) -> bool:
        suits = c_names.suits_a_token if symbol < terminal_count else c_names.suits_a_rule
        return _NAME.fullmatch(name) is not None and suits(name)

    names = {symbol: name for symbol, name in wanted.items() if fits(symbol, name)}
    mended = {symbol: _mended(name) for symbol, name in wanted.items() if symbol not in names}
    taken = set(names.values())
    for symbol, stem in mended.items():
        if not fits(symbol, stem):
            stem = f"TOK_{stem}" if symbol < terminal_count else f"rule_{stem}"
        options = (stem if number == 1 else f"{stem}_{number}" for number in counting(1))
        names[symbol] = next(each for each in options if each not in taken)
        taken.add(names[symbol])
    return names


def _mended(name: str) -> str:
    words = writing.ascii_words(name)
    return words if _NAME.fullmatch(words) else f"symbol_{words}".rstrip("_")


def _literal(value: str) -> str:
    if "\0" in value:
        return quoted(value.replace("\0", "\\0"), '"')  # Bison refuses the null character
    quote = "'" if len(value) == 1 and value.isascii() else '"'
    return quote + "".join(_character(char, quote) for char in value) + quote


def _character(char: str, quote: str) -> str:
    """Bison's escapes stop at one byte, and `\\x` takes all the digits after it."""
    if char.isprintable() or char in "\n\r\t":
        return quoted(char, quote)[1:-1]
    return "".join(f"\\{byte:03o}" for byte in char.encode(errors="replace"))


def _settings(view: View) -> tuple[list[str], list[str]]:
    targets = view.document.declarations.targets
    method = "lr1" if "lr1" in targets and "lalr1" not in targets else "lalr1"
    lines, notes = _expectation(view, method)
    if method == "lr1":
        lines.insert(0, "%define lr.type canonical-lr")
    if others := [each for each in targets if each not in ("lalr1", "lr1")]:
        notes.insert(0, f"Bison does not check the target {code_listing(others)}.")
    return lines, notes


def _expectation(view: View, method: str) -> tuple[list[str], list[str]]:
    """Bison fails on any count but that of its own table."""
    expected = view.document.declarations.expected_conflicts
    if expected is None:
        return [], []
    try:
        table = view.analysis.lr(method)
    except LimitExceeded:
        why = "Bison's table is too large to count its conflicts"
    else:
        if table.reduce_reduce:
            why = "Bison's table has reduce/reduce conflicts, which it expects only of GLR parsers"
        elif expected == (table.shift_reduce, 0):
            return [f"%expect {table.shift_reduce}"], []
        else:
            why = f"Bison's table has {count(table.shift_reduce, 'shift/reduce conflict')} and no other"
    return writing.left_out(view.document, ("expect", "expect-rr"), f"{why}, so this is kept as a comment")
