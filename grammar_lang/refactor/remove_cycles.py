"""Removing cycles.

A -> B | a          A -> a | b
B -> A | b          B -> A
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from grammar_lang.analysis import recursion
from grammar_lang.editing.assist import Action, Assist, Command, Site, command_action, run_on_draft
from grammar_lang.editing.current import drop_orphans, productive_sets
from grammar_lang.editing.draft import Draft, Refused
from grammar_lang.editing.merging import is_free_of_code
from grammar_lang.editing.option import Option, distinct
from grammar_lang.findings import Code, Finding
from grammar_lang.grammar import Symbol
from grammar_lang.refactor.remove_epsilon import make_nonempty


def remove_cycles(draft: Draft, head: Symbol | None) -> None:
    sets = productive_sets(draft)
    found = recursion.cycles(sets)
    members = {each for group in found.groups if head in (None, *group) for each in group}
    members -= draft.study.main.helpers.keys()
    for member in sorted(members):
        draft.plain(member)
        if not is_free_of_code(draft, member):
            raise Refused(
                f"An action uses the value or location of {draft.name(member)}, whose trees would change shape. "
                "Remove this cycle by hand."
            )
    # In `A -> A B` with B nullable, the cycle shows only once B cannot vanish.
    steps = [step for member in sorted(members) for step, _ in found.steps[member]]
    bodies = ((sets.grammar.productions[step.production].body, step.position) for step in steps)
    make_nonempty(draft, [each for body, position in bodies for each in body[:position] + body[position + 1 :]])
    for group in recursion.cycles(productive_sets(draft)).groups:
        if members.intersection(group):
            _merge(draft, draft.start if draft.start in group else group[0], group)
    drop_orphans(draft)


def _merge(draft: Draft, keeper: Symbol, group: list[Symbol]) -> None:
    """All members derive the same, so one takes the alternatives and the others name it."""

    def leaves_cycle(option: Option) -> bool:
        return len(option.words) != 1 or option.words[0].key not in group

    options = list(filter(leaves_cycle, draft[keeper]))
    for other in group:
        if other != keeper:
            own = draft[other]
            options += [replace(option, place=None) for option in own if leaves_cycle(option)]
            draft[other] = [Option((draft.word(keeper),), place=own[0].place)]
    draft[keeper] = distinct(options)


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    yield command_action(site.study, f"Remove the cycle of {site.name}", _COMMAND, site.head)


_COMMAND = Command("remove-cycles", partial(run_on_draft, remove_cycles), with_rule="Its cycle")
ASSIST = Assist(
    does="One member of each cycle takes the alternatives of the others.",
    command=_COMMAND,
    mends=(Code.CYCLE,),
    fixes=_fixes,
)
