"""The operators stand in a rule of their own, so the alternative that uses them has no precedence.

E -> E O E | n
O -> + | *
"""

from collections.abc import Iterator
from functools import partial

from grammar_lang.analysis.lists import stands_for
from grammar_lang.analysis.lr.conflict import Conflict
from grammar_lang.grammar import Grammar, Symbol
from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.mend.step import Step, has_rule
from grammar_lang.mend.steps import inline
from grammar_lang.mend.trial import Trial


def _hiding_rules(conflict: Conflict) -> list[Symbol]:
    """Those that stand between or before operands, and derive one token in each way."""
    if not conflict.is_between_operators:
        return []
    grammar = conflict.grammar
    operators = [*conflict.body[-2:-1], *(conflict.after(item)[0] for item in conflict.begun)]
    return [each for each in dict.fromkeys(operators) if not grammar.is_terminal(each) and _is_tokens(grammar, each)]


def _is_tokens(grammar: Grammar, head: Symbol) -> bool:
    bodies = [
        grammar.productions[each].body for own in stands_for(grammar, head) for each in grammar.productions_of[own]
    ]
    return all(len(body) == 1 or (body and all(map(grammar.is_terminal, body))) for body in bodies)


def _has_declared_operator(grammar: Grammar, head: Symbol) -> bool:
    return any(grammar.is_terminal(each) and grammar.precedence[each] for each in stands_for(grammar, head))


def _steps(trial: Trial, conflict: Conflict) -> Iterator[Step]:
    for head in _hiding_rules(conflict):
        if has_rule(trial, head) and _has_declared_operator(trial.grammar, head):
            title, apply = f"inline {trial.draft.names[head]}", partial(inline.inline_rule, symbol=head)
            yield Step(
                title, apply, 0, "groups the operators by their declared precedence", lets_precedence_decide=True
            )


def _recognise(case: Case) -> Wording | None:
    hiding = _hiding_rules(case.conflict)
    if not hiding:
        return None
    grammar, name = case.conflict.grammar, case.name(hiding[0])
    cause = f"The operators hide in {name}, so the alternative that uses it cannot take their precedence."
    if not case.view.document.notation.has_directives:
        return Wording(cause, "Give each level of operators a rule of its own.")
    if _has_declared_operator(grammar, hiding[0]):
        return Wording(cause, f"Inline {name}; the declarations then take effect.")
    return Wording(cause, f"Inline {name}, and declare the precedence of its operators.")


CAUSE = Cause("operators hidden in a rule of their own", _recognise, (_steps,), prefers_rewrite=True)
