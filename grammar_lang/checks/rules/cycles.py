"""Rules that derive themselves, and repetitions of what can be empty. Both give endless trees."""

from collections.abc import Iterator, Sequence

from grammar_lang.analysis.provenance import Occurrence
from grammar_lang.findings import MOST_RELATED, Code, Finding, Related, Severity, Subject, describe_first
from grammar_lang.grammar import Symbol
from grammar_lang.study import Study
from grammar_lang.syntax.lowering import Role
from grammar_lang.syntax.tree import Construct
from grammar_lang.view import View
from grammar_lang.wording import listing


def check(study: Study) -> Iterator[Finding]:
    view = study.main
    if study.document.ebnf:
        yield from _nullable_repetitions(view)
    groups = [group for group in view.analysis.cycles.groups if group[0] not in view.helpers]
    yield from describe_first(groups, lambda group: _cycle(view, group[0]))


def _nullable_repetitions(view: View) -> Iterator[Finding]:
    for helper, construct in view.helpers.items():
        rounds = (each for each in view.grammar.productions_of[helper] if view.origins[each].role is Role.ENTER)
        nullable = view.analysis.sets_as_written.all_nullable
        repeated = isinstance(construct, Construct) and construct.repeated
        if repeated and any(nullable(view.grammar.productions[each].body) for each in rounds):
            message = (
                f"{view.name(helper)} repeats something that can be empty, so any input has endless parses. "
                "Make every round read at least one token."
            )
            yield Finding(Code.NULLABLE_REPETITION, Severity.WARNING, construct.span, message)


def loop_in_words(view: View, loop: Sequence[Occurrence]) -> str:
    return listing((view.describe(step.production) for step in loop), most=4)


def loop_places(view: View, loop: Sequence[Occurrence]) -> tuple[Related, ...]:
    return tuple(
        Related(view.symbol_span(*step), f"The loop goes on through {view.describe(step.production)}")
        for step in loop[1 : MOST_RELATED + 1]
    )


def _cycle(view: View, nonterminal: Symbol) -> Finding:
    cycles = view.analysis.cycles
    loop = cycles.direct(nonterminal)[:1] or cycles.indirect(nonterminal)
    vanishing = any(len(view.grammar.productions[step.production].body) > 1 for step in loop)
    because = ", since the other symbols there can be empty" if vanishing else ""
    message = (
        f"{view.name(nonterminal)} derives itself through {loop_in_words(view, loop)}"
        f"{because}. That gives endless trees for one input. "
        "Remove the cycle; the language stays the same."
    )
    subject = Subject("ll1", tuple(step.production for step in loop))
    return Finding(
        Code.CYCLE, Severity.WARNING, view.span(loop[0].production), message, loop_places(view, loop), subject=subject
    )
