"""Spells the bodies of a sketch. In a file with EBNF, a new rule becomes a construct wherever it can be one."""

from collections import Counter
from collections.abc import Sequence

from grammar_lang.analysis.graph import components_with_edges, reachable
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.ll1.sketch import Body, Sketch
from grammar_lang.editing.option import Word, Words
from grammar_lang.grammar import Symbol
from grammar_lang.syntax.symbols import symbol_tokens
from grammar_lang.syntax.tree import Construct

_LONGEST_COPY = 6  # in symbols: a construct that would be written twice gets a rule if it is longer
_LONGEST_CONSTRUCT = 18


class EbnfWriter:
    def __init__(self, draft: Draft, before: Sketch, after: Sketch) -> None:
        self._draft, self._before, self._after = draft, before, after
        self._helpers = draft.study.main.helpers
        document = draft.document
        # Terminals are spelled as in a rule, since a directive may leave out quotes that a rule needs.
        tokens = (token for rule in reversed(document.rules) for token in reversed(symbol_tokens(rule)))
        self.names = {
            symbol: draft.word(symbol) if document.symbols.is_nonterminal(token) else Word(symbol, token.text)
            for token in tokens
            if (symbol := document.symbols.of(token)) is not None
        }
        written = [each for each in self._helpers.values() if isinstance(each, Construct)]
        self._signs = {operator.text for each in written for operator in each.operators}
        self._constructs = self._chosen_constructs() if document.ebnf else set(self._helpers)

    def is_construct(self, symbol: Symbol) -> bool:
        return symbol in self._constructs

    def is_unchanged(self, symbol: Symbol) -> bool:
        """Of the rule, and of the constructs in it."""

        def inner(head: Symbol) -> list[Symbol]:
            return [each for each in self._after.used_by(head) if each in self._helpers]

        return all(self._before.rules.get(each) == self._after.rules[each] for each in reachable([symbol], inner))

    def reads_as_written(self, body: Body) -> bool:
        return all(self.is_unchanged(each) for each in body if each in self._helpers)

    def _parts(self, symbol: Symbol) -> tuple[list[Body], list[Body]]:
        """`L -> x L | y` is any number of `x`, and then `y`."""
        bodies = self._after.rules[symbol]
        rounds = [body[:-1] for body in bodies if body[-1:] == (symbol,)]
        return rounds, [body for body in bodies if body[-1:] != (symbol,)]

    def _chosen_constructs(self) -> set[Symbol]:
        after, live = self._after, self._after.live()
        chosen = {each for each in live if each in after.models or each in self._helpers}
        movable = {each for each in chosen if not self.is_unchanged(each)}
        inside = {each: [symbol for part in self._parts(each) for body in part for symbol in body] for each in live}
        uses = Counter(symbol for symbols in inside.values() for symbol in symbols)
        while True:
            edges: list[list[Symbol]] = [[] for _ in range(live[-1] + 1)]
            for head in chosen:
                edges[head] = [each for each in inside[head] if each in chosen]
            groups = components_with_edges(edges)
            loop = next((group for group in groups if not set(group).isdisjoint(edges[group[0]])), None)
            if loop is None:
                break
            chosen.remove(min(movable.intersection(loop), key=lambda each: (-uses[each], each)))
        lengths: dict[Symbol, int] = {}
        for head in (*(each for each in sorted(chosen) if not edges[each]), *(group[0] for group in groups)):
            length = sum(lengths.get(each, 1) for each in inside[head])
            if head in movable and length > (_LONGEST_COPY if uses[head] > 1 else _LONGEST_CONSTRUCT):
                chosen.remove(head)
            else:
                lengths[head] = length
        return chosen

    def words(self, body: Body) -> Words:
        words: list[Word] = []
        for symbol in body:
            if symbol not in self._constructs:
                words.append(self.names[symbol])
                continue
            written = self._helpers.get(symbol)
            if isinstance(written, Construct) and self.is_unchanged(symbol):
                if written.optional or not written.repeated:
                    words += self._draft.words_of(written)
                    continue
                # `x+` was lowered to `x` and a loop. If both are still there, it stays.
                rounds, _ = self._parts(symbol)
                once = list(self.words(rounds[0])) if rounds else []
                if once and words[-len(once) :] == once:
                    words[-len(once) :] = self._draft.words_of(written)
                    continue
            words += self._new_construct(symbol)
        return tuple(words)

    def _new_construct(self, symbol: Symbol) -> list[Word]:
        rounds, ends = self._parts(symbol)
        words = [self._enclosed(rounds, "{}", "*")] if rounds else []
        solid = [body for body in ends if body]
        if len(ends) == 1:
            words += self.words(ends[0])
        elif len(solid) < len(ends):
            words.append(self._enclosed(solid, "[]", "?"))
        else:
            words.append(self._enclosed(solid, "()", ""))
        return words

    def _enclosed(self, bodies: Sequence[Body], brackets: str, quantifier: str) -> Word:
        """With brackets or with a quantifier, as the file has it."""
        choices = [self.words(body) for body in bodies]
        notation = self._draft.document.notation
        inside = " | ".join(notation.between_symbols.join(word.text for word in words) for words in choices)
        uses_brackets = not self._signs.isdisjoint("{[")
        prefers_brackets = brackets[0] in self._signs or "{" in self._signs or not notation.has_quantifiers
        if quantifier and quantifier not in self._signs and prefers_brackets:
            text = f"{brackets[0]} {inside} {brackets[1]}"
        elif quantifier and len(choices) == len(choices[0]) == 1 and choices[0][0].symbol is not None:
            text = inside + quantifier
        elif uses_brackets:
            text = f"( {inside} ){quantifier}"
        else:
            text = f"({inside}){quantifier}"
        return Word(text, text)
