"""Mends input by editing its tokens: at each error in turn (phrase level), or as a whole (global correction)."""

from collections.abc import Hashable, Iterator
from typing import Any, NamedTuple, TypeAlias

from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.grammar import END, Symbol
from grammar_lang.parsing.lexer import Lexeme
from grammar_lang.parsing.machines import Machine, after, expected, input_terminals
from grammar_lang.parsing.run import INPUT_SHOWN, MOST_ERRORS, Run
from grammar_lang.wording import code

MOST_GLOBAL_STEPS = 400_000
MOST_LOCAL_STEPS = 30_000
_TOKENS_TRIED = 4  # how far a repair is followed to see how good it is


Place: TypeAlias = tuple[int, Hashable]  # a position in the input, and the machine's state there
Way: TypeAlias = tuple[Place, int, tuple[Symbol, ...]]  # from where, deleting how many and inserting what


class _Edit(NamedTuple):
    position: int
    deleted: int
    inserted: tuple[Symbol, ...]
    expected: list[Symbol]


def report_first_error(run: Run, machine: Machine[Any]) -> None:
    state = machine.start
    for token in run.tokens:
        following = after(machine, state, token)
        if following is None:
            run.unexpected(token, expected(machine, state))
            return
        state = following


def repair_locally(run: Run, machine: Machine[Any]) -> bool:
    """Replaces the run's tokens by a sentence. False if there is none to be had."""
    tokens, state, position = run.tokens, machine.start, 0
    edits: list[_Edit] = []
    while position < len(tokens):
        following = after(machine, state, tokens[position])
        if following is not None:
            state, position = following, position + 1
            continue
        edit = _best_edit(machine, state, tokens, position)
        if edit is None or len(edits) + len(run.errors) >= MOST_ERRORS:
            _apply(run, edits)
            run.unexpected(tokens[position], expected(machine, state))
            return False
        edits.append(edit)
        position += edit.deleted
        for terminal in edit.inserted:
            state = machine.step(state, terminal)
    _apply(run, edits)
    return True


def _best_edit(machine: Machine[Any], state: Hashable, tokens: list[Lexeme], position: int) -> _Edit | None:
    wanted = expected(machine, state)

    def progress(edit: _Edit) -> int:
        """Where the parse would stand, if no further than a few tokens. Reaching the end counts as all the way."""
        current, at = state, position + edit.deleted
        for terminal in edit.inserted:
            current = machine.step(current, terminal)
        for token in tokens[at : position + _TOKENS_TRIED]:
            current = after(machine, current, token)
            if current is None:
                return at if at > position + edit.deleted else 0
            at += 1
        return position + _TOKENS_TRIED

    if tokens[position].terminal == END:
        ending = _shortest_ending(machine, state)
        return None if ending is None else _Edit(position, 0, ending, wanted)
    insertable = [each for each in wanted if each != END]
    deletion = _Edit(position, 1, (), wanted)
    insertions = [_Edit(position, 0, (each,), wanted) for each in insertable]
    replacements = [_Edit(position, 1, (each,), wanted) for each in insertable]
    best = max([deletion, *insertions, *replacements], key=progress)
    if progress(best):
        return best
    resumes = next(at for at in range(position + 1, len(tokens)) if tokens[at].terminal in (END, *wanted))
    return _Edit(position, resumes - position, (), wanted)


def _shortest_ending(machine: Machine[Any], state: Hashable) -> tuple[Symbol, ...] | None:
    try:
        edits = _fewest_edits(machine, state, [Lexeme(END, "", 0)], Budget(MOST_LOCAL_STEPS, ""))
    except LimitExceeded:
        return None
    return None if edits is None else tuple(terminal for edit in edits for terminal in edit.inserted)


def repair_globally(run: Run, machine: Machine[Any]) -> bool:
    try:
        budget = Budget(MOST_GLOBAL_STEPS, f"Global correction takes more than {MOST_GLOBAL_STEPS:,} steps")
        edits = _fewest_edits(machine, machine.start, run.tokens, budget)
    except LimitExceeded as limit:
        run.notes.append(f"{limit}, so the errors are repaired one at a time.")
        edits = None
    if edits is None:
        return repair_locally(run, machine)
    _apply(run, edits)
    return True


def _fewest_edits(machine: Machine[Any], start: Hashable, tokens: list[Lexeme], budget: Budget) -> list[_Edit] | None:
    """A breadth-first search in which reading a token is free, and each edit costs one."""
    terminals = [each for each in input_terminals(machine.view) if each != END]
    came_by: dict[Place, Way | None] = {}
    frontier: list[tuple[Place, Way | None]] = [((0, start), None)]
    while frontier:
        level = []
        for place, way in frontier:
            while place not in came_by:
                budget.spend()
                came_by[place] = way
                position, state = place
                if position == len(tokens):
                    return list(_edits_to(machine, place, came_by))[::-1]
                level.append(place)
                following = after(machine, state, tokens[position])
                if following is not None:
                    place, way = (position + 1, following), (place, 0, ())
        frontier = []
        # Later places first: of two corrections of one size, prefer that which trusts the input longer.
        for place in sorted(level, key=_position_of, reverse=True):
            budget.spend(len(terminals))
            frontier += _one_edit_away(machine, place, tokens, terminals)
    return None


def _position_of(place: Place) -> int:
    position, _ = place
    return position


def _one_edit_away(
    machine: Machine[Any], place: Place, tokens: list[Lexeme], terminals: list[Symbol]
) -> Iterator[tuple[Place, Way]]:
    """Deleting the token, then for each terminal that can come: inserting it, and putting it in the token's place."""
    position, state = place
    removable = tokens[position].terminal != END
    if removable:
        yield (position + 1, state), (place, 1, ())
    for terminal in terminals:
        following = machine.step(state, terminal)
        if following is not None:
            yield (position, following), (place, 0, (terminal,))
            if removable:
                yield (position + 1, following), (place, 1, (terminal,))


def _edits_to(machine: Machine[Any], place: Place, came_by: dict[Place, Way | None]) -> Iterator[_Edit]:
    while way := came_by[place]:
        place, deleted, inserted = way
        if deleted or inserted:
            position, state = place
            yield _Edit(position, deleted, inserted, expected(machine, state))


def _in_words(run: Run, edit: _Edit) -> str:
    new = code(" ".join(run.view.grammar.names[each] for each in edit.inserted))
    old = code(" ".join(each.text for each in run.tokens[edit.position : edit.position + edit.deleted]))
    if not edit.deleted:
        return f"inserted {new}"
    if not edit.inserted:
        return f"dropped {old}"
    return f"replaced {old} by {new}"


def _apply(run: Run, edits: list[_Edit]) -> None:
    tokens, done = [], 0
    for edit in edits:
        position, deleted, inserted, wanted = edit
        token = run.tokens[position]
        repair = _in_words(run, edit)
        if token.terminal in wanted:  # the parse would have failed only later
            run.complain(token, f"{run.spell(token)} leads to no sentence here", wanted, repair)
        else:
            run.unexpected(token, wanted, repair)
        tokens += run.tokens[done:position]
        run.note_repair(len(tokens), repair, run.tokens[position : position + INPUT_SHOWN + 1])
        tokens += [Lexeme(each, "", token.start) for each in inserted]
        done = position + deleted
    run.tokens = tokens + run.tokens[done:]
