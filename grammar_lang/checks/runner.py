"""Runs the checks, and keeps one that fails from taking the others down."""

import logging
from collections.abc import Callable, Iterable
from functools import partial

from grammar_lang.budget import Cancelled, LimitExceeded, checkpoint
from grammar_lang.checks.classes import expectations, left_recursion, ll1, lr, never_reduced, operator
from grammar_lang.checks.reading import declarations, undefined
from grammar_lang.checks.rules import cycles, duplicates, samples, useless
from grammar_lang.checks.severity import class_severity
from grammar_lang.classes import LR_METHODS, TITLES
from grammar_lang.findings import ABOUT_CODE, Code, Finding, Severity, arranged
from grammar_lang.study import Study
from grammar_lang.text import Span

# They say nothing about how the text was read.
_HARMLESS = frozenset({Code.UNREACHABLE, Code.UNUSED_TOKEN, Code.CYCLE, Code.UNPRODUCTIVE, Code.NULLABLE_REPETITION})


def _of_notation(study: Study) -> Iterable[Finding]:
    return study.document.notation.check(study.document)


_TEXT_CHECKS = (declarations.check, undefined.check, _of_notation, useless.check, cycles.check)


def check(study: Study) -> list[Finding]:
    return arranged(text_findings(study) + class_findings(study))


def text_findings(study: Study) -> list[Finding]:
    """Those that hold whatever the targets are. They are cheap."""
    findings = list(study.document.problems)
    if study.has_grammar:
        for each in _TEXT_CHECKS:
            findings += guarded(study, "the rules", partial(each, study))
    elif study.document.notation.needs_no_rules(study.document):
        findings += guarded(study, "the rules", partial(_of_notation, study))
    elif not findings:
        message = f"There is no rule yet. Write one, such as {study.document.notation.example_rule}."
        findings.append(Finding(Code.NO_RULES, Severity.WARNING, Span(0, 0), message))
    return findings


def doubts(study: Study) -> list[Finding]:
    """The findings which say that the text may have been misread. Any answer about the grammar should show them."""
    return arranged(filter(_is_doubt, text_findings(study)))


def _is_doubt(finding: Finding) -> bool:
    if finding.code in ABOUT_CODE:
        return False
    if finding.code in _HARMLESS:
        return finding.severity is Severity.ERROR
    return finding.severity <= Severity.WARNING


def class_findings(study: Study) -> list[Finding]:
    """Why the grammar is not in its target classes, and which of its tests fail. These need the tables."""
    if not study.has_grammar:
        return []
    findings = guarded(study, "duplicates", partial(duplicates.check, study))
    if not study.required and not study.document.notation.checks_targets(study.document):
        return findings
    if "ll1" in study.targets:
        findings += guarded(study, "LL(1)", lambda: left_recursion.check(study.main, class_severity(study)))
        findings += guarded(study, "LL(1)", lambda: ll1.check(study.main, class_severity(study)))
    methods: list[str] = []
    for method in LR_METHODS:
        if method in study.targets:
            trouble = guarded(study, TITLES[method], partial(expectations.check, study, method))
            findings += trouble
            if all(each.code not in (Code.LIMIT, Code.INTERNAL_ERROR) for each in trouble):
                methods.append(method)
    if methods:
        findings += guarded(study, "LR", lambda: lr.check(study, methods, class_severity(study)))
        findings += guarded(study, "LR", lambda: never_reduced.check(study, methods[-1]))
    if "operator" in study.targets:
        view = partial(study.view, "operator")
        findings += guarded(study, TITLES["operator"], lambda: operator.check(view(), class_severity(study)))
    findings += guarded(study, "the tests", partial(samples.check, study))
    # Lowering EBNF can make one fault appear in several productions.
    return list({(finding.code, finding.span, finding.message): finding for finding in findings}.values())


def guarded(study: Study, subject: str, run: Callable[[], Iterable[Finding]]) -> list[Finding]:
    checkpoint()
    try:
        return list(run())
    except LimitExceeded as limit:
        code, severity = Code.LIMIT, Severity.ERROR if study.required else Severity.WARNING
        target = "%target" if study.document.notation.has_directives else "target"
        message = f"{limit}, so {subject} is not checked. Simplify the grammar, or choose another {target}."
    except Cancelled:
        raise
    except Exception as error:
        logging.getLogger(__name__).exception("The check of %s failed", subject)
        code, severity = Code.INTERNAL_ERROR, Severity.ERROR
        message = f"gram failed while checking {subject} ({error!r}). Please report this, with the grammar."
    statements = study.document.statements
    where = next((each for each in study.document.directives if each.name == "target"), statements[0])
    return [Finding(code, severity, where.tokens[0].span, message)]
