"""Whether a step would let other actions run before one that is written for its effect."""

from collections.abc import Iterable

from grammar_lang.editing.draft import Draft
from grammar_lang.editing.merging import reaches_code
from grammar_lang.editing.option import Word
from grammar_lang.grammar import Symbol
from grammar_lang.syntax.semantics import Asks, Step


def is_overtaken(draft: Draft, head: Symbol, following: Iterable[Word]) -> bool:
    """If the actions of the rule were to run only after these words."""
    if not any(_is_for_its_effect(draft, step) for option in draft[head] for step in option.steps):
        return False
    return any(reaches_code(draft, symbol) for word in following if (symbol := draft.nonterminal(word)))


def _is_for_its_effect(draft: Draft, step: Step) -> bool:
    """It computes no value, as `{ enter_scope(); }`, or it is all there is to its rule, as a marker's is."""
    if step.code is None or not step.has_effect or step.is_mid_rule or not step.code.token.text.strip("{}; \t\r\n"):
        return False
    is_marker = not step.operands and step.head in draft.document.rules_of and len(draft.written(step.head)) == 1
    return is_marker or not step.code.speaks_of_result(Asks.VALUE)
