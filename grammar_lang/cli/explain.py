"""gram explain"""

import argparse

from grammar_lang import checks
from grammar_lang.api import head_named, terminal_named
from grammar_lang.classes import LR_METHODS
from grammar_lang.cli import common, streams
from grammar_lang.cli.exporting import print_export
from grammar_lang.cli.progress import with_progress
from grammar_lang.cli.status import ERRORS_FOUND, FINE, Failure, note
from grammar_lang.explain.explainer import THOROUGH, explainable
from grammar_lang.explain.explanation import Explanation
from grammar_lang.explain.why import why_in_first, why_in_follow, why_nullable
from grammar_lang.findings import Code, Finding, arranged
from grammar_lang.mend.diagnosis import Diagnoser
from grammar_lang.report.explanations import derivation_lines, explanation_data
from grammar_lang.report.export import FORMATS
from grammar_lang.report.view.blocks import Request, table
from grammar_lang.report.view.overview import conflict_card
from grammar_lang.study import Study
from grammar_lang.syntax.characters import is_empty_sign
from grammar_lang.wording import visible

_MOST_SHOWN = 500


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_file(parser)
    parser.add_argument(
        "--method", type=common.class_list, action="extend", metavar="M", help="by default the file's targets"
    )
    question = parser.add_mutually_exclusive_group()
    for name in ("first", "follow"):
        question.add_argument(
            f"--{name}", nargs=2, metavar=("HEAD", "TOKEN"), help=f"say why TOKEN is in {name.upper()}(HEAD)"
        )
    common.add_format(parser, *FORMATS)


def run(arguments: argparse.Namespace) -> int:
    source, study = common.open_study(arguments)
    if arguments.first or arguments.follow:
        return _why(arguments, study, source.path)
    study = study.aimed_at(arguments.method or ())
    findings = arranged(checks.class_findings(study))
    conflicts = _conflicts(explainable(study, findings))
    if len(conflicts) > _MOST_SHOWN and arguments.format != "json":
        note(f"the conflicts are on {len(conflicts):,} tokens, so each is shown for one. JSON has them all.")
        conflicts = [(finding, None) for finding in explainable(study, findings)]
    explainer = Diagnoser(study, THOROUGH)
    explanations = [explainer.explain(*conflict) for conflict in with_progress(conflicts, "Explaining conflict")]
    unfinished = [each for each in findings if each.stands_for > 1 or each.code in (Code.LIMIT, Code.INTERNAL_ERROR)]
    for finding in unfinished:
        note(finding.message)
    has_no_conflict = not explanations and not unfinished
    if arguments.format == "json":
        common.print_json([explanation_data(each, source.path) for each in explanations])
    elif arguments.format in FORMATS:
        request = Request(lambda span: None, whole=True)
        print_export([conflict_card(study, request, each.finding, each) for each in explanations], arguments.format)
        if has_no_conflict:
            note(f"there is no conflict to explain. {study.summary(study.targets)}")
    elif has_no_conflict:
        faults = [each for each in findings if each.subject]
        common.print_findings(faults, study.document, source.path, streams.output())
        print(f"There is no conflict to explain. {study.summary(study.targets)}")
    else:
        _print_explanations(explanations, study, source.path)
    return FINE


def _conflicts(findings: list[Finding]) -> list[tuple[Finding, int | None]]:
    """An LR finding is explained once for each of its terminals, and any other just once."""
    conflicts: list[tuple[Finding, int | None]] = []
    for finding in findings:
        if finding.subject and finding.subject.method in LR_METHODS:
            conflicts += [(finding, terminal) for terminal in finding.subject.terminals]
        else:
            conflicts.append((finding, None))
    return conflicts


def _print_explanations(explanations: list[Explanation], study: Study, path: str) -> None:
    last_printed, last_lead = None, ""
    for explanation in explanations:
        if explanation.finding is not last_printed:
            common.print_findings([explanation.told_finding], study.document, path, streams.output())
            last_printed, last_lead = explanation.finding, explanation.lead
        if explanation.lead != last_lead:
            print(f"  {explanation.lead}")
        prose = filter(None, [explanation.headline(whole=True), *explanation.remarks])
        for line in (*prose, "", *derivation_lines(explanation), ""):
            print(f"  {visible(line)}".rstrip())


def _why(arguments: argparse.Namespace, study: Study, path: str) -> int:
    which = "FIRST" if arguments.first else "FOLLOW"
    why = why_in_first if arguments.first else why_in_follow
    head, token = arguments.first or arguments.follow
    try:
        nonterminal = head_named(study, head) or 0
        if token in ("", "%empty") or is_empty_sign(token):
            reasons = why_nullable(study.main, nonterminal) if arguments.first else []
        else:
            reasons = why(study.main, nonterminal, terminal_named(study, token))
    except ValueError as error:
        raise Failure(str(error)) from None
    if not reasons:
        raise Failure(f"{token} is not in {which}({head}).", ERRORS_FOUND)
    places = []
    for span, message in reasons:
        line, column = study.document.lines.locate(span.start)
        places.append({"path": path, "line": line + 1, "column": column + 1, "message": message})
    if arguments.format == "json":
        common.print_json(places)
    elif arguments.format in FORMATS:
        rows = [[[{"text": str(place[key])}] for key in ("line", "message")] for place in places]
        block = table(f"Why {token} is in {which}({head})", ["Line", "Reason"], rows)
        print_export([block], arguments.format)
    else:
        for place in places:
            print(f"{visible(path)}:{place['line']}:{place['column']}: {place['message']}")
    return FINE
