"""Values that have no type or the wrong one, and values with a destructor that an action drops."""

import re
from collections.abc import Iterator

from grammar_lang.findings import Code, Finding, Fix, Related, Severity, replacement
from grammar_lang.notations.yacc.checks.file import PREDECLARED, File, Reading
from grammar_lang.notations.yacc.dialect import Dialect
from grammar_lang.syntax import tree
from grammar_lang.syntax.semantics import Asks, Reference
from grammar_lang.syntax.tree import Token
from grammar_lang.text import Span, insertion, newline_of
from grammar_lang.wording import code

_COPY = re.compile(r"\$\$\s*=\s*\$([0-9]{1,9})\s*[;}]")


def check(file: File) -> Iterator[Finding]:
    values = _Values(file)
    yield from values.untyped()
    for reading in file.readings:
        if reading.scope.final_action is None:
            yield from values.default_action(reading)
        if file.semantics.types.has_destructors and file.dialect.may_be_bison:
            yield from values.dropped(reading)
        if file.host.moves_values:
            yield from values.moved_twice(reading)


def _is_value(reference: Reference) -> bool:
    """One that means nothing has a finding already."""
    return reference.asks is Asks.VALUE and (reference.target is not None or reference.position is not None)


def _warning(span: Span, message: str) -> Finding:
    return Finding(Code.INVALID_VALUE, Severity.WARNING, span, message)


