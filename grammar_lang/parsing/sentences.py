"""The sentences of a grammar, shortest first."""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count

from grammar_lang.analysis.joins import binary_joins
from grammar_lang.analysis.sets import Sets
from grammar_lang.budget import Budget
from grammar_lang.grammar import END, Symbol
from grammar_lang.parsing.general import GeneralMachine
from grammar_lang.parsing.lexer import Lexeme
from grammar_lang.study import Study

MOST_STEPS = 30_000_000  # symbols copied
_STEPS_A_PARSED_TOKEN = 200
Sentence = tuple[Symbol, ...]


def sentences(study: Study, wanted: int) -> Iterator[Sentence]:
    """Of all the start symbols. Without those that precedence rules out, or that hold yacc's `error`."""
    view = study.view("lalr1")
    error = study.document.error_token
    usable = [each for each in view.analysis.sets.productions if error not in view.grammar.productions[each].body]
    sets = view.analysis.sets if len(usable) == len(view.analysis.sets.productions) else Sets(view.grammar, usable)
    has_precedence = bool(study.document.declarations.precedence)

    def is_ruled_out(sentence: Sentence) -> bool:
        tokens = [Lexeme(each, "", 0) for each in (*sentence, END)]
        roots = range(len(view.grammar.starts))
        return not any(GeneralMachine(view, root=root).accepts(tokens) for root in roots)

    budget = Budget(MOST_STEPS, f"Finding more sentences takes more than {MOST_STEPS:,} steps")
    given: set[Sentence] = set()
    ruled_out: set[Sentence] = set()
    most = wanted
    while True:
        found = 0
        for symbols in _shortest_first(sets, most, budget):
            found += 1
            sentence = _up_to_the_end(symbols)
            if sentence is None or sentence in given or sentence in ruled_out:
                continue
            if has_precedence and is_ruled_out(sentence):
                ruled_out.add(sentence)
                budget.spend(_STEPS_A_PARSED_TOKEN * len(sentence))  # precedence may leave no sentence at all
                continue
            given.add(sentence)
            yield sentence
            if len(given) == wanted:
                return
        if found < most:
            return
        most *= 4


def _up_to_the_end(symbols: Sentence) -> Sentence | None:
    """A rule may name the end of the input. None if something else comes after that."""
    if END not in symbols:
        return symbols
    end = symbols.index(END)
    return symbols[:end] if set(symbols[end:]) == {END} else None


def _shortest_first(sets: Sets, most: int, budget: Budget) -> Iterator[Sentence]:
    """Knuth's algorithm, keeping `most` strings for each symbol and for each prefix of a body.

    No more are needed: a part with that many short strings gives the whole as many.
    """
    grammar = sets.grammar
    joins, node_count = binary_joins(sets)
    nothing = len(grammar.names)
    whole = grammar.start
    if grammar.other_starts:
        whole, node_count = node_count, node_count + 1
        joins += [(whole, nothing, start) for start in grammar.starts]
    strings: list[list[Sentence]] = [[] for _ in range(node_count)]
    for terminal in range(grammar.terminal_count):
        strings[terminal] = [(terminal,)]
    strings[nothing] = [()]
    seen: list[set[Sentence]] = [set() for _ in strings]
    # A pair of indices waits at the node that has yet to find its string.
    waiting: list[list[tuple[int, int, int]]] = [[] for _ in strings]
    queue: list[tuple[int, int, int, int, int]] = []
    order = count()

    def offer(join: int, first: int, second: int) -> None:
        node, left, right = joins[join]
        if len(strings[node]) == most:
            return
        if first == len(strings[left]):
            waiting[left].append((join, first, second))
        elif second == len(strings[right]):
            waiting[right].append((join, first, second))
        else:
            length = len(strings[left][first]) + len(strings[right][second])
            heappush(queue, (length, next(order), join, first, second))

    for join in range(len(joins)):
        offer(join, 0, 0)
    while queue and len(strings[whole]) < most:
        length, _, join, first, second = heappop(queue)
        budget.spend(20 + length)
        node, left, right = joins[join]
        string = strings[left][first] + strings[right][second]
        if string not in seen[node] and len(strings[node]) < most:
            seen[node].add(string)
            strings[node].append(string)
            woken, waiting[node] = waiting[node], []
            for each in woken:
                offer(*each)
            if node == whole:
                yield string
        offer(join, first, second + 1)
        if not second:
            offer(join, first + 1, 0)
