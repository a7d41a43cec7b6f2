"""The causes of LR conflicts, one file for each. Each opens with a grammar that has it."""

from grammar_lang.mend.cause import Case, Cause, Wording
from grammar_lang.mend.causes import (
    coarse_follow,
    cycle,
    dangling_suffix,
    early_action,
    early_empty,
    end_named,
    hidden_operators,
    juxtaposition,
    list_then_element,
    list_then_lookalike,
    merged_states,
    more_lookahead,
    nested_repetition,
    no_lookahead,
    no_separator,
    operators,
    optional_ending,
    same_text,
    separator_ends,
    two_empties,
    wider_lookaheads,
)

# The first that fits is taken, so the particular ones stand before the general.
CAUSES: tuple[Cause, ...] = (
    no_lookahead.CAUSE,
    coarse_follow.CAUSE,
    wider_lookaheads.CAUSE,
    merged_states.CAUSE,
    end_named.CAUSE,
    nested_repetition.CAUSE,
    cycle.CAUSE,
    early_action.CAUSE,
    two_empties.CAUSE,
    hidden_operators.CAUSE,
    juxtaposition.CAUSE,
    operators.CAUSE,
    dangling_suffix.CAUSE,
    separator_ends.CAUSE,
    list_then_element.CAUSE,
    list_then_lookalike.CAUSE,
    no_separator.CAUSE,
    optional_ending.CAUSE,
    early_empty.CAUSE,
    same_text.CAUSE,
    more_lookahead.CAUSE,
)


def cause_of(case: Case) -> tuple[Cause, Wording] | None:
    for cause in CAUSES:
        if wording := cause.recognise(case):
            return cause, wording
    return None
