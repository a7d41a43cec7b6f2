"""The steps that a rewrite is made of. Each keeps the language, and opens with a before and after."""

from grammar_lang.mend.step import StepKind
from grammar_lang.mend.steps import delay, drop_covered, flatten, inline, merge, move_action, split, turn_list

STEPS: tuple[StepKind, ...] = (
    move_action.steps,
    merge.steps,
    inline.steps,
    drop_covered.steps,
    flatten.steps,
    turn_list.steps,
    delay.steps,
    split.steps,
)
