"""Lark's LALR(1) lookaheads, which depart from those of DeRemer and Pennello (1982).

Where a state expects A, they pass what follows it down the productions of A that begin there. Lark passes it
down those that are under way there too. That can add lookaheads, and so conflicts, but none outside FOLLOW.
"""

from grammar_lang.analysis.lr.closures import StateId
from grammar_lang.analysis.lr.lookaheads import SUPPLY, Lookaheads, Node
from grammar_lang.grammar import Symbol, TerminalSet

# (state, _UNDER_WAY - dot, A): what follows A in the states that an item of A has been in since its first move.
_UNDER_WAY = -100


class WiderLookaheads(Lookaheads):
    def _supply(self, state: StateId, expected: Symbol) -> tuple[TerminalSet, list[Node]]:
        terminals, included = super()._supply(state, expected)
        return terminals, [*included, *((where, _UNDER_WAY - dot, head) for where, dot, head in included)]

    def _inclusions(self, node: Node) -> tuple[TerminalSet, list[Node]]:
        state, kind, head = node
        dot = _UNDER_WAY - kind
        if dot < 1:
            return super()._inclusions(node)
        automaton = self._automaton
        terminals, sources = self._flow(automaton.closures[state]).get(head, (0, ()))
        included = [(state, SUPPLY, source) for source in sources]
        if dot > 1:
            included += [(before, kind + 1, head) for before in automaton.kernel_sources[state]]
        return terminals, included
