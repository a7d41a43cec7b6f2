"""Writes a grammar of another notation as a `.gram` file."""

import re

from grammar_lang.grammar import END
from grammar_lang.notations import writing
from grammar_lang.syntax.characters import quoted
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Export
from grammar_lang.view import view_of
from grammar_lang.wording import code_listing, count

_NAME = re.compile(r"\w+(?:-\w+)*")


def write(document: Document) -> Export:
    view = view_of(document, "lalr1")
    grammar, symbols = view.grammar, document.symbols
    wanted = writing.named_terminals(document)
    literals: dict[str, int] = {}
    for terminal in range(END + 1, grammar.terminal_count):
        value = symbols.first_token[terminal].value
        # 'a' and "a" may be two terminals there, and would be one here.
        if terminal not in wanted and (not value or literals.setdefault(value, terminal) != terminal):
            wanted[terminal] = symbols.names[terminal]
    declared = list(wanted)
    wanted |= {each: grammar.names[each] for each in grammar.nonterminals}
    names = writing.assign_names(wanted, _NAME.fullmatch, lambda name: writing.ascii_words(name) or "token")
    notes = writing.renamings(document, names)
    names |= {terminal: quoted(value, symbols.names[terminal][0]) for value, terminal in literals.items()}
    if aliased := [each for each in declared if any(token.text[0] == '"' for token in document.occurrences[each])]:
        notes.append(f"String aliases are replaced by the names of their tokens ({len(aliased)}).")
    if view.helpers and not document.ebnf:
        notes.append(
            f"{count(len(view.helpers), 'mid-rule action')} became empty rules, so that the conflicts stay the same."
        )
    if not document.notation.has_default_precedence(document):
        notes.append("Without `%no-default-prec`, each alternative takes the precedence of its last terminal.")
    if grammar.other_starts:
        others = code_listing(names[each] for each in grammar.other_starts)
        notes.append(f"A .gram file has one start symbol. What only {others} can reach is no longer analysed.")
    only_ranked = document.declarations.precedence.keys() - document.declarations.tokens.keys()
    # A name in %left alone would be the same terminal as a literal with its text.
    tokens = [names[each] for each in sorted(declared) if each not in only_ranked or names[each] in literals]
    lines = [
        *writing.comments_by_head(document).get(None, ()),
        f"%target {' '.join(document.notation.targets(document))}",
        *writing.declaration_lines("%token", tokens),
        *writing.precedence_lines(document, names),
        *(f"%{name} {each.number}" for name, each in document.declarations.expected.items()),
        f"%start {names[grammar.start]}",
        *writing.plain_rules(view, names),
    ]
    return Export("\n".join(lines) + "\n", notes)
