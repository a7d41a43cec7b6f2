"""What mending costs, in steps. A step is about the work for one production of a table."""

from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.budget import Budget
from grammar_lang.compare.size import item_count
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.settling import Payer
from grammar_lang.explain.loss.search import Evidence
from grammar_lang.study import Study
from grammar_lang.syntax.document import Document


def of_states(table: LRTable) -> int:
    """A few states can hold very many items."""
    return max(2 * len(table.states.kernels), item_count(table.states) // 10)


def of_table(study: Study, method: str) -> int:
    """Building it, as one trial of a rewrite does."""
    view = study.view(method)
    return len(view.grammar.productions) + of_states(view.analysis.lr(method))


def of_text(document: Document) -> int:
    """Reading it again, with the code of its actions."""
    alternatives = (each for rule in document.rules for each in rule.unmoved_alternatives)
    code = sum(len(action.text) for each in alternatives for action in each.actions)
    return len(document.text) // 200 + len(document.comments) // 5 + code // 10


def of_edit(study: Study, method: str) -> int:
    """Writing a change into the file, reading it back and vetting it."""
    steps = 3 * of_table(study, method) + of_text(study.document)
    if method != "lr1" and "lr1" in study.targets and study.verdict("lr1").ok is not None:
        steps += 2 * of_table(study, "lr1")  # the other methods share their states
    return steps


def of_actions(draft: Draft, earlier: Draft) -> int:
    """Joining them, for the options that are new."""
    if not draft.has_actions:
        return 0
    return sum(4 * len(option.steps) + len(option.words) for _, option in draft.new_options(earlier))


def of_look(table: LRTable) -> int:
    """Finding the items around one conflict, and its cause."""
    return of_states(table) // 10


def of_search(evidence: Evidence) -> int:
    return evidence.work // 8


class BudgetPayer(Payer):
    def __init__(self, study: Study, method: str, budget: Budget) -> None:
        self._budget = budget
        self._edit = of_table(study, method) // 2 + len(study.document.text) // 200
        self._look = of_look(study.view(method).analysis.lr(method))

    def before_edit(self) -> None:
        self._budget.spend(self._edit)

    def before_looking_at(self, conflicts: int) -> None:
        self._budget.spend(conflicts * self._look)

    def after_search(self, evidence: Evidence) -> None:
        self._budget.spend(of_search(evidence))
