"""The rules of a file in a form that refactorings can rewrite. `rewriter` turns the result into edits."""

from collections.abc import Iterable, Iterator
from weakref import WeakKeyDictionary

from grammar_lang.editing.naming import fresh_name
from grammar_lang.editing.option import Option, Word
from grammar_lang.editing.source import Source
from grammar_lang.grammar import Symbol
from grammar_lang.study import Study
from grammar_lang.syntax import tree
from grammar_lang.syntax.characters import normal_name
from grammar_lang.syntax.tree import Alternative, Construct, Element, Token
from grammar_lang.text import Edit
from grammar_lang.wording import code

MOST_OPTIONS = 1000
MOST_NEW_RULES = 2000


class Refused(Exception):
    """The refactoring cannot be done safely. The message says why, and what to do."""


def too_large(outcome: str) -> Refused:
    return Refused(f"That would give {outcome}. Work on one rule at a time, or by hand.")


_sources: WeakKeyDictionary[Study, Source] = WeakKeyDictionary()


class Draft:
    def __init__(self, study: Study) -> None:
        self.study = study
        self.document = study.document
        self.source = _sources.get(study) or _sources.setdefault(study, Source(study.document))
        self.semantics = self.source.semantics
        self.has_actions = self.semantics is not None and self.semantics.has_actions
        self.names = list(study.main.grammar.names)
        self.changed: dict[Symbol, list[Option]] = {}  # with no options, the rule is deleted
        self.models: dict[Symbol, Symbol] = {}  # for each new rule, the written one that it follows and looks like
        self.type_models: dict[Symbol, Symbol] = {}  # and the written symbol whose type it has
        self.new_start: Symbol | None = None
        self.other_edits: list[Edit] = []
        self.copied: set[Alternative] = set()  # those that were substituted somewhere
        self.dropped: set[Alternative] = set()  # those that are deleted on purpose, with their actions
        self.remarks: list[str] = []  # what else changes, each as a clause about the result
        self.refusals: list[Refused] = []  # of the parts that were left out
        self._taken = self.document.written_names

    def __getitem__(self, head: Symbol) -> list[Option]:
        return list(self.changed[head] if head in self.changed else self.written(head))

    def __setitem__(self, head: Symbol, options: Iterable[Option]) -> None:
        self.changed[head] = list(options)
        had = 0 if head in self.models else len(self.written(head))
        if len(self.changed[head]) > max(MOST_OPTIONS, had):
            raise too_large(f"{self.name(head)} more than {MOST_OPTIONS:,} alternatives")
        if len(self.models) > MOST_NEW_RULES:
            raise too_large(f"the grammar more than {MOST_NEW_RULES:,} new rules")
        if head not in self.models and self.changed[head] == self.written(head):
            del self.changed[head]
        elif reason := self.document.notation.why_rule_is_fixed(self.document, head, self.is_deleted(head)):
            del self.changed[head]
            raise Refused(reason)

    def copy(self) -> "Draft":
        other = Draft(self.study)
        other.take_over(self)
        return other

    def since(self, earlier: "Draft") -> "Draft":
        """With only the changes that were made after `earlier` was copied."""
        other = self.copy()
        other.changed = {head: each for head, each in self.changed.items() if each is not earlier.changed.get(head)}
        other.copied -= earlier.copied
        return other

    def new_options(self, earlier: "Draft | None") -> Iterator[tuple[Symbol, Option]]:
        """Those that are neither as written, nor taken over from that copy."""
        for head, options in self.changed.items():
            known = set(map(id, earlier.changed.get(head, ()))) if earlier else set()
            yield from (
                (head, each) for each in options if id(each) not in known and not self.is_as_written(head, each)
            )

    def take_over(self, other: "Draft") -> None:
        self.names, self.changed, self.models = list(other.names), dict(other.changed), dict(other.models)
        self.new_start, self.other_edits = other.new_start, list(other.other_edits)
        self.copied, self._taken = set(other.copied), other._taken
        self.type_models, self.dropped, self.remarks = dict(other.type_models), set(other.dropped), list(other.remarks)

    def written(self, head: Symbol) -> list[Option]:
        if head not in self.source.options:
            rules = self.document.rules_of[head]
            if any(rule.broken for rule in rules):
                raise Refused(f"The rule for {self.name(head)} has a syntax error. Mend that first.")
            self.source.options[head] = [self.option_of(each) for rule in rules for each in rule.alternatives]
        return self.source.options[head]

    def option_of(self, alternative: Alternative) -> Option:
        words = tuple(word for element in alternative.elements for word in self.words_of(element))
        prec = next(self.words_of(alternative.prec)) if alternative.prec else None
        steps = self.semantics.steps(alternative) if self.semantics and self.has_actions else ()
        return Option(words, prec, alternative, alternative, (alternative.opener.start,), steps)

    def is_as_written(self, head: Symbol, option: Option) -> bool:
        """Whether it is an alternative of that rule, and its text still says it."""
        if option.place is None or head in self.models:
            return False
        if head not in self.source.options_by_place:
            self.source.options_by_place[head] = {id(each.place): each for each in self.written(head)}
        return self.source.options_by_place[head].get(id(option.place)) == option

    def words_of(self, element: Element) -> Iterator[Word]:
        is_action = isinstance(element, Token) and element.type == tree.MID_ACTION
        key = ("action", element.start) if is_action else self.document.symbols.element_shape(element)
        if key is not None:
            text = self.document.spelled(element)  # comments are moved on their own
            if isinstance(element, Token) and element.type == tree.NAME and text.endswith('"'):
                text = element.value  # two of `T"` on a line would make a literal
            label = self.semantics.label(element) if self.semantics and isinstance(element, Token) else ""
            yield Word(key, text, element, element.start, label)

    def word(self, symbol: Symbol) -> Word:
        return Word(symbol, self.names[symbol])

    def name(self, symbol: Symbol) -> str:
        return code(self.names[symbol])

    def nonterminal(self, word: Word) -> Symbol | None:
        symbol = word.symbol
        return symbol if symbol is not None and symbol >= self.document.symbols.terminal_count else None

    @property
    def heads(self) -> list[Symbol]:
        return [head for head in (*self.document.rules_of, *self.models) if not self.is_deleted(head)]

    def chosen(self, head: Symbol | None) -> list[Symbol]:
        """The one that the user named, or else all."""
        return self.heads if head is None else [head]

    def is_deleted(self, head: Symbol) -> bool:
        return self.changed.get(head) == []

    @property
    def start(self) -> Symbol:
        return self.study.main.grammar.start if self.new_start is None else self.new_start

    @property
    def starts(self) -> tuple[Symbol, ...]:
        return (self.start, *self.study.main.grammar.other_starts)

    def add_rule(self, model: Symbol, options: Iterable[Option] = (), suffix: str = "tail", name: str = "") -> Symbol:
        """A new nonterminal, named after `model` unless `name` is given and free. It has the model's type."""
        self.type_models[len(self.names)] = self.typed_like(model)
        model = self.models.get(model, model)
        head = len(self.names)
        self.names.append(self.free_name(name, self.names[model], suffix))
        self._taken |= {normal_name(self.names[head])}
        self.models[head] = model
        self[head] = options
        return head

    def typed_like(self, symbol: Symbol) -> Symbol:
        """The written symbol whose type it has."""
        return self.type_models.get(symbol, symbol)

    def free_name(self, wanted: str, model: str, suffix: str) -> str:
        if wanted and normal_name(wanted) not in self._taken:
            return wanted
        return fresh_name(self.document, wanted or model, suffix, self._taken)

    def mentions(self, head: Symbol) -> Iterator[Symbol]:
        """The symbols that the rule uses, also inside EBNF constructs and broken rules."""
        tokens: Iterable[Token]
        if head in self.changed:
            words = [word for option in self.changed[head] for word in option.words]
            yield from (word.symbol for word in words if word.symbol is not None)
            constructs = [word.element for word in words if isinstance(word.element, Construct)]
            inner = (each for construct in constructs for each in tree.walk(construct.alternatives))
            tokens = (each for alternative in inner for each in alternative.elements if isinstance(each, Token))
        else:
            tokens = (token for rule in self.document.rules_of[head] for token in rule.tokens[1:])
        yield from (symbol for token in tokens if (symbol := self.document.symbols.of(token)) is not None)

    def without_ebnf(self, head: Symbol) -> list[Option]:
        """The options, for a refactoring that has to see every symbol. They may have actions."""
        options = self[head]
        constructs = (word for option in options for word in option.words if isinstance(word.element, Construct))
        if word := next(constructs, None):
            raise Refused(f"The rule for {self.name(head)} uses EBNF. Expand {code(word.text)} to plain rules first.")
        return options

    def plain(self, head: Symbol) -> list[Option]:
        """The same, for a refactoring that changes the shape of the trees, which no action survives."""
        options = self.without_ebnf(head)
        if any(option.has_action for option in options):
            raise Refused(
                f"The trees of {self.name(head)} would change shape, so its actions would run in another order or on "
                "other values. Rewrite this rule by hand."
            )
        is_located = self.has_actions and head in self.source.usage.locations
        if is_located and self.study.main.analysis.sets.nullable[head]:
            raise Refused(
                f"An action uses the location of {self.name(head)}, which would begin elsewhere if its trees changed "
                "shape. Rewrite this rule by hand."
            )
        return options

    def precedence_word(self, option: Option) -> Word | None:
        """The terminal that gives the option its precedence, if it has one."""
        terminals = (
            word for word in reversed(option.words) if word.symbol is not None and self.nonterminal(word) is None
        )
        word = option.prec
        if word is None and self.study.main.grammar.default_precedence:
            word = next(terminals, None)
        return word if word and word.symbol in self.document.declarations.precedence else None
