"""What a rewrite must know of a rule's code before it merges the rule with another, or changes its trees."""

from collections.abc import Hashable

from grammar_lang.analysis.graph import reachable
from grammar_lang.editing.actions import current_usage
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.option import Option
from grammar_lang.grammar import Symbol


def with_symbol_replaced(draft: Draft, option: Option, old: Symbol, new: Symbol) -> Option:
    if all(word.key != old for word in option.words):
        return option
    return option.saying(word.standing_for(draft.word(new)) if word.key == old else word for word in option.words)


def are_interchangeable(draft: Draft, keeper: Symbol, other: Symbol) -> bool:
    """Whether the two have the same alternatives up to their own names, with the same code, type and destructor."""

    def meaning(option: Option) -> Hashable:
        keys = ("action" if word.is_action else word.key for word in option.words)
        return tuple(keeper if key == other else key for key in keys), option.prec, option.code

    if set(map(meaning, draft[keeper])) != set(map(meaning, draft[other])):
        return False
    semantics = draft.semantics
    if semantics is None:
        return True
    # Two copies of a `static` variable count apart.
    if any(step.code and step.code.unique_part for option in draft[other] for step in option.steps):
        return False
    first, second = draft.typed_like(keeper), draft.typed_like(other)
    is_typed_alike = semantics.type_of(first) == semantics.type_of(second)
    return is_typed_alike and semantics.destructor_of(first) == semantics.destructor_of(second)


def has_action(draft: Draft, head: Symbol) -> bool:
    if head in draft.changed:
        return any(option.has_action for option in draft.changed[head])
    return any(rule.broken or any(each.actions for each in rule.alternatives) for rule in draft.document.rules_of[head])


def is_free_of_code(draft: Draft, head: Symbol) -> bool:
    """Whether the rule has no action, and none reads its value or location, so that its trees may change shape."""
    if not draft.has_actions:
        return True
    if has_action(draft, head):
        return False
    usage = current_usage(draft)
    return head not in usage.values and head not in usage.locations


def reaches_code(draft: Draft, head: Symbol) -> bool:
    """Whether the rule, or one under it, has an action."""
    if not draft.has_actions:
        return False
    first = draft.document.symbols.terminal_count
    under = reachable([head], lambda symbol: (each for each in draft.mentions(symbol) if each >= first))
    return any(has_action(draft, each) for each in under)
