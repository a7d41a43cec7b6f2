"""Rules that take part in no sentence, and rules that derive themselves."""

from collections.abc import Iterator, Sequence

from grammar_lang.analysis.graph import components, reachable
from grammar_lang.analysis.provenance import Occurrence
from grammar_lang.checks.reading.undefined import nonterminals_meant
from grammar_lang.findings import Code, Finding, Related, Severity, Subject, describe_first
from grammar_lang.grammar import Symbol
from grammar_lang.study import Study, View
from grammar_lang.syntax.lowering import Role
from grammar_lang.syntax.tree import Construct
from grammar_lang.wording import code_listing, listing


def check(study: Study) -> Iterator[Finding]:
    view = study.main
    usefulness = view.analysis.usefulness
    yield from _unproductive(view)
    # What only an unproductive rule uses is mended with that rule.
    unreachable = [
        each
        for each in view.written_nonterminals
        if each not in usefulness.reachable and each not in view.grammar.unfinished
    ]
    if unreachable and (meant := nonterminals_meant(study.document)):
        # The misread name has a finding, and mending it mends these.
        excused = set(
            reachable(
                sorted(meant),
                lambda head: (s for p in view.grammar.productions_of[head] for s in view.grammar.productions[p].body),
            )
        )
        unreachable = [each for each in unreachable if each not in excused]
    yield from describe_first(unreachable, lambda nonterminal: _unreachable(view, nonterminal))
    yield from _nullable_repetitions(view)
    groups = [group for group in view.analysis.cycles.groups if group[0] not in view.helpers]
    yield from describe_first(groups, lambda group: _cycle(view, group[0]))


def _unreachable(view: View, nonterminal: Symbol) -> Finding:
    message = (
        f"{view.name(nonterminal)} cannot be reached from the start symbol {view.name(view.grammar.start)}, "
        "so the tables "
        "leave it out. Use it in a rule, delete it, or name it in `%start`."
    )
    return Finding(Code.UNREACHABLE, Severity.WARNING, view.document.head_span(nonterminal), message)


def _unproductive(view: View) -> list[Finding]:
    grammar, productive = view.grammar, view.analysis.usefulness.productive
    barren = [each for each in grammar.nonterminals if not productive[each]]
    if not barren:
        return []
    needs: list[list[Symbol]] = [[] for _ in grammar.names]
    for head, body, _ in grammar.productions:
        if not productive[head]:
            needs[head] += [symbol for symbol in body if not productive[symbol]]
    # The fault lies with the groups that need only each other.
    at_fault: dict[Symbol, list[Symbol]] = {}
    for group in components(needs):
        inside = set(group)
        outside = next((each for member in group for each in needs[member] if each not in inside), None)
        culprits = at_fault[outside] if outside is not None else sorted(inside - view.helpers.keys())
        at_fault.update(dict.fromkeys(group, culprits))

    def describe(nonterminal: Symbol) -> Finding:
        culprits = at_fault[nonterminal]
        names = code_listing((grammar.names[each] for each in culprits), "or")
        if nonterminal in culprits:
            why = (
                f"every alternative needs {names} again. "
                f"Add an alternative without {'it' if len(culprits) == 1 else 'them'}"
            )
        else:
            why = f"it depends on {names}, which derives none. Mend that rule first"
        is_start = nonterminal == grammar.start
        message = f"{view.name(nonterminal)} derives no sentence{', so the language is empty' * is_start}: {why}."
        related = tuple(
            Related(view.document.head_span(each), f"{view.name(each)} derives no sentence")
            for each in culprits[:5]
            if each != nonterminal
        )
        severity = Severity.ERROR if is_start else Severity.WARNING
        return Finding(Code.UNPRODUCTIVE, severity, view.document.head_span(nonterminal), message, related)

    return describe_first([each for each in barren if each not in view.helpers], describe)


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
        for step in loop[1:13]
    )


def _cycle(view: View, nonterminal: Symbol) -> Finding:
    cycles = view.analysis.cycles
    loop = cycles.direct(nonterminal)[:1] or cycles.indirect(nonterminal)
    vanishing = any(len(view.grammar.productions[step.production].body) > 1 for step in loop)
    message = (
        f"{view.name(nonterminal)} derives itself through {loop_in_words(view, loop)}"
        f"{', since the other symbols there can be empty' * vanishing}. That gives endless trees for one input. "
        "Remove the cycle; the language stays the same."
    )
    subject = Subject("ll1", tuple(step.production for step in loop))
    return Finding(
        Code.CYCLE, Severity.WARNING, view.span(loop[0].production), message, loop_places(view, loop), subject=subject
    )
