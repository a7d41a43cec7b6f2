"""Removing what takes part in no sentence.

S -> a | B          S -> a
B -> B b
C -> c
"""

from collections.abc import Iterator
from functools import partial

from grammar_lang.analysis.graph import reachable
from grammar_lang.checks.reading.undefined import nonterminals_meant
from grammar_lang.editing.assist import Action, Assist, Command, Site, command_action, run_on_draft
from grammar_lang.editing.current import symbols_of
from grammar_lang.editing.draft import Draft, Refused
from grammar_lang.editing.substitution import users_of
from grammar_lang.findings import Code, Finding
from grammar_lang.grammar import Symbol


def remove_useless(draft: Draft, head: Symbol | None) -> None:
    usefulness = draft.study.main.analysis.usefulness
    if barren := [start for start in draft.starts if not usefulness.productive[start]]:
        raise Refused(
            f"The start symbol {draft.name(barren[0])} derives no sentence, so no rule would be left. "
            "Give it a way to end."
        )

    if doubtful := sorted(nonterminals_meant(draft.document) - usefulness.useful):
        raise Refused(f"{draft.name(doubtful[0])} seems to be used under a glued or misspelled name. Mend that first.")

    def is_useless(symbol: Symbol) -> bool:
        return symbol not in usefulness.useful

    # A useless rule that mentions a deleted one must go too, or the name would turn into a terminal.
    wanted = filter(is_useless, draft.chosen(head))
    doomed = reachable(wanted, lambda symbol: filter(is_useless, users_of(draft, symbol)))
    users = {user for symbol in doomed for user in users_of(draft, symbol)}.difference(doomed)
    for symbol in doomed:
        draft[symbol] = []
    for user in sorted(users):
        options = draft[user]
        draft[user] = [each for each in options if all(usefulness.productive[s] for s in symbols_of(draft, each.words))]
        draft.dropped.update(each.place for each in options if each.place and each not in draft[user])
        if not set(doomed).isdisjoint(draft.mentions(user)):
            draft.without_ebnf(user)  # refuses: the use is inside an EBNF construct


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    yield command_action(site.study, f"Delete {site.name}", _COMMAND, site.head)
    yield command_action(site.study, "Delete all useless rules", _COMMAND, None)


_COMMAND = Command(
    "remove-useless", partial(run_on_draft, remove_useless), with_rule="That rule, and useless ones that mention it"
)
ASSIST = Assist(
    does="Deletes unreachable and unproductive rules.",
    command=_COMMAND,
    mends=(Code.UNREACHABLE, Code.UNPRODUCTIVE),
    fixes=_fixes,
)
