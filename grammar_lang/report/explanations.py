"""Explanations as text and as data."""

from typing import Any

from grammar_lang.explain.explanation import Explanation
from grammar_lang.report.data import finding_data
from grammar_lang.report.drawing import side_by_side, tree_lines
from grammar_lang.wording import capitalized


def derivation_lines(explanation: Explanation) -> list[str]:
    columns = [
        [f"{capitalized(each.label)}:", *tree_lines(explanation.view, each.tree, compact=True)]
        for each in explanation.examples
    ]
    return side_by_side(columns) if columns else []


def explanation_data(explanation: Explanation, path: str) -> dict[str, Any]:
    view, examples = explanation.view, explanation.examples
    names = view.grammar.names
    sentences = examples[:1] if explanation.ambiguous else examples
    return finding_data(explanation.told_finding, view.document, path) | {
        "token": names[explanation.terminal],
        "ambiguous": explanation.ambiguous,
        "examples": [[names[symbol] for symbol in each.sentence] for each in sentences],
        "dots": [each.dot for each in sentences],
        "derivations": [{"choice": each.label, "lines": tree_lines(view, each.tree)} for each in examples],
        "remarks": explanation.remarks,
        "cause": explanation.cause,
        "lost": None if explanation.lost is None else [names[symbol] for symbol in explanation.lost],
    }
