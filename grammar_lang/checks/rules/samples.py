"""%accept and %reject tests that fail."""

from collections.abc import Iterator

from grammar_lang.budget import LimitExceeded
from grammar_lang.findings import Code, Finding, Severity, replacement
from grammar_lang.parsing.samples import run_samples
from grammar_lang.study import Study
from grammar_lang.syntax.characters import written_offset
from grammar_lang.text import Span


def check(study: Study) -> Iterator[Finding]:
    for directive, outcome in run_samples(study):
        keyword, literal = directive.tokens[:2]
        if isinstance(outcome, LimitExceeded):
            yield Finding(Code.LIMIT, Severity.ERROR, literal.span, f"This test was not run. {outcome}.")
        elif bool(outcome.trees) != (directive.name == "accept"):
            span, what, other = literal.span, "accepts this text", "%accept"
            if outcome.errors:
                start, length, message, *_ = outcome.errors[0]
                first, last = (literal.start + written_offset(literal.text, each) for each in (start, start + length))
                span, what, other = (
                    Span(min(first, literal.end - 1), min(max(last, first + 1), literal.end)),
                    f"rejects this text: {message}",
                    "%reject",
                )
            fix = replacement(f"Change to {other}", keyword.span, other)
            yield Finding(
                Code.TEST_FAILED,
                Severity.ERROR,
                span,
                f"The grammar {what}. Mend the rules, or the test.",
                fixes=(fix,),
            )
