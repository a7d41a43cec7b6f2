"""A draft with its LR table, made without printing the draft and reading it again."""

from collections.abc import Container
from dataclasses import replace
from itertools import product
from typing import NamedTuple, TypeAlias

from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.budget import Budget
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.option import Option
from grammar_lang.grammar import END, Production, ProductionId, Symbol, TerminalSet, members, settle
from grammar_lang.memo import once
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Construct

Source: TypeAlias = int  # the offset at which something was written


class Written(NamedTuple):
    """What a production of the trial is in the draft."""

    head: Symbol
    index_in_rule: int | None  # None for the helper of an EBNF construct
    positions: tuple[int | None, ...]  # the word of each symbol; None for one inside a construct
    sources: tuple[Source, ...]
    action_at: int | None = None  # for the empty rule of a mid-rule action: which word that is


class Trial:
    def __init__(self, draft: Draft, method: str, budget: Budget) -> None:
        """The budget is that of the search. A step that takes long to propose spends it too."""
        self.budget = budget
        self._indices: dict[Symbol, dict[int, int]] = {}  # of a rule's options, by the identity of their openers
        self.draft = draft
        self.method = method
        self.view = view = draft.study.view(method)
        self._names = list(draft.names)
        self._productions: list[Production] = []
        self._written: list[Written | ProductionId] = []  # a number stands for a production of the file, unchanged
        self._lower()
        if draft.changed:
            grammar = replace(view.grammar, names=tuple(self._names), productions=tuple(self._productions))
            self.analysis = draft.document.notation.analysis(grammar)
        else:
            self.analysis = view.analysis
        self.grammar = self.analysis.grammar

    @property
    def table(self) -> LRTable:
        return self.analysis.lr(self.method)

    def _lower(self) -> None:
        draft, view = self.draft, self.view
        done = set()
        for production, entry in enumerate(view.grammar.productions):
            head = entry.head
            if head in view.helpers and not isinstance(view.helpers[head], Construct):
                head = view.document.head_of(view.origins[production].rule) or head
            if head not in draft.changed:
                self._productions.append(entry)
                self._written.append(production)
            elif head not in done:
                done.add(head)
                self._lower_rule(head)
        for head in draft.models:
            self._lower_rule(head)

    def _lower_rule(self, head: Symbol) -> None:
        for index, option in enumerate(self.draft[head]):
            prec = option.prec.symbol if option.prec else None
            choices = [self._lowered(head, index, option, position) for position in range(len(option.words))]
            for parts in product(*choices):
                body = tuple(symbol for part in parts for symbol, _ in part)
                positions = tuple(position for part in parts for _, position in part)
                self._productions.append(Production(head, body, prec))
                self._written.append(Written(head, index, positions, option.sources))

    def _lowered(
        self, head: Symbol, index: int, option: Option, position: int
    ) -> list[tuple[tuple[Symbol, int | None], ...]]:
        """The strings of symbols that a word can be."""
        word = option.words[position]
        if word.symbol is not None and word.symbol == self.draft.document.symbols.end_token:
            return [((END, position),)]
        if word.symbol is not None:
            return [((word.symbol, position),)]
        if isinstance(word.element, Construct):
            return [tuple((symbol, None) for symbol in each) for each in self.view.variants_of(word.element)]
        if word.element is None or word.element.type != tree.MID_ACTION:
            return [()]
        action = len(self._names)
        self._names.append(word.text)
        self._productions.append(Production(action, ()))
        self._written.append(Written(head, index, (), (word.element.start,), action_at=position))
        return [((action, position),)]

    def written(self, production: ProductionId) -> Written:
        entry = self._written[production]
        if not isinstance(entry, Written):
            entry = self._written[production] = self._as_in_file(entry)
        return entry

    def _as_in_file(self, production: ProductionId) -> Written:
        origin, head = self.view.origins[production], self.view.grammar.productions[production].head
        if isinstance(origin.construct, Construct):
            return Written(head, None, (None,) * len(origin.parts), (origin.construct.start,))
        head = self.view.document.head_of(origin.rule) or head
        options = self.draft.written(head)
        if head not in self._indices:
            self._indices[head] = {id(each.place.opener): index for index, each in enumerate(options) if each.place}
        index = self._indices[head][id(origin.alternative.opener)]
        position_of = {id(word.element): position for position, word in enumerate(options[index].words)}
        if origin.construct:
            return Written(head, index, (), (origin.construct.start,), action_at=position_of[id(origin.construct)])
        positions = tuple(None if isinstance(part, Construct) else position_of.get(id(part)) for part in origin.parts)
        return Written(head, index, positions, options[index].sources)

    @once
    def never_reduced(self) -> Container[ProductionId]:
        if self.draft.document.notation.follows_every_choice(self.draft.document):
            return ()
        return self.table.never_reduced(by_default_too=True)

    @once
    def settlements(self) -> dict[ProductionId, dict[str, TerminalSet]]:
        """For each production, the lookaheads on which precedence chose its reduction, the shift, or neither."""
        found: dict[ProductionId, dict[str, TerminalSet]] = {}
        for production, terminals in self.table.settled.items():
            outcomes = found[production] = {}
            own = self.grammar.precedence_of(production)
            for terminal in members(terminals):
                outcome = str(settle(own, self.grammar.precedence[terminal]))
                outcomes[outcome] = outcomes.get(outcome, 0) | 1 << terminal
        return found
