"""From a draft to a sketch, and back to options. What the sketch leaves alone stays as it was written."""

from collections.abc import Hashable

from grammar_lang.editing.current import symbols_of
from grammar_lang.editing.draft import Draft, Refused
from grammar_lang.editing.ll1.ebnf_writing import EbnfWriter
from grammar_lang.editing.ll1.sketch import Body, Sketch
from grammar_lang.editing.merging import is_free_of_code
from grammar_lang.editing.option import Option
from grammar_lang.editing.safety import settled_alternatives
from grammar_lang.grammar import Symbol
from grammar_lang.syntax.tree import Construct


class Sketching:
    """The draft must have no changes yet. In the sketch, each EBNF construct is a nonterminal."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._view = view = draft.study.main
        self._first_alike = self._equal_constructs()
        useful = view.analysis.sets.productions_of
        rules = {
            head: tuple(self._shared(view.grammar.productions[each].body) for each in useful[head])
            for head in view.grammar.nonterminals
            if useful[head]
        }
        fixed = frozenset(filter(self._is_fixed, rules)) | self._settled()
        known = {frozenset(bodies): head for head, bodies in reversed(rules.items()) if head not in fixed}
        known |= {frozenset([(head,)]): head for head in rules}
        self.sketch = Sketch(view.grammar, rules, fixed, {}, {}, known)

    def _equal_constructs(self) -> dict[Symbol, Symbol]:
        view = self._view
        first: dict[Hashable, Symbol] = {}
        found = {}
        for helper, element in view.helpers.items():
            # `(a | b)+` has two helpers: the choice, and the loop.
            role = view.origins[view.grammar.productions_of[helper][-1]].role
            found[helper] = first.setdefault((view.document.symbols.element_shape(element), role), helper)
        return found

    def symbol(self, symbol: Symbol) -> Symbol:
        """The sketch's name for a symbol of the view."""
        return self._first_alike.get(symbol, symbol)

    def _shared(self, body: Body) -> Body:
        return tuple(map(self.symbol, body))

    def _is_fixed(self, head: Symbol) -> bool:
        view = self._view
        if len(view.analysis.sets.productions_of[head]) < len(view.grammar.productions_of[head]):
            return True  # an alternative that derives nothing yet would be lost
        if head in view.helpers:
            return not isinstance(view.helpers[head], Construct)
        return head in view.grammar.unfinished or not is_free_of_code(self._draft, head)

    def _settled(self) -> frozenset[Symbol]:
        view = self._view
        productions = (view.production_of[each] for each in settled_alternatives(self._draft.study))
        return frozenset(view.grammar.productions[each].head for each in productions)

    def write(self, result: Sketch) -> None:
        """Makes the draft say what the result says."""
        draft, view, before = self._draft, self._view, self.sketch
        result = self._without_lone_constructs(result)
        live = result.live()
        gone = set(before.live()).difference(live, view.helpers)
        if stranded := gone & self._mentioned_by_the_useless():
            raise Refused(
                f"{draft.name(min(stranded))} would be left to rules that no sentence uses. Remove those first."
            )
        writer = EbnfWriter(draft, before, result)
        heads = {each: each for each in live if each in view.written_nonterminals}
        for symbol in live:
            if symbol not in heads and not writer.is_construct(symbol):
                model = self._written_model(result, symbol)
                if model in gone and not draft.document.ebnf:
                    gone.remove(model)
                    heads[symbol] = model
                else:
                    heads[symbol] = draft.add_rule(model)
        for symbol, head in heads.items():
            writer.names[symbol] = draft.word(head)
        for symbol, head in heads.items():
            if head != symbol or not writer.is_unchanged(symbol):
                draft[head] = self._options(writer, head, result.rules[symbol])
        for head in sorted(gone):
            draft[head] = []

    def _without_lone_constructs(self, sketch: Sketch) -> Sketch:
        """In a rule that changes anyway, `a | [ b | c ]` is `a | b | c | ε`."""

        def spread(body: Body) -> tuple[Body, ...]:
            is_construct = len(body) == 1 and body[0] in self._view.helpers and sketch.is_open(body[0])
            return sketch.rules[body[0]] if is_construct and body[0] not in sketch.used_by(body[0]) else (body,)

        result = sketch.copy()
        for head, bodies in sketch.rules.items():
            if len(bodies) > 1 and bodies != self.sketch.rules.get(head):
                result.rules[head] = tuple(each for body in bodies for each in spread(body))
        return result

    def _mentioned_by_the_useless(self) -> set[Symbol]:
        grammar, useful = self._view.grammar, set(self._view.analysis.sets.productions)
        useless = (each for number, each in enumerate(grammar.productions) if number not in useful)
        return {*grammar.mentioned_by_unfinished, *(symbol for each in useless for symbol in each.body)}

    def _written_model(self, result: Sketch, symbol: Symbol) -> Symbol:
        while symbol in result.models:
            symbol = result.models[symbol]
        view = self._view
        if symbol in view.helpers:
            return view.document.head_of(view.origins[view.grammar.productions_of[symbol][0]].rule) or symbol
        return symbol

    def _options(self, writer: EbnfWriter, head: Symbol, bodies: tuple[Body, ...]) -> list[Option]:
        draft = self._draft
        written = [] if head in draft.models else draft.written(head)
        by_body = {self._shared(symbols_of(draft, each.words)): each for each in reversed(written)}
        kept = {body: by_body[body] for body in bodies if body in by_body and writer.reads_as_written(body)}
        vacated = (each.place for each in written if each not in kept.values())
        return [kept.get(body) or Option(writer.words(body), place=next(vacated, None)) for body in bodies]
