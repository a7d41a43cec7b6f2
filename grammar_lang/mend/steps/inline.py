"""Inlining the reduced rule, so that the parser need not finish it before it knows what it is part of.

M -> S n n | n ( )      M -> n n | static n n | n ( )
S -> ε | static
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple, TypeAlias

from grammar_lang.analysis.lr.conflict import Conflict
from grammar_lang.editing.current import drop_orphans
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.option import Option, distinct
from grammar_lang.editing.safety import is_settled, with_precedence_of
from grammar_lang.editing.substitution import substituted, users_of
from grammar_lang.editing.writing_out import write_out_options
from grammar_lang.grammar import END, ProductionId, Symbol
from grammar_lang.mend.step import Step, has_rule, places_of
from grammar_lang.mend.timing import is_overtaken
from grammar_lang.mend.trial import Trial
from grammar_lang.wording import listing

_MOST_USES = 12
_MOST_FOLLOWERS = 2
_MOST_GROWTH = 150  # in alternatives

_Places: TypeAlias = dict[Symbol, dict[int, set[int]]]  # by rule and by option, the words to replace


class _Way(NamedTuple):
    growth: int  # in alternatives, roughly
    title: str
    apply: Callable[[Draft], None]
    places: _Places


def steps(trial: Trial, conflict: Conflict) -> Iterator[Step]:
    for production in reversed(conflict.productions):
        # The ways differ in size, but seldom in effect.
        head = trial.grammar.productions[production].head
        for rank, way in enumerate(sorted(_ways(trial, conflict, production), key=lambda way: way.growth)):
            yield Step(way.title, way.apply, 1 + 3 * rank, needs_consent=_reorders(trial.draft, head, way.places))
    yield from _followers(trial, conflict)


def _followers(trial: Trial, conflict: Conflict) -> Iterator[Step]:
    """Inlining the rule that comes next lays its first token bare, for a step that reads past it."""
    draft = trial.draft
    suppliers = conflict.surroundings.suppliers
    for follower in list(dict.fromkeys(conflict.items.next_symbol[item + 1] for item in suppliers))[:_MOST_FOLLOWERS]:
        places = places_of(trial, (item + 1 for item in suppliers if conflict.items.next_symbol[item + 1] == follower))
        if (
            has_rule(trial, follower)
            and places
            and follower not in places
            and _is_bearable(places, len(draft[follower]))
        ):
            where = listing((draft.names[each] for each in places), most=3)
            title, apply = f"inline {draft.names[follower]} in {where}", partial(_inline_at, places=places)
            yield Step(title, apply, cost=3.5, needs_consent=_reorders(draft, follower, places))


def _ways(trial: Trial, conflict: Conflict, production: ProductionId) -> Iterator[_Way]:
    draft, grammar = trial.draft, trial.grammar
    (head, body, _), index = grammar.productions[production], trial.written(production).index_in_rule
    if not has_rule(trial, head) or index is None:
        return
    name, alternatives, uses = draft.names[head], len(draft[head]), len(grammar.users[head])
    can_go = head not in grammar.starts and uses <= _MOST_USES
    everywhere = _uses(draft, head) if can_go else {}
    is_recursive = any(grammar.productions[each].head == head for each in grammar.users[head])
    nearby = [item for item in conflict.around(production).uses if conflict.items.head(item) != head]
    if can_go and not is_recursive and _is_bearable(everywhere, alternatives):
        yield _Way((uses - 1) * alternatives - uses, f"inline {name}", partial(inline_rule, symbol=head), everywhere)
    places = places_of(trial, nearby)
    if places and (len(nearby) < uses or not can_go) and _is_bearable(places, alternatives):
        where = listing((draft.names[each] for each in places), most=3)
        yield _Way(
            len(nearby) * (alternatives - 1), f"inline {name} in {where}", partial(_inline_at, places=places), places
        )
    if can_go and alternatives > 1 and head not in body and _is_bearable(everywhere, 2):
        what = f"the alternative {grammar.spell(body)}" if body else "the empty alternative"
        yield _Way(uses + 1, f"inline {what} of {name}", partial(_move_out, symbol=head, index=index), everywhere)


def _reorders(draft: Draft, symbol: Symbol, places: _Places) -> bool:
    following = (
        word
        for head, by_option in places.items()
        for index, positions in by_option.items()
        for word in draft[head][index].words[min(positions) + 1 :]
    )
    return is_overtaken(draft, symbol, following)


def _is_bearable(places: _Places, alternatives: int) -> bool:
    options = (positions for by_option in places.values() for positions in by_option.values())
    return sum(alternatives ** len(positions) - 1 for positions in options) <= _MOST_GROWTH


def inline_rule(draft: Draft, symbol: Symbol) -> None:
    write_out_options(draft, symbol)
    _inline_at(draft, _uses(draft, symbol))


def _uses(draft: Draft, symbol: Symbol) -> _Places:
    places: _Places = {}
    for head in users_of(draft, symbol):
        for index, option in enumerate(draft[head]):
            if positions := {position for position, word in enumerate(option.words) if word.key == symbol}:
                places.setdefault(head, {})[index] = positions
    return places


def _inline_at(draft: Draft, places: _Places) -> None:
    _replace_at(draft, places, partial(_substituted, draft, draft.copy()))
    drop_orphans(draft)


def _replace_at(draft: Draft, places: _Places, variants_of: Callable[[Option, int], list[Option]]) -> None:
    """Each option gives way to its variants for each of its positions."""
    for head, positions_by_option in places.items():
        options = []
        for index, option in enumerate(draft[head]):
            variants = [option]
            for position in sorted(positions_by_option.get(index, ()), reverse=True):
                variants = [each for variant in variants for each in variants_of(variant, position)]
            options += variants
        draft[head] = distinct(options)


def _move_out(draft: Draft, symbol: Symbol, index: int) -> None:
    """Each use of the rule is written once with this alternative, and once with the rule, which then lacks it."""
    before = draft.copy()
    moved = before[symbol][index]

    def with_and_without(option: Option, position: int) -> list[Option]:
        return [_substituted(draft, before, option, position)[index], option]

    _replace_at(draft, _uses(before, symbol), with_and_without)
    draft[symbol] = [option for option in draft[symbol] if option is not moved]
    for user in users_of(draft, symbol):
        draft.without_ebnf(user)  # refuses a use inside an EBNF construct, which would lose the alternative


def _substituted(draft: Draft, before: Draft, option: Option, position: int) -> list[Option]:
    """With the precedence that the reduction had, wherever precedence decided anything about it."""
    inner_options = before[before.nonterminal(option.words[position]) or END]
    is_last = all(word.symbol is None for word in option.words[position + 1 :])
    results = []
    for inner, result in zip(inner_options, substituted(before, option, position), strict=True):
        if is_settled(draft, option):
            result = with_precedence_of(draft, result, option)
        elif is_last and is_settled(draft, inner):
            result = with_precedence_of(draft, result, inner)
        results.append(result)
    draft.copied |= before.copied
    return results
