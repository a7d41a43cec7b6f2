"""FIRST and FOLLOW as an exercise."""

from collections.abc import Iterable, Iterator
from functools import partial

from grammar_lang.analysis.sets import Sets
from grammar_lang.explain.why import why_in_first, why_in_follow, why_nullable
from grammar_lang.findings import Related
from grammar_lang.grammar import END, EPSILON, Symbol, members
from grammar_lang.report.practice.exercise import Fault, exercise, set_faults, set_text, shown
from grammar_lang.report.practice.precedence import leading_and_trailing
from grammar_lang.report.practice.reading import EMPTY, Reader
from grammar_lang.report.view.blocks import Block, Request, note
from grammar_lang.study import Study
from grammar_lang.view import View
from grammar_lang.wording import code, listing


def first_and_follow(study: Study, request: Request) -> Iterator[Block]:
    view, reader = study.main, Reader(study.main)
    names, written = view.grammar.names, view.analysis.sets_as_written

    def judge(head: Symbol, column: int, typed: str) -> list[Fault]:
        if column == 0:
            right = _first(written, (head,))
            missing, extra = _missing_in_first, _extra_in_first
        else:
            right = set(members(view.analysis.sets.follow[head]))
            missing, extra = _missing_in_follow, _extra_in_follow
        return set_faults(names, reader.members(typed), right, partial(missing, view, head), partial(extra, view, head))

    heads, pager = request.page(view.written_nonterminals, lambda head: names[head])
    rows = {head: names[head] for head in heads}
    yield note("List terminals, with spaces or commas between. Write `eps` or `ε` for empty, and `$` for the end.")
    yield exercise(request, "FIRST and FOLLOW", "", rows, {0: "FIRST", 1: "FOLLOW"}, judge, wide=True)
    yield from leading_and_trailing(study, request, rows)
    yield pager


def _first(sets: Sets, symbols: tuple[Symbol, ...]) -> set[Symbol]:
    first = set(members(sets.first_of(symbols)))
    if sets.all_nullable(symbols):
        first.add(EMPTY)
    return first


def chain(steps: Iterable[Related]) -> str:
    return "; ".join(step.message for step in steps)


def _name(view: View, member: Symbol) -> str:
    return code(EPSILON) if member == EMPTY else view.name(member)


def _missing_in_first(view: View, head: Symbol, member: Symbol) -> Fault:
    if member == EMPTY:
        hint = f"Something is missing. What is the shortest string that {view.name(head)} derives?"
        return Fault(hint, f"`ε` is missing: {chain(why_nullable(view, head))}.")
    hint = f"Something is missing. See what each alternative of {view.name(head)} can begin with"
    steps = view.analysis.provenance_as_written.in_first(head, member) or []
    if any(step.position for step in steps):
        hint += ", and look past what can be empty"
    return Fault(f"{hint}.", f"{view.name(member)} is missing: {chain(why_in_first(view, head, member))}.")


def _extra_in_first(view: View, head: Symbol, member: Symbol) -> Fault:
    sets, facts = view.analysis.sets_as_written, []
    for production in sets.productions_of[head]:
        body = view.grammar.productions[production].body
        if member == EMPTY:
            solid = next(each for each in body if not sets.nullable[each])
            facts.append(f"{view.name(solid)} cannot be empty in {shown(view, production)}")
        else:
            first = _first(sets, body)
            facts.append(f"{shown(view, production)} gives {set_text(view.grammar.names, first)}")
    hint = f"There is a member too many. For each, find a string of {view.name(head)} that begins with it, or is it."
    return Fault(hint, f"{_name(view, member)} does not belong: {listing(facts) or 'there is no production'}.")


def _missing_in_follow(view: View, head: Symbol, member: Symbol) -> Fault:
    steps = view.analysis.provenance.in_follow(head, member)
    hint = "Something is missing. Where does a derivation begin, and what comes after that?"
    if steps:
        hint = f"Something is missing. What can come after {view.name(head)} in {view.describe(steps[0].production)}?"
    return Fault(hint, f"{view.name(member)} is missing: {chain(why_in_follow(view, head, member))}.")


def _extra_in_follow(view: View, head: Symbol, member: Symbol) -> Fault:
    hint = f"There is a member too many. For each, find a place where it comes right after {view.name(head)}."
    if member == EMPTY:
        return Fault(hint, "`ε` is never in FOLLOW: where what follows can be empty, FOLLOW of the head is added.")
    return Fault(hint, f"{view.name(member)} does not belong: {_sources_of_follow(view, head)}.")


def _sources_of_follow(view: View, head: Symbol) -> str:
    sets, names, facts = view.analysis.sets, view.grammar.names, []
    if head in view.grammar.starts:
        facts.append(f"being a start symbol gives {set_text(names, [END])}")
    for production, position in view.analysis.provenance.occurrences(head):
        parent, body, _ = view.grammar.productions[production]
        rest = body[position + 1 :]
        after, source = sets.first_of(rest), shown(view, production)
        if sets.all_nullable(rest):
            after |= sets.follow[parent]
            source += f", with FOLLOW({view.name(parent)}),"
        facts.append(f"{source} gives {set_text(names, members(after))}")
    return listing(dict.fromkeys(facts)) or f"{view.name(head)} is in no derivation of a sentence"
