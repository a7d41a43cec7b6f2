"""All the sentences of a grammar, one length after another.

Each symbol, and each prefix of a body, keeps only the strings that are short enough to fit into such a sentence.
Sentences are kept as text, a character for each terminal, since Python joins and hashes that fastest.
"""

from collections.abc import Iterator
from itertools import count

from grammar_lang.analysis import Analysis
from grammar_lang.analysis.joins import binary_joins
from grammar_lang.budget import Budget
from grammar_lang.compare.language import Sentence
from grammar_lang.compare.surroundings import Surroundings


def as_sentence(text: str) -> Sentence:
    return tuple(map(ord, text))


def by_length(analysis: Analysis, budget: Budget) -> Iterator[set[str]]:
    """From length 0 on, without end. Raises LimitExceeded."""
    return map(_Strings(analysis, budget).sentences, count())


class _Strings:
    def __init__(self, analysis: Analysis, budget: Budget) -> None:
        self._budget = budget
        grammar = analysis.grammar
        self._start, nothing = grammar.start, len(grammar.names)
        joins, node_count = binary_joins(analysis.sets)
        self._least = least = analysis.shortest.length | {nothing: 0}
        around = Surroundings(analysis).length
        for node, left, right in joins:
            if node > nothing:
                least[node] = least[left] + least[right]
        for node, left, right in reversed(joins):
            if left > nothing:
                around[left] = around[node] + least[right]
        self._strings: list[dict[int, set[str]]] = [{} for _ in range(node_count)]  # by length
        for node, length in least.items():
            if grammar.is_terminal(node):
                self._strings[node][1] = {chr(node)}
            elif length == 0:
                self._strings[node][0] = {""}
        self._parts: dict[int, list[tuple[int, int]]] = {}
        # Where the other part can be empty, a node has the strings of a part, and perhaps needs them at the same time.
        self._heirs: dict[int, list[int]] = {}
        for node, left, right in joins:
            self._parts.setdefault(node, []).append((left, right))
            for part, other in ((left, right), (right, left)):
                if least[other] == 0 and around.get(part) == around[node]:
                    self._heirs.setdefault(part, []).append(node)
        self._levels: dict[int, list[int]] = {}
        for node in sorted(self._parts, key=lambda each: -around[each]):
            self._levels.setdefault(around[node], []).append(node)

    def sentences(self, length: int) -> set[str]:
        for around, nodes in self._levels.items():
            self._budget.spend(1 + len(nodes) // 10)
            if length > around:
                self._fill([each for each in nodes if self._least[each] <= length - around], length - around)
        return self._strings[self._start].get(length, set())

    def _fill(self, nodes: list[int], length: int) -> None:
        pending = []
        for node in nodes:
            if found := self._joined(node, length):
                self._strings[node][length] = found
                pending.append((node, found))
        for part, strings in pending:
            for heir in self._heirs.get(part, ()):
                self._budget.spend(1 + len(strings) // 2)
                own = self._strings[heir].setdefault(length, set())
                if new := strings - own:
                    own |= new
                    pending.append((heir, new))

    def _joined(self, node: int, length: int) -> set[str]:
        found: set[str] = set()
        for left, right in self._parts[node]:
            self._budget.spend(2 + len(self._strings[left]))
            for cut, beginnings in self._strings[left].items():
                if endings := self._strings[right].get(length - cut):
                    self._budget.spend(len(beginnings) * len(endings) * (1 + length // 200))
                    found.update([beginning + ending for beginning in beginnings for ending in endings])
        return found
