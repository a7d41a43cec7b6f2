"""Analyses of a draft as it stands."""

from dataclasses import replace

from grammar_lang.analysis import Analysis
from grammar_lang.analysis.graph import reachable
from grammar_lang.analysis.sets import Sets
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.option import Words
from grammar_lang.grammar import Production, Symbol


def symbols_of(draft: Draft, words: Words) -> tuple[Symbol, ...]:
    """The words as the analyses see them, with helpers for EBNF constructs and mid-rule actions."""
    symbols: list[Symbol] = []
    for word in words:
        if word.symbol is not None:
            symbols.append(word.symbol)
        elif word.element is not None:
            symbols += draft.study.main.lowered(word.element)
    return tuple(symbols)


def productive_sets(draft: Draft) -> Sets:
    """Of every production that derives something, whether the start symbol leads to it yet or not."""
    analysis = draft.study.main.analysis
    if draft.changed:
        kept = [each for each in analysis.grammar.productions if each.head not in draft.changed]
        new = [
            Production(head, symbols_of(draft, each.words))
            for head, options in draft.changed.items()
            for each in options
        ]
        analysis = Analysis(
            replace(analysis.grammar, names=tuple(draft.names), productions=(*kept, *new), start=draft.start)
        )
    return analysis.productive_sets


def drop_orphans(draft: Draft) -> None:
    """Deletes the rules that were in use before the draft, and are not now."""
    if not draft.changed:
        return
    heads, was_reachable = set(draft.heads), draft.study.main.analysis.usefulness.reachable
    roots = [*draft.starts, *(head for head in draft.document.rules_of if head not in was_reachable and head in heads)]
    roots += draft.study.main.grammar.mentioned_by_unfinished
    for head in sorted(
        heads.difference(reachable(roots, lambda symbol: draft.mentions(symbol) if symbol in heads else ()))
    ):
        draft[head] = []
