"""Searches among the sentences that use one of some productions, for one that another grammar lacks."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from random import Random
from typing import NamedTuple

from grammar_lang.analysis import Analysis
from grammar_lang.budget import Budget, LimitExceeded
from grammar_lang.compare.by_length import as_sentence, by_length
from grammar_lang.compare.language import Language, Sentence, analysis_of
from grammar_lang.compare.recogniser import Recogniser
from grammar_lang.compare.surroundings import Surroundings
from grammar_lang.explain.spelling import Speller
from grammar_lang.grammar import Production, ProductionId, Symbol

_STEPS_A_SEARCH = 400_000
_STEPS_TO_SPELL = 600_000
_LONGEST_SENTENCE = 2000
_RANDOM_SENTENCES = 400
_MOST_RANDOM_CHOICES = 80
_MOST_SYMBOLS = 500_000


class Witness(NamedTuple):
    sentence: Sentence
    is_shortest: bool


def aimed_search(own: Language, productions: Iterable[ProductionId], other: Language, least: int) -> Witness | None:
    """No witness is shorter than `least`. Raises LimitExceeded."""
    marked = _through(own, set(productions))
    recogniser = Recogniser(other.analysis.sets)

    def first_lacking(sentences: Iterable[Sentence]) -> Sentence | None:
        budget = Budget(_STEPS_A_SEARCH, "")
        seen = set()
        with suppress(LimitExceeded):
            for sentence in sentences:
                budget.spend(len(sentence))
                if len(sentence) >= least and sentence not in seen:
                    seen.add(sentence)
                    if not recogniser.derives(sentence, budget):
                        return sentence
        return None

    def all_shorter(limit: int) -> Iterator[Sentence]:
        nonlocal least
        for length, texts in zip(range(limit), by_length(marked, Budget(_STEPS_A_SEARCH, "")), strict=False):
            yield from map(as_sentence, sorted(texts))
            least = max(least, length + 1)

    if marked.shortest.length.get(marked.grammar.start, _LONGEST_SENTENCE + 1) > _LONGEST_SENTENCE:
        return None
    least = max(least, marked.shortest.length[marked.grammar.start])
    found = first_lacking(_through_each_production(marked))
    if found is None:
        found = first_lacking(_random_sentences(marked))
    limit = _LONGEST_SENTENCE if found is None else len(found)
    if limit > least and (shorter := first_lacking(all_shorter(limit))) is not None:
        found = shorter
    return None if found is None else Witness(found, len(found) <= least)


def _through(language: Language, wanted: set[ProductionId]) -> Analysis:
    """A grammar of those sentences. Each nonterminal has two more copies: above a wanted production, and below it."""
    grammar = language.grammar
    size = len(grammar.nonterminals)

    def below(body: tuple[Symbol, ...]) -> tuple[Symbol, ...]:
        return tuple(each if grammar.is_terminal(each) else each + 2 * size for each in body)

    productions, budget = [], Budget(_MOST_SYMBOLS, "")
    for production in language.analysis.sets.productions:
        head, body, _ = grammar.productions[production]
        productions += [Production(head, body), Production(head + 2 * size, below(body))]
        if production in wanted:
            productions.append(Production(head + size, below(body)))
            continue
        places = [at for at, symbol in enumerate(body) if not grammar.is_terminal(symbol)]
        budget.spend(len(places) * len(body))
        productions += (Production(head + size, (*body[:at], body[at] + size, *body[at + 1 :])) for at in places)
    return analysis_of(productions, grammar.start + size, grammar.terminal_count, len(grammar.names) + 2 * size)


def _through_each_production(analysis: Analysis) -> Iterator[Sentence]:
    surroundings = Surroundings(analysis)
    speller, budget = Speller(analysis.grammar, analysis.shortest), Budget(_STEPS_TO_SPELL, "")
    for production in sorted(analysis.sets.productions, key=surroundings.length_through):
        if surroundings.length_through(production) <= _LONGEST_SENTENCE:
            yield tuple(speller.sentence(surroundings.form_through(production, budget), budget))


def _random_sentences(analysis: Analysis) -> Iterator[Sentence]:
    """For a difference that shows only where several productions meet. Ever larger, and the same on every run."""
    random, grammar = Random(0), analysis.grammar
    speller, budget = Speller(grammar, analysis.shortest), Budget(_STEPS_TO_SPELL, "")
    for number in range(_RANDOM_SENTENCES):
        symbols = [grammar.start]
        for _ in range(4 + number * _MOST_RANDOM_CHOICES // _RANDOM_SENTENCES):
            budget.spend(1 + len(symbols) // 10)
            places = [at for at, symbol in enumerate(symbols) if symbol >= grammar.terminal_count]
            if not places:
                break
            at = random.choice(places)
            production = random.choice(analysis.sets.productions_of[symbols[at]])
            symbols[at : at + 1] = grammar.productions[production].body
        if analysis.shortest.length_of(symbols) <= _LONGEST_SENTENCE:
            yield tuple(speller.sentence(symbols, budget))
