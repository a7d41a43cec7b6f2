"""Whether two grammars derive the same sentences. That is undecidable, so there are three answers."""

from contextlib import suppress
from typing import NamedTuple

from grammar_lang.analysis.graph import components
from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.compare.aimed import Witness, aimed_search
from grammar_lang.compare.by_length import as_sentence, by_length
from grammar_lang.compare.language import Language
from grammar_lang.compare.matching import are_equal_but_for_names, matched
from grammar_lang.compare.proof import is_within
from grammar_lang.compare.recogniser import Recogniser

MOST_STEPS = 1_500_000  # strings built, for both grammars
LONGEST_CHECKED = 60
_STEPS_TO_CONFIRM = 1_500_000


class Surplus(NamedTuple):
    """What one grammar derives and the other does not."""

    witness: Witness | None = None
    is_none: bool = False  # that is proven

    @property
    def is_known(self) -> bool:
        return self.is_none or self.witness is not None


class Sentences(NamedTuple):
    of_old: Surplus
    of_new: Surplus
    checked_length: int  # up to which every sentence of both was compared
    proof: str = ""  # why they are the same

    @property
    def same(self) -> bool | None:
        if self.of_old.witness or self.of_new.witness:
            return False
        return True if self.proof else None


def compare_sentences(old: Language, new: Language) -> Sentences:
    sides = matched(old, new)
    pairs = (sides, sides[::-1])
    proof = "the rules differ at most in names and order" if are_equal_but_for_names(old, new) else ""
    surpluses = [Surplus(is_none=bool(proof) or is_within(own, other)) for own, other in pairs]
    if not proof and all(each.is_none for each in surpluses):
        proof = "each rule says the same as its counterpart, in another way"
    checked = _compare_short_ones(old, new, surpluses)
    for index, (own, other) in enumerate(pairs):
        longest = _longest(own.language)
        if not surpluses[index].is_known and longest is not None and longest <= checked:
            surpluses[index] = Surplus(is_none=True)
        if not surpluses[index].is_known:
            with suppress(LimitExceeded):
                surpluses[index] = Surplus(
                    aimed_search(own.language, own.lacking_in(other), other.language, checked + 1)
                )
        if witness := surpluses[index].witness:
            _confirm(witness, own.language, other.language)
    if not proof and all(each.is_none for each in surpluses):
        proof = "there are only so many sentences, and all were compared"
    return Sentences(surpluses[0], surpluses[1], checked, proof)


def _compare_short_ones(old: Language, new: Language, surpluses: list[Surplus]) -> int:
    """Fills in the witnesses that it meets. Returns the length that it got to."""
    budget, checked = Budget(MOST_STEPS, ""), 0
    lengths = zip(by_length(old.analysis, budget), by_length(new.analysis, budget), strict=True)
    with suppress(LimitExceeded):
        for checked, both in enumerate(lengths):
            for index, (own, other) in enumerate((both, both[::-1])):
                if not surpluses[index].witness and (only := own - other):
                    surpluses[index] = Surplus(Witness(as_sentence(min(only)), is_shortest=True))
            if checked == LONGEST_CHECKED or all(each.is_known for each in surpluses):
                break
    return checked


def _longest(language: Language) -> int | None:
    """The length of the longest sentence. None if a rule is recursive."""
    grammar, productions_of = language.grammar, language.analysis.sets.productions_of
    bodies = [[grammar.productions[each].body for each in own] for own in productions_of]
    longest = dict.fromkeys(range(grammar.terminal_count), 1)
    for symbol, *others in components([[each for body in own for each in body] for own in bodies]):
        if others or any(symbol in body for body in bodies[symbol]):
            return None
        if bodies[symbol]:
            longest[symbol] = max(sum(longest[each] for each in body) for body in bodies[symbol])
    return longest.get(grammar.start, 0)


def _confirm(witness: Witness, own: Language, other: Language) -> None:
    """A guard against a fault in the searches. It gives up on a sentence that is too long and too ambiguous."""
    budget = Budget(_STEPS_TO_CONFIRM, "")
    with suppress(LimitExceeded):
        verdicts = [Recogniser(each.analysis.sets).derives(witness.sentence, budget) for each in (own, other)]
        if verdicts != [True, False]:
            raise AssertionError(f"the parse does not confirm the difference on {own.spelled(witness.sentence)}")
