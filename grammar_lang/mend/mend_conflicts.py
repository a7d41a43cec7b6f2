"""Applying every safe repair: first the rewrites, then the declarations.

S -> if S | if S else S | A x y | a x z     %precedence if
A -> a                                      %precedence else
                                            S -> if S | if S else S | a x y | a x z
"""

from collections.abc import Iterator

from grammar_lang.budget import LimitExceeded
from grammar_lang.classes import LR_METHODS, lr_method_for
from grammar_lang.compare.size import why_too_large
from grammar_lang.editing.answers import Answers
from grammar_lang.editing.assist import Action, Assist, Command, Outcome, Site, command_action
from grammar_lang.editing.draft import Refused
from grammar_lang.findings import Code, Finding
from grammar_lang.grammar import Symbol
from grammar_lang.mend import costs
from grammar_lang.mend.mender import Mender
from grammar_lang.study import Study

_DEAREST_EDIT = 150_000  # in steps
_BY_HAND = "Mend a part of the grammar in a file of its own, or follow the advice of `gram check`."

_answers: Answers[Outcome] = Answers()


def _run(study: Study, head: Symbol | None) -> Outcome:
    if study.document.has_broken_rule:
        raise Refused("A rule has a syntax error, so the conflicts are not all known. Mend that first.")
    return _answers.to(study, head, lambda: _mended(study, head))


def _method(study: Study) -> str:
    return lr_method_for(each for each in LR_METHODS if each in study.targets)


def _check_size(study: Study) -> None:
    if reason := why_too_large(study.view(_method(study))):
        raise Refused(f"{reason} {_BY_HAND}")


def _mended(study: Study, head: Symbol | None) -> Outcome:
    _check_size(study)
    method = _method(study)
    view = study.view(method)
    try:  # each repair is vetted for all the targets
        tables = {each: view.analysis.lr(each) for each in LR_METHODS if each in (method, *study.targets)}
    except LimitExceeded as limit:
        raise Refused(
            f"{limit}, which is the limit. Simplify the grammar, or mend a part of it in a file of its own."
        ) from None
    if not tables[method].contested:
        return Outcome([])
    if (cost := costs.of_edit(study, method)) > _DEAREST_EDIT:
        raise Refused(
            f"With a table and actions of this size, one repair takes {cost:,} steps, and the limit is "
            f"{_DEAREST_EDIT:,}. {_BY_HAND}"
        )
    return Mender(study, method, None if head is None else study.document.symbols.names[head]).run()


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    if finding.subject and not site.document.has_broken_rule:
        yield command_action(site.study, "Mend all conflicts that can be mended safely", _COMMAND, None)


_COMMAND = Command(
    "mend-conflicts",
    _run,
    with_rule="The conflicts of that rule",
    check_size=_check_size,
    without_edits=(
        "No safe repair was found. Try the quick fixes of each conflict, or follow its message. "
        "`gram fix --apply mend-conflicts` says why each remains."
    ),
)
ASSIST = Assist(
    does="Applies every safe [repair](conflicts.md) for the file's LR target, and lists what it did and what remains.",
    command=_COMMAND,
    mends=(Code.SHIFT_REDUCE, Code.REDUCE_REDUCE),
    fixes=_fixes,
)
