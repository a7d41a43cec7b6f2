"""The sentences of a grammar, shortest first."""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count

from grammar_lang.analysis.sets import Sets
from grammar_lang.budget import Budget
from grammar_lang.grammar import END, Symbol
from grammar_lang.parsing.general import GeneralMachine
from grammar_lang.parsing.lexer import Lexeme, error_token
from grammar_lang.study import Study

MOST_STEPS = 30_000_000  # symbols copied
Sentence = tuple[Symbol, ...]


def sentences(study: Study, wanted: int) -> Iterator[Sentence]:
    """Without those that precedence rules out, or that hold yacc's `error`."""
    view = study.view("lalr1")
    error = error_token(study.document)
    usable = [each for each in view.analysis.sets.productions if error not in view.grammar.productions[each].body]
    sets = view.analysis.sets if len(usable) == len(view.analysis.sets.productions) else Sets(view.grammar, usable)
    filters = bool(study.document.declarations.precedence)
    budget = Budget(MOST_STEPS, f"Finding more sentences takes more than {MOST_STEPS:,} steps")
    given: set[Sentence] = set()
    most = wanted
    while True:
        found = 0
        for sentence in _shortest_first(sets, most, budget):
            found += 1
            tokens = [Lexeme(each, "", 0) for each in (*sentence, END)]
            if sentence not in given and not (filters and isinstance(GeneralMachine(view).parse(tokens), tuple)):
                given.add(sentence)
                yield sentence
                if len(given) == wanted:
                    return
        if found < most:
            return
        most *= 4


def _shortest_first(sets: Sets, most: int, budget: Budget) -> Iterator[Sentence]:
    """Knuth's algorithm, keeping `most` strings for each symbol and for each prefix of a body.

    No more are needed: a part with that many short strings gives the whole as many.
    """
    grammar = sets.grammar
    strings: list[list[Sentence]] = [[] for _ in range(len(grammar.names) + 1)]
    nothing = len(grammar.names)
    joins: list[tuple[int, int, int]] = []  # a node, and the two whose strings it joins
    for production in sets.productions:
        head, body, _ = grammar.productions[production]
        prefix = nothing
        for symbol in body[:-1]:
            joins.append((len(strings), prefix, symbol))
            prefix = len(strings)
            strings.append([])
        joins.append((head, prefix, body[-1] if body else nothing))
    seen: list[set[Sentence]] = [set() for _ in strings]
    # A pair of indices waits at the node that has yet to find its string.
    waiting: list[list[tuple[int, int, int]]] = [[] for _ in strings]
    queue: list[tuple[int, int, int, int, int]] = []
    order = count()

    def offer(join: int, first: int, second: int) -> None:
        node, left, right = joins[join]
        if len(strings[node]) == most:
            return
        if first == len(strings[left]) or second == len(strings[right]):
            waiting[left if first == len(strings[left]) else right].append((join, first, second))
        else:
            heappush(queue, (len(strings[left][first]) + len(strings[right][second]), next(order), join, first, second))

    strings[: grammar.terminal_count] = [[(terminal,)] for terminal in range(grammar.terminal_count)]
    strings[nothing] = [()]
    for join in range(len(joins)):
        offer(join, 0, 0)
    while queue and len(strings[grammar.start]) < most:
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
            if node == grammar.start:
                yield string
        offer(join, first, second + 1)
        if not second:
            offer(join, first + 1, 0)
