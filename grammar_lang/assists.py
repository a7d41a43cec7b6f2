"""What can be done at a place in the text: quick fixes for findings, and refactorings for rules."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from grammar_lang.editing.directives import fitting_targets, set_targets
from grammar_lang.editing.draft import Draft, Refused
from grammar_lang.editing.rewriter import edits_for
from grammar_lang.editing.safety import check_rewritable
from grammar_lang.findings import Code, Finding, Fix, Severity, Subject
from grammar_lang.grammar import Symbol
from grammar_lang.refactor import precedence_fixes, slip_fixes
from grammar_lang.refactor.catalog import REFACTORINGS, drafted
from grammar_lang.refactor.expand_ebnf import expand
from grammar_lang.refactor.extract import extract, selected
from grammar_lang.refactor.inline import inline_everywhere, inline_use
from grammar_lang.refactor.left_factor import can_factor, factor_written_prefixes
from grammar_lang.refactor.remove_left_recursion import recursive_group
from grammar_lang.refactor.stratify import is_expression
from grammar_lang.study import Study
from grammar_lang.syntax.tree import Construct, Rule
from grammar_lang.text import Edit, Span, merged
from grammar_lang.wording import shortened

QUICK_FIX, REWRITE, INLINE, EXTRACT = "quickfix", "refactor.rewrite", "refactor.inline", "refactor.extract"


@dataclass(frozen=True)
class Action:
    title: str
    kind: str
    edits: Callable[[], Sequence[Edit]]  # may raise Refused
    forecast: Callable[[], object] = tuple  # raises those refusals that are quick to foresee
    finding: Finding | None = None


def actions_at(study: Study, span: Span, findings: Sequence[Finding]) -> list[Action]:
    actions = [_ready(fix, finding) for finding in findings for fix in finding.fixes]
    if study.has_grammar:
        for finding in findings:
            if finding.stands_for == 1:
                actions += (
                    replace(each, kind=QUICK_FIX, finding=finding) for each in _unless_broken(_fixes(study, finding))
                )
        actions += _unless_broken(_refactorings(study, span))
    return actions


def _unless_broken(actions: Iterable[Action]) -> Iterator[Action]:
    """A rule with a syntax error has no alternatives to offer anything for."""
    try:
        yield from actions
    except Refused:
        return


def _ready(fix: Fix, finding: Finding | None = None) -> Action:
    return Action(fix.title, QUICK_FIX, partial(merged, fix.edits), finding=finding)


def _named(study: Study, title: str, name: str, head: Symbol | None, forecast: Callable[[], object] = tuple) -> Action:
    def edits() -> list[Edit]:
        if found := REFACTORINGS[name](study, head).edits:
            return found
        raise Refused("That would change nothing here.")

    return Action(title, REWRITE, edits, forecast)


def _local(study: Study, title: str, kind: str, change: Callable[[Draft], object]) -> Action:
    return Action(title, kind, lambda: edits_for(drafted(study, change)), partial(drafted, study, change))


def _head_at(study: Study, offset: int) -> Symbol | None:
    rule = study.document.statement_at(offset)
    return study.document.head_of(rule) if isinstance(rule, Rule) and not rule.broken else None


def _fixes(study: Study, finding: Finding) -> Iterator[Action]:
    head = _head_at(study, finding.span.start)
    if head is None:
        return
    name = study.document.symbols.names[head]
    match finding.code:
        case Code.UNDEFINED_SYMBOL | Code.DOUBTFUL_SYMBOL:
            yield from map(_ready, slip_fixes.define_name(study, finding))
        case Code.DUPLICATE_ALTERNATIVE:
            change = partial(slip_fixes.drop_alternative, head=head, span=finding.span)
            yield Action(
                "Delete this alternative", QUICK_FIX, lambda: edits_for(drafted(study, change, keeps_precedence=True))
            )
        case Code.UNREACHABLE | Code.UNPRODUCTIVE:
            yield _named(study, f"Delete {name}", "remove-useless", head)
            yield _named(study, "Delete all useless rules", "remove-useless", None)
            yield from map(_ready, slip_fixes.make_start(study, head) if finding.code is Code.UNREACHABLE else ())
        case Code.CYCLE:
            yield _named(study, f"Remove the cycle of {name}", "remove-cycles", head)

    if finding.subject and finding.code not in (Code.CYCLE, Code.DUPLICATE_ALTERNATIVE):
        yield from _class_fixes(study, finding, finding.subject, head)


def _class_fixes(study: Study, finding: Finding, subject: Subject, head: Symbol) -> Iterator[Action]:
    view, name = study.view(subject.method), study.document.symbols.names[head]
    match finding.code:
        case Code.LL1_CONFLICT:
            yield from (
                _left_factoring(study, head)
                if subject.same_first and not view.origins[subject.productions[0]].construct
                else ()
            )
            yield _named(study, "Make the whole grammar LL(1)", "to-ll1", None)
        case Code.LEFT_RECURSION:
            yield from _left_recursion(study, head)
            yield _named(study, "Make the whole grammar LL(1)", "to-ll1", None)
        case Code.ADJACENT_NONTERMINALS | Code.EMPTY_PRODUCTION:
            if finding.code is Code.ADJACENT_NONTERMINALS:
                yield _named(study, f"Substitute away the adjacent nonterminals of {name}", "to-operator", head)
            elif not view.analysis.sets.nullable[view.grammar.start]:
                yield _named(study, f"Remove the empty alternative of {name}", "remove-epsilon", head)
            yield _named(study, "Make the whole grammar an operator grammar", "to-operator", None)
        case Code.MISSING_PRECEDENCE:
            yield from map(_ready, precedence_fixes.declare_operators(view, subject.terminals, all_needed=False))
        case Code.UNARY_BINARY_OPERATOR:
            yield from map(_ready, precedence_fixes.prefix_precedence(study, view, subject.productions[0]))
        case Code.SHIFT_REDUCE | Code.REDUCE_REDUCE:
            if subject.solved_by and not study.document.is_yacc:
                targets = dict.fromkeys(
                    subject.solved_by if each == subject.method else each for each in study.required or [subject.method]
                )
                yield _target_action(study, list(targets))
            if finding.code is Code.SHIFT_REDUCE:
                yield from map(_ready, precedence_fixes.for_shift_reduce(study, subject))
            yield from map(_ready, precedence_fixes.write_expect(study))
    if (
        not study.required
        and finding.severity is Severity.INFORMATION
        and (fitting := fitting_targets(study))
        and subject.method not in fitting
    ):
        yield _target_action(study, fitting)


def _target_action(study: Study, targets: list[str]) -> Action:
    return Action(f"Write %target {' '.join(targets)}", QUICK_FIX, partial(set_targets, study.document, targets))


def _left_factoring(study: Study, head: Symbol) -> Iterator[Action]:
    if can_factor(Draft(study), head):
        forecast = partial(drafted, study, partial(factor_written_prefixes, head=head), keeps_precedence=True)
        yield _named(study, f"Left-factor {study.document.symbols.names[head]}", "left-factor", head, forecast)


def _left_recursion(study: Study, head: Symbol) -> Iterator[Action]:
    if group := recursive_group(Draft(study), head):
        title = f"Remove the left recursion of {study.document.symbols.names[head]} (trees change shape)"
        yield _named(study, title, "remove-left-recursion", head, partial(check_rewritable, Draft(study), group))


def _expansion(study: Study, head: Symbol, offset: int) -> Iterator[Action]:
    for word in (word for option in Draft(study)[head] for word in option.words):
        if isinstance(word.element, Construct) and word.element.span.holds(offset):
            title = f"Expand {shortened(study.main.written(word.element), 40)} to plain rules"
            yield _local(study, title, REWRITE, partial(expand, head=head, construct=word.element))


def _refactorings(study: Study, span: Span) -> Iterator[Action]:
    document, head = study.document, _head_at(study, span.start)
    if head is None:
        return
    draft, name = Draft(study), document.symbols.names[head]
    if factoring := list(_left_factoring(study, head)):
        yield from (*factoring, _named(study, "Left-factor the whole file", "left-factor", None))
    yield from _left_recursion(study, head)
    if is_expression(draft, head):
        yield _named(study, f"Stratify {name}: one nonterminal for each precedence level", "stratify", head)
    if any(not option.words for option in draft[head]):
        yield _named(study, f"Remove the empty alternative of {name}", "remove-epsilon", head)
    yield from _expansion(study, head, span.start)
    found = document.symbol_at(span.start)
    if found and found[1] in document.rules_of:
        use, symbol = found
        if any(word.element is use for option in draft[head] for word in option.words):
            yield _local(study, f"Inline {use.text} here", INLINE, partial(inline_use, head=head, use=use))
        yield _local(study, f"Inline {use.text} everywhere", INLINE, partial(inline_everywhere, symbol=symbol))
    if span.start < span.end and selected(draft, head, span):
        yield _local(study, "Extract into a rule", EXTRACT, partial(extract, head=head, span=span))
