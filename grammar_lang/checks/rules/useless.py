"""Rules that take part in no sentence."""

from collections.abc import Iterator
from functools import partial

from grammar_lang.analysis.graph import components, reachable
from grammar_lang.checks.reading.undefined import nonterminals_meant
from grammar_lang.findings import Code, Finding, Related, Severity, describe_first
from grammar_lang.grammar import Grammar, Symbol
from grammar_lang.study import Study
from grammar_lang.view import View
from grammar_lang.wording import code_listing


def check(study: Study) -> Iterator[Finding]:
    view = study.main
    usefulness = view.analysis.usefulness
    yield from _unproductive(view)
    # What only an unproductive rule uses is mended with that rule.
    written = set(map(study.document.head_of, study.document.rules)) if study.document.implied_rules else None
    unreachable = [
        each
        for each in view.written_nonterminals
        if each not in usefulness.reachable
        and each not in view.grammar.unfinished
        and (written is None or each in written)
    ]
    if unreachable and (meant := nonterminals_meant(study.document)):
        # The misread name has a finding, and mending it mends these.
        excused = set(reachable(sorted(meant), partial(_mentions, view.grammar)))
        unreachable = [each for each in unreachable if each not in excused]
    yield from describe_first(unreachable, lambda nonterminal: _unreachable(view, nonterminal))


def _mentions(grammar: Grammar, head: Symbol) -> list[Symbol]:
    return [symbol for each in grammar.productions_of[head] for symbol in grammar.productions[each].body]


def _unreachable(view: View, nonterminal: Symbol) -> Finding:
    starts = code_listing((view.grammar.names[each] for each in view.grammar.starts), "or")
    message = (
        f"{view.name(nonterminal)} cannot be reached from the start symbol {starts}, "
        f"so the tables leave it out. Use it in a rule, delete it, or {view.document.notation.start_advice}."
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
        is_start = nonterminal in grammar.starts
        whose = "its" if grammar.other_starts else "the"
        consequence = f", so {whose} language is empty" if is_start else ""
        message = f"{view.name(nonterminal)} derives no sentence{consequence}: {why}."
        related = tuple(
            Related(view.document.head_span(each), f"{view.name(each)} derives no sentence")
            for each in culprits[:5]
            if each != nonterminal
        )
        severity = (
            Severity.ERROR if is_start and view.document.notation.demands_targets(view.document) else Severity.WARNING
        )
        return Finding(Code.UNPRODUCTIVE, severity, view.document.head_span(nonterminal), message, related)

    return describe_first([each for each in barren if each not in view.helpers], describe)