class _Values:
    def __init__(self, file: File) -> None:
        self._file = file
        self._document = file.document
        self._type_of = file.semantics.type_at

    def _is_doubtful(self, token: Token | None) -> bool:
        return token is not None and self._document.symbols.of(token) in self._file.doubtful

    def untyped(self) -> Iterator[Finding]:
        """In a file that declares no type, the first reference decides whether all need one."""
        is_typed, first_untyped = self._file.declares_types, None
        for reading in self._file.readings:
            for action, references in reading.actions:
                for reference in filter(_is_value, references):
                    if reference.tag:
                        is_typed = True
                        if first_untyped and self._file.dialect.may_be_bison:
                            yield self._needless_type(reference, first_untyped)
                    elif reference.target and self._type_of(reference.target):
                        continue
                    elif not is_typed:
                        first_untyped = first_untyped or reference
                    elif not self._is_doubtful(reference.target) and not self._is_goyaccs_own(reference):
                        yield self._without_type(reading, action, reference)

    def _is_goyaccs_own(self, reference: Reference) -> bool:
        return self._file.dialect is Dialect.GOYACC and bool(reference.name)

    def _needless_type(self, reference: Reference, untyped: Reference) -> Finding:
        message = (
            f"{code(reference.span.of(self._document.text))} names a type, but the values before it have none. "
            "Declare their types with `%type`, or take this one out."
        )
        related = (Related(untyped.span, "This has no type"),)
        return Finding(Code.INVALID_VALUE, Severity.ERROR, reference.span, message, related)

    def _without_type(self, reading: Reading, action: Token, reference: Reference) -> Finding:
        written, target = reference.span.of(self._document.text), reference.target
        explicit = code(f"$<type>{written[1:]}")
        fixes: list[Fix] = []
        if target is None:
            message = f"{code(written)} lies before this alternative, so its type is not known. Write {explicit}."
        elif target.type == tree.MID_ACTION:
            message = f"{code(written)} is the value of a mid-rule action, which has no type. Write {explicit}"
            if following := self._number_meant(reading, action, reference):
                message += f", or `${following}` for the symbol after it: the action is counted too"
                fixes.append(replacement(f"Change to ${following}", reference.span, f"${following}"))
            message += "."
        else:
            tag = self._likely_type(reading, action, reference)
            declaration = f"%type <{tag or 'type'}> {target.text}"
            message = f"{code(written)} is {code(target.text)}, which has no type. Declare one: {code(declaration)}."
            if tag and self._file.sections:
                line = insertion(self._file.sections[0], declaration + newline_of(self._document.text))
                fixes.append(Fix(f"Declare {declaration}", (line,)))
        return Finding(Code.INVALID_VALUE, Severity.ERROR, reference.span, message, fixes=tuple(fixes))

    def _number_meant(self, reading: Reading, action: Token, reference: Reference) -> int | None:
        """If the mid-rule action sets no value, the writer has forgotten to count it."""
        position, visible = reference.position, reading.scope.visible(action)
        if position is None or reference.name or position >= len(visible) or not self._type_of(visible[position]):
            return None
        is_set = any(each.is_result for each in reading.scope.references(visible[position - 1]))
        return None if is_set else position + 1

    def _likely_type(self, reading: Reading, action: Token, reference: Reference) -> str:
        """The only one that there is, or that of the other side of `$$ = $1`."""
        types, scope = self._file.semantics.declared_types, reading.scope
        if len(types) == 1:
            return next(iter(types))
        copy = _COPY.search(action.text)
        if not copy or action is not scope.final_action or not 0 < int(copy[1]) <= len(scope.parts):
            return ""
        if reference.is_result:
            return self._type_of(scope.parts[int(copy[1]) - 1])
        return self._type_of(scope.head) if reference.position == int(copy[1]) else ""

    def default_action(self, reading: Reading) -> Iterator[Finding]:
        head, parts = reading.scope.head, reading.scope.parts
        wanted = self._type_of(head)
        if not wanted or (parts and (self._type_of(parts[0]) == wanted or self._is_doubtful(parts[0]))):
            return
        fault = "this empty alternative gives it no value"
        if parts:
            given = self._type_of(parts[0])
            first = "a mid-rule action" if parts[0].type == tree.MID_ACTION else code(parts[0].text)
            has = f"the type {code(f'<{given}>')}" if given else "no type"
            fault = f"without an action it gets the value of {first}, which has {has}"
        message = f"{code(head.text)} has the type {code(f'<{wanted}>')}, but {fault}. Add an action that sets `$$`."
        yield _warning(reading.alternative.span, message)

    def dropped(self, reading: Reading) -> Iterator[Finding]:
        """The parser leaves it to an action to free what it reduces."""
        scope = reading.scope
        values = [each for _, references in reading.actions for each in references if _is_value(each)]
        read = {each.target for each in values if not each.is_result}
        assigned = {each.target for each in values if each.is_result}
        if scope.final_action is None:
            assigned.add(scope.head)
            read.update(scope.parts[:1])
        if scope.head not in assigned and self._is_destroyed(scope.head):
            message = f"{code(scope.head.text)} has a `%destructor`, but this action gives it no value. Set `$$`."
            yield _warning(reading.alternative.span, message)
        for position, part in enumerate(scope.parts, 1):
            is_action = part.type == tree.MID_ACTION
            if not self._is_destroyed(part, has_value=not is_action or part in read or part in assigned):
                continue
            if is_action and part not in assigned:
                yield _warning(part.span, "The value of this action has a `%destructor`, but is not set. Set `$$`.")
            if part not in read:
                message = f"`${position}` has a `%destructor`, but no action uses it, so it is never freed."
                yield _warning(part.span, f"{message} Use it or free it.")

    def _is_destroyed(self, token: Token, has_value: bool = True) -> bool:
        takes_default = has_value and token.text not in PREDECLARED
        symbol = self._document.symbols.of(token)
        return self._file.semantics.types.is_destroyed(symbol, self._type_of(token), takes_default)

    def moved_twice(self, reading: Reading) -> Iterator[Finding]:
        seen: set[Token] = set()
        for reference in (each for _, references in reading.actions for each in references):
            if _is_value(reference) and reference.target and not reference.is_result:
                if reference.target in seen:
                    written = code(reference.span.of(self._document.text))
                    message = f"With `api.value.automove`, the first use has moved {written} away."
                    yield _warning(reference.span, f"{message} Keep it in a variable.")
                seen.add(reference.target)
