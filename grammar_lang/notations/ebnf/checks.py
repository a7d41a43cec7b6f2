"""What only a standard's text needs said."""

import re
from collections.abc import Iterator
from itertools import pairwise

from grammar_lang.findings import Code, Finding, Fix, Severity
from grammar_lang.notations.ebnf.dialects import BNF, OPEN
from grammar_lang.notations.ebnf.document import StandardDocument
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Construct
from grammar_lang.text import Edit
from grammar_lang.wording import code, shortened

# Words in the names of rules in which a language's own brackets stand.
_HOMES = {"[": r"array|index|subscript|\bset\b|variable|designator|postfix", "{": r"block|compound|initiali[sz]er"}


def check(document: StandardDocument) -> Iterator[Finding]:
    yield from _opaque_terminals(document)
    if document.dialect is BNF:
        yield from _doubtful_brackets(document)


def _opaque_terminals(document: StandardDocument) -> Iterator[Finding]:
    for special in document.specials:
        if special.pattern is None:
            why = "an exception, which is not context-free" if special.is_exception else "prose"
            message = (
                f"{code(shortened(special.token.text, 60))} is {why}, so it is read as one terminal. "
                "To have what it stands for analysed, write that as rules."
            )
            yield Finding(Code.OPAQUE_TERMINAL, Severity.INFORMATION, special.token.span, message)


def _doubtful_brackets(document: StandardDocument) -> Iterator[Finding]:
    """A file that neither quotes a bracket nor has a name for it writes it just as it writes the operator."""
    terminals = {token.value for token in document.symbols.in_rules}
    for rule in (each for each in document.rules if OPEN in each.token_types):
        before = {token: earlier.text for earlier, token in pairwise(rule.tokens)}
        for alternative in rule.alternatives:
            for construct in (each for each in alternative.elements if isinstance(each, Construct)):
                opener = construct.operators[0]
                if opener.type == tree.QUANTIFIER or opener.value not in _HOMES or opener.text in terminals:
                    continue
                if construct.span.of(document.text)[1:].lstrip().startswith((",", ";")):
                    continue  # the rest of a list
                if re.search(_HOMES[opener.value], f"{rule.tokens[0].text} {before[opener]}".lower()):
                    meaning = "a repetition" if construct.repeated else "an option"
                    message = f"These brackets are read as {meaning}. If they are terminals, quote them."
                    edits = tuple(Edit(each.span, f'"{each.text}"') for each in construct.operators[:2])
                    fix = Fix("Quote them as terminals", edits)
                    yield Finding(Code.DOUBTFUL_SYMBOL, Severity.WARNING, opener.span, message, fixes=(fix,))
