"""Putting the alternatives of a nonterminal in the place of its uses."""

from collections.abc import Iterable
from dataclasses import replace

from grammar_lang.budget import checkpoint
from grammar_lang.editing.draft import Draft, Option
from grammar_lang.grammar import Symbol
from grammar_lang.syntax.tree import Rule


def substituted(draft: Draft, option: Option, position: int) -> list[Option]:
    """The option once for each alternative of the nonterminal at the position."""
    checkpoint()
    before, (word, *after) = option.words[:position], option.words[position:]
    results = []
    for inner in draft[draft.nonterminal(word) or 0]:
        if inner.place:
            draft.copied.add(inner.place)
        prec = option.prec
        if prec is None and not after:
            prec = inner.prec
        results.append(
            replace(option, words=(*before, *inner.words, *after), prec=prec, sources=option.sources + inner.sources)
        )
    return results


def users_of(draft: Draft, symbol: Symbol) -> list[Symbol]:
    document = draft.document
    statements = (document.statement_at(token.start) for token in document.occurrences.get(symbol, ()))
    written = (document.head_of(rule) for rule in statements if isinstance(rule, Rule))
    candidates = sorted({*(head for head in written if head is not None), *draft.changed})
    return [head for head in candidates if symbol in draft.mentions(head)]


def first_substituted(draft: Draft, options: Iterable[Option], symbol: Symbol) -> list[Option]:
    """With the symbol substituted wherever it comes first."""
    results = []
    for option in options:
        results += substituted(draft, option, 0) if option.begins_with(symbol) else [option]
    return results
