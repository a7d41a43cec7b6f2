"""What a precedence declaration may do to a table: pick one tree of a proven ambiguity, and nothing else."""

from collections.abc import Iterable, Iterator, Sequence

from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.conflict import Conflict, conflict_of, conflicts_of
from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.editing.draft import Refused
from grammar_lang.editing.precedence import shift_declarations
from grammar_lang.explain.loss.readers import SHIFT, Choice
from grammar_lang.explain.loss.search import Evidence, Question, Sentence
from grammar_lang.explain.loss.witnesses import (
    USUAL_STEPS,
    is_between_groupings,
    rejection,
    without_search,
    witnesses_of,
)
from grammar_lang.grammar import Grammar, ProductionId, TerminalSet, members, settle
from grammar_lang.study import Study
from grammar_lang.text import Edit
from grammar_lang.view import View

_MOST_SEARCHES = 24


class Payer:
    """Is told of the work for a declaration, and may end it by raising LimitExceeded. This one never does."""

    def before_edit(self) -> None:
        pass

    def before_looking_at(self, conflicts: int) -> None:
        pass

    def after_search(self, evidence: Evidence) -> None:
        pass


_FREE = Payer()


def is_declaration(before: Grammar, after: Grammar) -> bool:
    """Whether the two have the same productions, so that they differ in precedence at most."""
    if len(before.productions) != len(after.productions):
        return False
    return all(before.show(each) == after.show(each) for each in range(len(before.productions)))


def check_declaration(
    before: View, after: View, method: str, payer: Payer = _FREE, steps_for_chains: int = _MOST_SEARCHES * USUAL_STEPS
) -> Sentence | None:
    """Raises Refused unless each entry that changes was in conflict, and loses no sentence that can be found.

    Returns a sentence that the file's own %nonassoc rules out once the operators have their levels, if there is one.
    The searches for that share the `steps_for_chains`.
    """
    table = before.analysis.lr(method)
    settled = list(_newly_settled(before, after.grammar, table))
    dropped: dict[tuple[StateId, Choice], TerminalSet] = {}
    for conflict, choice in settled:
        for state, terminals in conflict.places.items():
            dropped[state, choice] = dropped.get((state, choice), 0) | terminals
    payer.before_looking_at(len(settled))
    doubtful = [(conflict, choice) for conflict, choice in settled if not without_search(conflict)]
    groupings = [(conflict, choice) for conflict, choice in doubtful if is_between_groupings(conflict)]
    if len(doubtful) - len(groupings) > _MOST_SEARCHES:
        raise Refused("That settles too many conflicts at once to check them. Declare a few operators at a time.")

    def evidence_on(conflict: Conflict, choice: Choice, steps: int = USUAL_STEPS) -> Evidence:
        question = Question(choice, conflict.loser, conflict.places)
        evidence = witnesses_of(before, method).finder.evidence(question, dropped, steps)
        payer.after_search(evidence)
        return evidence

    for conflict, choice in (each for each in doubtful if each not in groupings):
        evidence = evidence_on(conflict, choice)
        if evidence.lost is not None:
            raise _hiding(before, evidence.lost)
        if unproven := conflict.terminals & ~evidence.two_trees:
            raise Refused(f"No sentence with two trees was found for the choice on {before.terminals(unproven)}.")
    searched = groupings[:_MOST_SEARCHES]
    losses = (evidence_on(*each, min(USUAL_STEPS, steps_for_chains // len(searched))).lost for each in searched)
    return next((lost for lost in losses if lost is not None), None)


def _hiding(view: View, lost: Sentence) -> Refused:
    return Refused(f"That would only hide the conflict: the parser {rejection(view, lost)}.")


def _newly_settled(view: View, after: Grammar, table: LRTable) -> Iterator[tuple[Conflict, Choice]]:
    """The parts of conflicts that precedence now settles, each with the choice that it takes away."""
    before = view.grammar
    new_level = dict(zip(after.names, after.precedence, strict=False))
    for production, terminals in _choices_between_shift_and(table).items():
        winners: dict[str, TerminalSet] = {}
        own_before, own_after = before.precedence_of(production), after.precedence_of(production)
        for terminal in members(terminals):
            old = settle(own_before, before.precedence[terminal])
            new = settle(own_after, new_level.get(before.names[terminal]))
            if new != old and (old is not None or new == "neither"):
                raise Refused(
                    f"That would also change how {view.describe(production)} is parsed before {view.name(terminal)}."
                )
            if new != old:
                winners[str(new)] = winners.get(str(new), 0) | 1 << terminal
        if (production,) in table.collisions:
            whole = conflict_of(table, (production,))
            for winner, own in winners.items():
                if own & whole.terminals:
                    yield whole.on(own), SHIFT if winner == "left" else production


def _choices_between_shift_and(table: LRTable) -> dict[ProductionId, TerminalSet]:
    """For each production, the lookaheads on which it meets a shift, whether precedence settles that or not."""
    found = dict(table.settled)
    for conflict in conflicts_of(table):
        if conflict.with_shift:
            found[conflict.loser] = found.get(conflict.loser, 0) | conflict.terminals
    return found


def shift_declared(study: Study, method: str, conflicts: Sequence[Conflict], payer: Payer = _FREE) -> list[Edit]:
    """Edits that declare the trees which the parser builds by default for these conflicts. Raises Refused."""
    view = study.view(method)
    refusal = Refused("No declaration can settle this and leave the rest of the table as it is.")
    for edits in map(list, dict.fromkeys(map(tuple, shift_declarations(view, method, conflicts)))):
        payer.before_edit()
        result = study.edited(edits)
        if len(result.document.problems) > len(study.document.problems):
            continue
        try:
            settled = list(_newly_settled(view, result.view(method).grammar, view.analysis.lr(method)))
            shifts = [conflict for conflict, choice in settled if choice != SHIFT]
            if len(shifts) == len(settled) and _covers(shifts, conflicts):
                if (lost := check_declaration(view, result.view(method), method, payer)) is not None:
                    raise _hiding(view, lost)
                return edits
        except Refused as reason:
            refusal = reason
    raise refusal


def _covers(settled: Iterable[Conflict], wanted: Iterable[Conflict]) -> bool:
    terminals = {each.productions: each.terminals for each in settled}
    return all(not each.terminals & ~terminals.get(each.productions, 0) for each in wanted)
