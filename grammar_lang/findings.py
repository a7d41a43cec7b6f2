"""What the checks report, and the registry of diagnostic codes."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum, StrEnum
from typing import NamedTuple, TypeVar

from grammar_lang.grammar import ProductionId, Symbol
from grammar_lang.text import Edit, Span

MOST_PER_CODE = 100
MOST_RELATED = 12


class Code(StrEnum):
    SYNTAX_ERROR = "syntax-error"
    FOREIGN_FORMAT = "foreign-format"
    NO_RULES = "no-rules"
    INVALID_DECLARATION = "invalid-declaration"
    UNDEFINED_SYMBOL = "undefined-symbol"
    GLUED_SYMBOLS = "glued-symbols"
    DOUBTFUL_TERMINATOR = "doubtful-terminator"
    DOUBTFUL_HEAD = "doubtful-head"
    DOUBTFUL_SYMBOL = "doubtful-symbol"
    LOOKS_LIKE_EBNF = "looks-like-ebnf"
    OPAQUE_TERMINAL = "opaque-terminal"
    END_MARKER = "end-marker"
    INVALID_REFERENCE = "invalid-reference"
    INVALID_VALUE = "invalid-value"
    DISCOURAGED_SPELLING = "discouraged-spelling"
    UNREACHABLE = "unreachable"
    UNPRODUCTIVE = "unproductive"
    CYCLE = "cycle"
    NULLABLE_REPETITION = "nullable-repetition"
    DUPLICATE_ALTERNATIVE = "duplicate-alternative"
    UNUSED_TOKEN = "unused-token"
    LEFT_RECURSION = "left-recursion"
    LL1_CONFLICT = "ll1-conflict"
    SHIFT_REDUCE = "shift-reduce"
    REDUCE_REDUCE = "reduce-reduce"
    NEVER_REDUCED = "never-reduced"
    ADJACENT_NONTERMINALS = "adjacent-nonterminals"
    EMPTY_PRODUCTION = "empty-production"
    MISSING_PRECEDENCE = "missing-precedence"
    PRECEDENCE_CONFLICT = "precedence-conflict"
    UNARY_BINARY_OPERATOR = "unary-binary-operator"
    NO_PRECEDENCE_FUNCTIONS = "no-precedence-functions"
    TEST_FAILED = "test-failed"
    LIMIT = "limit"
    INTERNAL_ERROR = "internal-error"


# The grammar is the same whether or not these are mended.
ABOUT_CODE = (Code.INVALID_REFERENCE, Code.INVALID_VALUE, Code.DISCOURAGED_SPELLING)


class Severity(IntEnum):
    ERROR = 1
    WARNING = 2
    INFORMATION = 3
    HINT = 4

    @property
    def label(self) -> str:
        return self.name.lower()


class Related(NamedTuple):
    span: Span
    message: str


class Fix(NamedTuple):
    title: str
    edits: tuple[Edit, ...]


def replacement(title: str, span: Span, text: str) -> Fix:
    return Fix(title, (Edit(span, text),))


class Subject(NamedTuple):
    """What a finding is about, in the numbering of the grammar that `method` analyses."""

    method: str
    productions: tuple[ProductionId, ...] = ()
    terminals: tuple[Symbol, ...] = ()
    cell: tuple[Symbol, Symbol] | None = None  # of an operator finding: one with several relations
    same_first: bool = False  # of an LL(1) conflict: FIRST/FIRST
    solved_by: str | None = None  # a stronger LR method that does not have the conflict


@dataclass(frozen=True)
class Finding:
    code: Code
    severity: Severity
    span: Span
    message: str
    related: tuple[Related, ...] = ()
    fixes: tuple[Fix, ...] = ()  # those that need no analysis; refactor/ adds the others
    subject: Subject | None = None
    stands_for: int = 1  # more than one in the line that counts the rest
    editor_severity: Severity | None = None  # where an editor shows it more mildly than `gram check` does

    @property
    def severity_in_editor(self) -> Severity:
        return self.editor_severity or self.severity

    def moved(self, since: int, delta: int) -> "Finding":
        """After an edit that moved the text from the offset `since` on."""

        def moved_offset(offset: int) -> int:
            return offset + delta if offset >= since else offset

        def moved_span(span: Span) -> Span:
            return Span(moved_offset(span.start), moved_offset(span.end))

        def moved_fix(fix: Fix) -> Fix:
            return Fix(fix.title, tuple(Edit(moved_span(span), text) for span, text in fix.edits))

        related = tuple(Related(moved_span(span), message) for span, message in self.related)
        return replace(self, span=moved_span(self.span), related=related, fixes=tuple(map(moved_fix, self.fixes)))


def syntax_error(span: Span, message: str, *fixes: Fix) -> Finding:
    return Finding(Code.SYNTAX_ERROR, Severity.ERROR, span, message, fixes=fixes)


Cause = TypeVar("Cause")


def describe_first(causes: Sequence[Cause], describe: Callable[[Cause], Finding]) -> list[Finding]:
    """Describe only as many causes as will be shown. One more finding stands for the rest."""
    findings = [describe(cause) for cause in causes[: MOST_PER_CODE + 1]]
    if len(causes) > MOST_PER_CODE:
        findings[-1] = replace(findings[-1], stands_for=len(causes) - MOST_PER_CODE)
    return findings


def arranged(findings: Iterable[Finding]) -> list[Finding]:
    """In the order of the file, with each code cut to its most severe hundred and a count of the rest."""
    by_code: dict[Code, list[Finding]] = {}
    for finding in findings:
        by_code.setdefault(finding.code, []).append(finding)
    kept = []
    for code, group in by_code.items():
        group.sort(key=lambda each: (each.stands_for > 1, each.severity, each.severity_in_editor, each.span))
        kept += [replace(finding, related=finding.related[:MOST_RELATED]) for finding in group[:MOST_PER_CODE]]
        if rest := group[MOST_PER_CODE:]:
            total = sum(finding.stands_for for finding in rest)
            message = f"{total:,} more {code} not shown. Mend those above to see the rest."
            severity = min(finding.severity for finding in rest)
            in_editor = min(finding.severity_in_editor for finding in rest)
            milder = None if in_editor is severity else in_editor
            kept.append(Finding(code, severity, rest[0].span, message, stands_for=total, editor_severity=milder))
    return sorted(kept, key=lambda finding: (finding.span.start, finding.severity, finding.code))
