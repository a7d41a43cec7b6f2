"""Moving a mid-rule action past the next symbol, so that the parser has read that before it must choose.

b : '{' { enter(); } D S '}'      b : '{' D { enter(); } S '}'
  | '{' D '}'                       | '{' D '}'
"""

from collections.abc import Iterator
from functools import partial

from grammar_lang.analysis.lr.conflict import Conflict
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.merging import reaches_code
from grammar_lang.grammar import Symbol
from grammar_lang.mend.step import Step
from grammar_lang.mend.trial import Trial


def steps(trial: Trial, conflict: Conflict) -> Iterator[Step]:
    draft = trial.draft
    for production in reversed(conflict.productions):
        head, index, _, _, position = trial.written(production)
        if index is None or position is None:
            continue
        words = draft[head][index].words
        if position + 1 < len(words) and (symbol := words[position + 1].symbol) is not None:
            name = words[position + 1].text
            yield Step(
                f"move the action past {name}",
                partial(_move, head=head, index=index, position=position),
                cost=0,
                # The actions of a rule that it passes would run before it.
                needs_consent=not trial.grammar.is_terminal(symbol) and reaches_code(draft, symbol),
            )


def _move(draft: Draft, head: Symbol, index: int, position: int) -> None:
    options = draft[head]
    words = list(options[index].words)
    words[position], words[position + 1] = words[position + 1], words[position]
    options[index] = options[index].saying(words)
    draft[head] = options
