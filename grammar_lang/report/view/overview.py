"""The verdicts with their conflicts, and the sets."""

from collections.abc import Iterator

from grammar_lang import checks
from grammar_lang.classes import TITLES
from grammar_lang.explain.explainer import Explainer, explainable
from grammar_lang.findings import arranged
from grammar_lang.report import drawing
from grammar_lang.report.data import first_names
from grammar_lang.report.tables import matrix_names
from grammar_lang.report.view.blocks import Block, Request, note, table, tree
from grammar_lang.study import Study
from grammar_lang.wording import capitalized

_ANSWERS = {True: "✓ yes", False: "✗ no", None: "? unknown"}


def overview(study: Study, request: Request) -> Iterator[Block]:
    chosen = study.aimed_at([request.method] * (request.method in TITLES))
    methods = [method for method in TITLES if method != "lr1" or method in chosen.targets]
    rows = (
        [
            [request.cell(TITLES[each.method] + " (target)" * (each.method in study.required))],
            [
                request.cell(
                    "✓ as expected" if each.intended else _ANSWERS[each.ok],
                    conflict=each.ok is False and not each.intended,
                )
            ],
            [request.cell(each.reason)],
        ]
        for each in (study.verdict(method) for method in methods)
    )
    yield table("Verdicts", ["Class", "Member", "Why"], rows) | {"prose": True}
    everything = checks.doubts(study) + arranged(checks.class_findings(chosen))
    findings, pager = request.page(everything, lambda finding: finding.message, share=4)
    if everything and not findings:
        yield note("Nothing matches.")
    elif not findings:
        yield note(f"Nothing to report for {', '.join(TITLES[each] for each in chosen.targets)}.")
    explainer, with_examples = Explainer(chosen), explainable(chosen, findings)
    for finding in findings:
        explanation = explainer.explain(finding) if finding in with_examples else None
        line, _ = study.document.lines.locate(finding.span.start)
        yield {
            "kind": "conflict",
            "title": request.cell(f"{finding.code}, line {line + 1}", finding.span),
            "paragraphs": (explanation.explained_finding if explanation else finding).message.split("\n"),
            "trees": [
                {
                    "caption": capitalized(each.label),
                    "root": tree(drawing.folded(drawing.rows(explanation.view, each.tree))),
                }
                for each in explanation.examples
            ]
            if explanation
            else [],
        }
    yield pager


def sets(study: Study, request: Request) -> Iterator[Block]:
    view, matrix = study.main, study.view("operator").analysis.operator.matrix_within_limit
    grammar = view.grammar
    heads, pager = request.page(view.written_nonterminals, grammar.names.__getitem__)
    rows = []
    for head in heads:
        members = [first_names(view, head), grammar.terminal_names(view.analysis.sets.follow[head])]
        members += [matrix_names(matrix, each[head]) for each in (matrix.leading, matrix.trailing)] if matrix else []
        nullable = "yes" if view.analysis.sets_as_written.nullable[head] else "no"
        cells = [request.cell(grammar.names[head], study.document.head_span(head)), request.cell(nullable)]
        rows.append([[cell] for cell in (*cells, *(request.cell(" ".join(each)) for each in members))])
    yield table("Sets", ["Nonterminal", "Nullable", "FIRST", "FOLLOW", *["LEADING", "TRAILING"] * bool(matrix)], rows)
    yield pager
