"""yacc to `.gram`."""

import re

from grammar_lang.grammar import END
from grammar_lang.notations import writing
from grammar_lang.notations.gram.formatter import format_edits
from grammar_lang.notations.writing import Export
from grammar_lang.study import Study
from grammar_lang.syntax.characters import quoted
from grammar_lang.text import apply_edits
from grammar_lang.wording import count

_NAME = re.compile(r"\w+(?:-\w+)*")


def to_gram(study: Study) -> Export:
    document, view = study.document, study.main
    if not document.is_yacc:
        return Export(apply_edits(document.text, format_edits(document)), [])
    grammar, symbols = view.grammar, document.symbols
    wanted = writing.named_terminals(document)
    literals: dict[str, int] = {}
    for terminal in range(END + 1, grammar.terminal_count):
        value = symbols.first_token[terminal].value
        # 'a' and "a" are two terminals in yacc, and would be one here.
        if terminal not in wanted and (not value or literals.setdefault(value, terminal) != terminal):
            wanted[terminal] = symbols.names[terminal]
    declared = list(wanted)
    wanted |= {each: grammar.names[each] for each in grammar.nonterminals}
    names = writing.assign_names(wanted, _NAME.fullmatch, lambda name: writing.ascii_words(name) or "token")
    notes = writing.yacc_losses(document) + writing.renamings(document, names)
    names |= {terminal: quoted(value, symbols.names[terminal][0]) for value, terminal in literals.items()}
    if aliased := sum(any(token.text[0] == '"' for token in document.occurrences[each]) for each in declared):
        notes.append(f"String aliases are replaced by the names of their tokens ({aliased}).")
    if view.helpers:
        notes.append(
            f"{count(len(view.helpers), 'mid-rule action')} became empty rules, so that the conflicts stay the same."
        )
    if not document.default_precedence:
        notes.append("Without `%no-default-prec`, each alternative takes the precedence of its last terminal.")
    only_ranked = document.declarations.precedence.keys() - document.declarations.tokens.keys()
    # A name in %left alone would be the same terminal as a literal with its text.
    tokens = [names[each] for each in sorted(declared) if each not in only_ranked or names[each] in literals]
    lines = [
        *writing.comments_by_head(document).get(None, ()),
        f"%target {' '.join(study.required)}",
        *writing.declaration_lines("%token", tokens),
        *writing.precedence_lines(document, names),
        *(f"%{name} {each.number}" for name, each in document.declarations.expected.items()),
        f"%start {names[grammar.start]}",
        *writing.plain_rules(view, names),
    ]
    return Export("\n".join(lines) + "\n", notes)
