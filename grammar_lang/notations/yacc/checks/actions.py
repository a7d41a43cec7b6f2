"""References in code that mean no symbol, or more than one."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from grammar_lang.findings import MOST_PER_CODE, Code, Finding, Fix, Related, Severity, describe_first, replacement
from grammar_lang.notations.yacc.checks.file import File, closest
from grammar_lang.notations.yacc.dialect import Dialect
from grammar_lang.notations.yacc.references import Scope, signs_in, spelled
from grammar_lang.syntax import tree
from grammar_lang.syntax.semantics import Asks, Reference
from grammar_lang.syntax.tree import Rule, Token
from grammar_lang.text import Span
from grammar_lang.wording import code, code_listing, count

_WITH_OWN_VALUE = ("destructor", "printer", "initial-action")


class _Use(NamedTuple):
    scope: Scope
    action: Token
    reference: Reference


def check(file: File) -> Iterator[Finding]:
    wrong, misleading = [], []
    for _, scope, actions in file.readings:
        for action, references in actions:
            for reference in references:
                # goyacc has no locations, and its own rules for names.
                if file.dialect is Dialect.GOYACC and (reference.name or reference.asks is not Asks.VALUE):
                    continue
                if reference.target is None and reference.position is None:
                    wrong.append(_Use(scope, action, reference))
                elif reference.name and len(_bearers(file, scope, reference)) > 1:
                    misleading.append(_Use(scope, action, reference))
    yield from describe_first(wrong, partial(_wrong, file))
    yield from describe_first(misleading, partial(_misleading, file))
    if file.dialect.may_be_bison:
        yield from describe_first(list(_strays(file)), partial(_stray, file))


def _bearers(file: File, scope: Scope, reference: Reference) -> list[Token]:
    """All that a reader could take the name for, also those that Bison does not."""
    text, name = file.document.text, reference.name
    start = reference.span.end - len(name)

    def fits(candidate: str) -> bool:
        is_longer = candidate.startswith((f"{name}.", f"{name}-")) and text.startswith(candidate, start)
        after = text[start + len(candidate) : start + len(candidate) + 1]
        return candidate == name or (is_longer and not (after.isalnum() or after == "_"))

    return [each for each in (scope.head, *scope.parts) if fits(each.text) or fits(scope.labels.get(each.start, ""))]


def _number(use: _Use, token: Token) -> str | None:
    """How the action can refer to it without a name. None if it cannot."""
    if token is use.scope.result(use.action):
        return "$"
    visible = use.scope.visible(use.action)
    return str(visible.index(token) + 1) if token in visible else None


def _change(use: _Use, target: str, extra: int = 0) -> tuple[str, Fix]:
    reference = use.reference
    text = spelled(reference.asks, reference.tag, target)
    return text, replacement(f"Change to {text}", Span(reference.span.start, reference.span.end + extra), text)


def _wrong(file: File, use: _Use) -> Finding:
    scope, action, reference = use
    written = code(reference.span.of(file.document.text))
    if not reference.name:
        length = len(scope.visible(action))
        place = "before this action" if action.type == tree.MID_ACTION else "in this alternative"
        advice = f"Write a number from 1 to {length}." if length > 1 else "Take it out, or add the symbol."
        message = f"{written} is out of range, with {count(length, 'symbol')} {place}. {advice}"
        return Finding(Code.INVALID_REFERENCE, Severity.ERROR, reference.span, message)
    bearers = _bearers(file, scope, reference)
    reachable = [(each, number) for each in bearers if (number := _number(use, each))]
    rivals = [number for each, number in reachable if scope.name_of(each) == reference.name]
    if rivals:
        changes = [_change(use, number) for number in rivals[:MOST_PER_CODE]]
        choices = code_listing((text for text, _ in changes), "or")
        fault = f"is ambiguous. Write {choices}, or name one of them, as in {code(f'{reference.name}[left]')}."
    elif reachable:
        changes = [_renamed(use, each) for each, _ in reachable]
        choices = code_listing((text for text, _ in changes), "or")
        fault = f"means no symbol: a name in brackets hides a symbol's own, and `.` or `-` ends one. Write {choices}."
    elif bearers:
        changes = []
        fault = "is not known yet when this mid-rule action runs. Move the action to the end, or take this out."
    else:
        names = [scope.name_of(each) for each in (scope.result(action), *scope.visible(action))]
        meant = closest(reference.name, (each for each in names if names.count(each) == 1 and each[0] not in "'\"{%"))
        changes = [_change(use, meant)] if meant else []
        advice = f"Did you mean {code(changes[0][0])}?" if changes else "Write the name or the number of one."
        fault = f"names no symbol of this alternative. {advice}"
    fixes = tuple(fix for _, fix in changes)
    return Finding(
        Code.INVALID_REFERENCE, Severity.ERROR, reference.span, f"{written} {fault}", _related(bearers), fixes
    )


def _renamed(use: _Use, bearer: Token) -> tuple[str, Fix]:
    """`$a.b` has been read up to its dot."""
    name, given = use.reference.name, use.scope.name_of(bearer)
    spelling = given if given.startswith((f"{name}.", f"{name}-")) else bearer.text
    return _change(use, given, len(spelling) - len(name))


def _related(bearers: list[Token]) -> tuple[Related, ...]:
    return tuple(Related(each.span, "It could be taken for this") for each in bearers)


def _misleading(file: File, use: _Use) -> Finding:
    scope, _, reference = use
    text, fix = _change(use, str(reference.position or "$"))
    others = [each for each in _bearers(file, scope, reference) if each != reference.target]
    message = (
        f"{code(reference.span.of(file.document.text))} means {code(text)}, but another symbol here has that name too. "
        f"Write {code(text)}, or give it a name of its own in brackets."
    )
    return Finding(Code.INVALID_REFERENCE, Severity.WARNING, reference.span, message, _related(others), (fix,))


def _strays(file: File) -> Iterator[int]:
    for reading in file.readings:
        for action, _ in reading.actions:
            yield from (action.start + offset for offset in signs_in(action.text).strays)
    for directive in file.document.directives:
        if directive.word in _WITH_OWN_VALUE and directive.arguments:
            action = directive.arguments[0]
            signs = signs_in(action.text)
            offsets = [*signs.strays, *(each.start for each in signs.references if not each.is_own)]
            yield from (action.start + offset for offset in offsets if action.type == tree.ACTION)


def _stray(file: File, offset: int) -> Finding:
    sign = file.document.text[offset]
    # To Bison a dot begins a name.
    is_member = file.document.text.startswith(".", offset + 1)
    if is_member and isinstance(file.document.statement_at(offset), Rule):
        span = Span(offset, offset + 1)
        message = f"This `{sign}` names no symbol. Write `{sign}$`, or the number of one."
        return Finding(Code.INVALID_REFERENCE, Severity.ERROR, span, message)
    message = f"This `{sign}` refers to nothing here, so it is copied into the parser. Write `{sign}$`, or delete it."
    return Finding(Code.INVALID_REFERENCE, Severity.WARNING, Span(offset, offset + 1), message)
