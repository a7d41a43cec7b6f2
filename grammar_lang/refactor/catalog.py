"""The refactorings that have a name on the command line."""

from collections.abc import Callable

from grammar_lang.grammar import Symbol
from grammar_lang.refactor.draft import Draft
from grammar_lang.refactor.left_factor import factor_written_prefixes
from grammar_lang.refactor.rewriter import edits_for
from grammar_lang.study import Study
from grammar_lang.text import Edit


def _left_factor(study: Study, head: Symbol | None) -> list[Edit]:
    draft = Draft(study)
    for each in draft.heads if head is None else [head]:
        factor_written_prefixes(draft, each)
    return edits_for(draft)


REFACTORINGS: dict[str, Callable[[Study, Symbol | None], list[Edit]]] = {"left-factor": _left_factor}
