"""Left-factoring.

S -> i E t S | i E t S e S | a      S  -> i E t S S' | a
                                    S' -> e S | ε
"""

from collections.abc import Sequence
from dataclasses import replace

from grammar_lang.budget import checkpoint
from grammar_lang.grammar import Symbol, common_prefix
from grammar_lang.refactor.draft import Draft, Option, Words, distinct


def shares_prefix(options: Sequence[Option]) -> bool:
    openers = [option.words[0] for option in distinct(options) if option.words]
    return len(set(openers)) < len(openers)


def factor_written_prefixes(draft: Draft, head: Symbol) -> list[Symbol]:
    """Takes out the longest shared prefix, and repeats until none is left. Returns the new nonterminals."""
    tails = []
    while shares_prefix(draft[head]):
        checkpoint()
        options = distinct(draft[head])
        groups = _longest_prefixes(options)
        replacement: dict[Option, Option | None] = {}
        for prefix, group in groups.items():
            rests = sorted((_rest(draft, option, len(prefix)) for option in group), key=lambda rest: not rest.words)
            tails.append(draft.add_rule(head, rests))
            replacement |= dict.fromkeys(group)
            replacement[group[0]] = Option((*prefix, draft.word(tails[-1])), place=group[0].place)
        draft[head] = [new for option in options if (new := replacement.get(option, option))]
    return tails


def _longest_prefixes(options: Sequence[Option]) -> dict[Words, list[Option]]:
    longest: dict[Words, list[Option]] = {}
    level = [list(options)]
    depth = 0
    while level:
        depth += 1
        split: dict[tuple[int, object], list[Option]] = {}
        for number, group in enumerate(level):
            for option in group:
                if len(option.words) >= depth:
                    split.setdefault((number, option.words[depth - 1]), []).append(option)
        deeper = [group for group in split.values() if len(group) > 1]
        if not deeper:
            longest = {common_prefix([each.words for each in group]): group for group in level}
        level = deeper
    return longest


def _rest(draft: Draft, option: Option, length: int) -> Option:
    """What follows the prefix. It is reduced where the whole was, so it needs the precedence of the whole."""
    rest = replace(option, words=option.words[length:], place=None)
    precedence = draft.precedence_word(option)
    return rest if draft.precedence_word(rest) == precedence else replace(rest, prec=precedence)
