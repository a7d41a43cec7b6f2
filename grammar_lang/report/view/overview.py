"""The verdicts with their conflicts, and the sets."""

from collections.abc import Iterable, Iterator

from grammar_lang import checks
from grammar_lang.classes import TITLES, title_of
from grammar_lang.explain.explainer import explainable
from grammar_lang.explain.explanation import Explanation
from grammar_lang.findings import Finding, arranged
from grammar_lang.mend.diagnosis import Diagnoser
from grammar_lang.report import drawing
from grammar_lang.report.data import first_names
from grammar_lang.report.tables import bare_reason, matrix_names
from grammar_lang.report.view.blocks import Block, Cell, Request, note, table, tree
from grammar_lang.study import Study
from grammar_lang.verdicts import with_declarations
from grammar_lang.wording import capitalized

_ANSWERS = {True: "✓ yes", False: "✗ no", None: "? unknown"}


def overview(study: Study, request: Request) -> Iterator[Block]:
    chosen = study.aimed_at([request.method] if request.method in TITLES else [])
    methods = [method for method in TITLES if method != "lr1" or method in chosen.targets]
    yield verdict_table(study, request, methods)
    everything = checks.doubts(study) + arranged(checks.class_findings(chosen))
    findings, pager = request.page(everything, lambda finding: finding.message, share=4)
    if everything and not findings:
        yield note("Nothing matches.")
    elif not findings:
        yield note(f"Nothing to report for {', '.join(TITLES[each] for each in chosen.targets)}.")
    explainer, with_examples = Diagnoser(chosen), explainable(chosen, findings)
    for finding in findings:
        explanation = explainer.explain(finding) if finding in with_examples else None
        yield conflict_card(study, request, finding, explanation)
    yield pager


def verdict_table(study: Study, request: Request, methods: Iterable[str]) -> Block:
    rows = [_verdict_row(study, request, method) for method in methods]
    return table("Verdicts", ["Class", "Member", "Why"], rows) | {"prose": True}


def _verdict_row(study: Study, request: Request, method: str) -> list[list[Cell]]:
    found = study.verdict(method)
    title = title_of(method)
    if method in study.required:
        title += " (target)"
    if found.intended:
        answer = request.cell("✓ as expected")
    elif found.needs_declarations:
        answer = request.cell(f"✓ {with_declarations(study.document)}")
    else:
        answer = request.cell(_ANSWERS[found.ok], conflict=found.ok is False)
    return [[request.cell(title)], [answer], [request.cell(bare_reason(study, found))]]


def conflict_card(study: Study, request: Request, finding: Finding, explanation: Explanation | None) -> Block:
    line, _ = study.document.lines.locate(finding.span.start)
    message, trees = finding.message, []
    if explanation:
        message = explanation.explained_finding.message
        for example in explanation.examples:
            rows = drawing.folded(drawing.rows(explanation.view, example.tree))
            trees.append({"caption": capitalized(example.label), "root": tree(rows, request.whole)})
    return {
        "kind": "conflict",
        "title": request.cell(f"{finding.code}, line {line + 1}", finding.span),
        "paragraphs": message.split("\n"),
        "trees": trees,
    }


def sets(study: Study, request: Request) -> Iterator[Block]:
    view, matrix = study.main, study.view("operator").analysis.operator.matrix_within_limit
    grammar = view.grammar
    heads, pager = request.page(view.written_nonterminals, lambda head: grammar.names[head])
    columns = ["Nonterminal", "Nullable", "FIRST", "FOLLOW"]
    if matrix:
        columns += ["LEADING", "TRAILING"]
    rows = []
    for head in heads:
        members = [first_names(view, head), grammar.terminal_names(view.analysis.sets.follow[head])]
        if matrix:
            members += [matrix_names(matrix, matrix.leading[head]), matrix_names(matrix, matrix.trailing[head])]
        nullable = "yes" if view.analysis.sets_as_written.nullable[head] else "no"
        cells = [request.cell(grammar.names[head], study.document.head_span(head)), request.cell(nullable)]
        cells += [request.cell(" ".join(names)) for names in members]
        rows.append([[cell] for cell in cells])
    yield table("Sets", columns, rows)
    yield pager
