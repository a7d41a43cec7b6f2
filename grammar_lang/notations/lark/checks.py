"""What Lark refuses only once the rules are put together, and what it passes over in silence."""

from collections.abc import Iterator

from grammar_lang.analysis.graph import reachable
from grammar_lang.findings import Code, Finding, Related, Severity, syntax_error
from grammar_lang.notations.lark import names
from grammar_lang.notations.lark.document import LarkDocument
from grammar_lang.notations.lark.literals import Pattern, compiled, widths
from grammar_lang.notations.lark.lowering import lowered
from grammar_lang.text import Span
from grammar_lang.wording import code

_ONLY_IN_REGEX_MODULE = ("\\p", "\\P", "\\X")


def check(document: LarkDocument) -> Iterator[Finding]:
    reading = document.reading
    yield from reading.module.warnings
    yield from document.settings.warnings
    errors = set(document.problems)
    for finding in reading.module.absent.values():
        if finding not in errors:
            yield Finding(finding.code, Severity.WARNING, finding.span, finding.message)
    if document.start is None:
        return
    (grammar, _, _), collisions = lowered(document, document.start)
    for (first, second), body in {each[:2]: each.body for each in reversed(collisions)}.items():
        message = (
            f"This gives {code(grammar.spell(body))} a second time, with another alias or other `[…]` left out, "
            "which Lark refuses as “Rules defined twice”. Write `?` for `[…]`, or delete one of the two."
        )
        related = () if first is second else (Related(first.span, "This gives it too"),)
        yield Finding(Code.DUPLICATE_ALTERNATIVE, Severity.ERROR, second.span, message, related)

    def mentions(head: int) -> list[int]:
        return [symbol for each in grammar.productions_of[head] for symbol in grammar.productions[each].body]

    used = {grammar.names[each] for each in reachable(grammar.starts, mentions)}
    for rule, token in reading.bare_templates:
        if rule.key in used:
            yield names.wrong_arguments(token, reading.module.definitions[token.text], 0)
    for name, pattern in reading.keys.patterns.items():
        if name in used:
            yield from _unusable(pattern, document.symbols.first_token[document.symbols.by_key[name]].span)
    for pattern, span in reading.skips:
        yield from _unusable(pattern, span)


def _unusable(pattern: Pattern, span: Span) -> Iterator[Finding]:
    fault = compiled(pattern.regex)
    if isinstance(fault, str):
        if not any(sign in pattern.value for sign in _ONLY_IN_REGEX_MODULE):
            yield syntax_error(span, f"This is not a valid regular expression: {fault}. Write it as for Python's `re`.")
    elif not widths(pattern)[0]:
        message = (
            "This terminal can match the empty text, which Lark refuses. Make it optional where it is used instead."
        )
        yield Finding(Code.INVALID_DECLARATION, Severity.ERROR, span, message)
