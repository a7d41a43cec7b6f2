"""The search for an LL(1) grammar, from a study to edits."""

from collections.abc import Iterator

from grammar_lang.editing.answers import Answers
from grammar_lang.editing.assist import QUICK_FIX, Action
from grammar_lang.editing.draft import Draft, Refused
from grammar_lang.editing.ll1.search import mended_file, mended_rule
from grammar_lang.editing.ll1.sketching import Sketching
from grammar_lang.editing.rewriter import edits_for
from grammar_lang.editing.safety import drafted
from grammar_lang.findings import Finding
from grammar_lang.grammar import Symbol
from grammar_lang.study import Study
from grammar_lang.text import Edit
from grammar_lang.wording import count

_answers: Answers[tuple[list[Edit], int]] = Answers()


def searched(study: Study, head: Symbol | None = None) -> list[Edit]:
    """Edits that mend the conflicts of one rule or construct, or else of as many as can be."""

    def change(draft: Draft) -> None:
        sketching = Sketching(draft)
        start = sketching.sketch
        if result := mended_file(start) if head is None else mended_rule(start, sketching.symbol(head)):
            sketching.write(result)

    return edits_for(drafted(study, change))


def contested_head(study: Study, finding: Finding) -> Symbol | None:
    return study.main.grammar.productions[finding.subject.productions[0]].head if finding.subject else None


def step_action(study: Study, title: str, head: Symbol) -> Iterator[Action]:
    """Only if it lowers the number of conflicts, which its title then tells."""
    before = study.main.analysis.ll1.conflict_count
    edits, after = _answers.to(study, head, lambda: _step(study, head))
    if after < before:
        effect = f"removes {before - after} of {count(before, 'conflict')}" if after else "reaches LL(1)"
        yield Action(f"{title} ({effect})", QUICK_FIX, lambda: edits)


def _step(study: Study, head: Symbol) -> tuple[list[Edit], int]:
    """Its edits, and the conflicts that they leave."""
    try:
        edits = searched(study, head)
    except Refused:
        edits = []
    result = study.edited(edits) if edits else study
    return edits, result.main.analysis.ll1.conflict_count
