"""gram check"""

import argparse
from collections import Counter
from typing import Any

from grammar_lang import checks
from grammar_lang.classes import TITLES
from grammar_lang.cli import common, progress, streams
from grammar_lang.cli.files import expand, load
from grammar_lang.cli.status import ERRORS_FOUND, FINE, WRONG_CALL, Failure
from grammar_lang.discovery import read_at
from grammar_lang.findings import Finding, Severity
from grammar_lang.report.data import finding_data
from grammar_lang.report.sarif import sarif
from grammar_lang.study import Study
from grammar_lang.wording import count, visible


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="files or folders; - is standard input")
    parser.add_argument(
        "--target",
        type=common.class_list,
        action="extend",
        metavar="T,…",
        help=f"the classes to check, in place of %%target: {', '.join(TITLES)}",
    )
    common.add_format(parser, "sarif")
    common.add_encoding(parser)


def run(arguments: argparse.Namespace) -> int:
    status = FINE
    data: list[dict[str, Any]] = []
    for path in progress.with_progress(expand(arguments.paths), "Checking file"):
        try:
            source = load(path, arguments.encoding)
        except Failure as failure:
            status = failure.report()
            continue
        study = Study(read_at(source.text, path), arguments.target or ())
        findings = _checked(study)
        if any(finding.severity is Severity.ERROR for finding in findings):
            status = max(status, ERRORS_FOUND)
        if arguments.format == "text":
            progress.clear()
            common.print_findings(findings, study.document, path, streams.output())
            print(f"{visible(path)}: {_tally(study, findings)}")
        else:
            data += [finding_data(finding, study.document, path) for finding in findings]
    if arguments.format == "json":
        common.print_json(data)
    elif arguments.format == "sarif":
        common.print_json(sarif(data, complete=status != WRONG_CALL))
    return status


def _checked(study: Study) -> list[Finding]:
    findings = checks.check(study)
    if not any(finding.subject for finding in findings):
        return findings
    from grammar_lang.mend.diagnosis import with_examples  # on demand, to start sooner

    return with_examples(study, findings)


def _tally(study: Study, findings: list[Finding]) -> str:
    totals: Counter[Severity] = Counter()
    for finding in findings:
        totals[finding.severity] += finding.stands_for
    nouns = {severity: "note" if severity is Severity.INFORMATION else severity.label for severity in Severity}
    counts = [count(totals[severity], noun) for severity, noun in nouns.items() if totals[severity]]
    tally = ", ".join(counts) or "no findings"
    if study.has_grammar and not study.document.problems:
        return f"{tally}. {study.summary(study.targets)}"
    return f"{tally}."
