"""Writes a grammar of another notation as W3C's standards print theirs."""

import re

from grammar_lang.grammar import END
from grammar_lang.notations import writing
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Export
from grammar_lang.view import view_of


def write(document: Document) -> Export:
    grammar = view_of(document, "lalr1").grammar
    wanted = writing.named_terminals(document)
    literals: dict[str, int] = {}
    for terminal in range(END + 1, grammar.terminal_count):
        text = document.text_of(terminal)
        if terminal not in wanted and (_literal(text) is None or literals.setdefault(text, terminal) != terminal):
            wanted[terminal] = grammar.names[terminal]
    wanted |= {each: grammar.names[each] for each in grammar.nonterminals}
    reserved = {"eps", "epsilon", *literals}
    names = writing.assign_names(wanted, _is_name, lambda name: writing.ascii_words(name) or "token", reserved)
    notes = writing.renamings(document, names)
    names |= {terminal: _literal(text) or "" for text, terminal in literals.items()}
    lines = [f"/* gram: start {names[grammar.start]} */"]
    if targets := document.notation.targets(document):
        lines.append(f"/* gram: target {' '.join(targets)} */")
    heads = [head for head in grammar.nonterminals if grammar.productions_of[head]]
    for number, head in enumerate(heads, 1):
        bodies = (grammar.productions[each].body for each in grammar.productions_of[head])
        alternatives = (" ".join(names[symbol] for symbol in body) or '""' for body in bodies)
        lines.append(f"[{number}] {names[head]} ::= " + "\n      | ".join(alternatives))
    declarations = document.declarations
    if declarations.levels or declarations.patterns or declarations.skips or declarations.expected:
        notes.append("Precedence, expected conflicts and regular expressions are left out: EBNF has no place for them.")
    if grammar.other_starts:
        notes.append("Only the first start symbol is kept.")
    return Export("\n".join(lines) + "\n", notes)


def _is_name(name: str) -> bool:
    return re.fullmatch(r"[A-Za-z0-9_]+", name) is not None


def _literal(text: str) -> str | None:
    """None if the notation, which has no escapes, cannot spell it."""
    if not text.isprintable():
        return f"#x{ord(text):X}" if len(text) == 1 else None
    return next((quote + text + quote for quote in "\"'" if quote not in text), None)
