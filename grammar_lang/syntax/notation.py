"""What the rest of gram may ask of a notation. The answers given here suit one that has nothing special to say."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Container, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from grammar_lang.analysis import Analysis
from grammar_lang.findings import Finding
from grammar_lang.grammar import Grammar, Symbol
from grammar_lang.syntax import tree
from grammar_lang.syntax.declarations import Declarations
from grammar_lang.syntax.directives import Form
from grammar_lang.syntax.neighbours import Neighbours
from grammar_lang.syntax.semantics import Semantics
from grammar_lang.syntax.symbols import SymbolTable
from grammar_lang.syntax.tree import Alternative, Directive, Rule, Statement, Token
from grammar_lang.text import Edit

if TYPE_CHECKING:
    from grammar_lang.syntax.document import Document
    from grammar_lang.syntax.lowering import Lowerer


class Export(NamedTuple):
    text: str
    notes: list[str]  # what the notation could not express


class RuleExpectation(NamedTuple):
    """The %expect and %expect-rr that stand in one alternative."""

    alternative: Alternative
    action: Token | None  # the mid-rule action that they speak of, if not of the alternative itself
    numbers: dict[str, Token]  # under "expect" and "expect-rr". The value of each is in decimal


class Snippet(NamedTuple):
    name: str
    meaning: str
    text: str
    begins_line: bool = True  # otherwise it stands within an alternative


class Writer(ABC):
    """A notation that `gram convert` can write."""

    name: str

    @abstractmethod
    def write(self, document: Document) -> Export:
        """The grammar of a document that is in another notation."""


class Notation(Writer):
    """A notation that gram reads as well."""

    suffixes: tuple[str, ...]
    language_ids: tuple[str, ...] = ()  # by which editors know it
    setting: str | None = None  # the key under `gram` that turns its analysis off
    example_rule: str  # for a file that has none yet
    lr1_directive = "%target lr1"  # which asks for a parser without the conflicts that merging states makes
    directive_forms: Mapping[str, Form] = {}  # those that the editor completes and explains
    snippets: Sequence[Snippet] = ()
    has_directives = True  # for precedence, expected conflicts, tokens and the start
    start_advice = "name it in `%start`"  # how to make a rule a start symbol
    precedence_name = "precedence"  # of what settles conflicts on purpose
    between_symbols = " "  # in a new alternative
    has_quantifiers = True  # `x*` and `x?`, besides or in place of brackets
    merges_duplicates = False  # its tool takes an alternative that is written twice for one
    refuses_reduce_reduce = False  # its tool builds no parser with such a conflict

    # Reading

    def recognises(self, text: str) -> bool:
        """Whether a text that has no file name is surely in this notation."""
        return False

    @abstractmethod
    def read(self, text: str) -> Document:
        """Never throws: what cannot be understood becomes a finding."""

    def reread(self, previous: Document, text: str) -> Document:
        return self.read(text)

    def among(self, document: Document, neighbours: Neighbours) -> Document:
        """The document with what it imports from the files beside it. `reread` keeps the neighbours."""
        return document

    @abstractmethod
    def symbol_table(self, statements: Sequence[Statement]) -> SymbolTable: ...

    def declarations(self, directives: Sequence[Directive], symbols: SymbolTable) -> Declarations:
        return Declarations(directives, symbols)

    def semantics(self, document: Document) -> Semantics | None:
        """The actions of the rules and the types of their values, if the notation has such. Keep the answer."""
        return None

    def lowerer(self, method: str) -> type[Lowerer] | None:
        """If its tool has its own way to write out EBNF for this method."""
        return None

    def analysis(self, grammar: Grammar) -> Analysis:
        return Analysis(grammar)

    # Defaults

    def targets(self, document: Document) -> list[str]:
        """The classes that the file itself asks for."""
        return document.declarations.targets

    def demands_targets(self, document: Document) -> bool:
        """False if the `targets` are only a guess, so that missing them is no error."""
        return True

    def checks_targets(self, document: Document) -> bool:
        """False if the file says that it is meant for a parser that takes any grammar."""
        return True

    def needs_no_rules(self, document: Document) -> bool:
        """Whether the file is of use without a rule, as one that others import terminals from."""
        return False

    def declares_precedence(self, document: Document) -> bool:
        """Whether anything in the file could settle a conflict on purpose."""
        return bool(document.declarations.precedence)

    def has_default_precedence(self, document: Document) -> bool:
        """Whether a production without %prec takes the precedence of its last terminal."""
        return True

    def keeps_unreachable_states(self, document: Document) -> bool:
        """Whether the states that precedence cuts off still count, with their conflicts."""
        return False

    def may_merge_lr1_states(self, document: Document) -> bool:
        """Whether the file's own parser is IELR(1). It has the conflicts of LR(1), but perhaps fewer times."""
        return False

    def builds_despite_conflicts(self, document: Document, method: str) -> bool:
        """Whether the file's own tool makes a parser by this method, and only warns of conflicts."""
        return False

    def rule_expectations(self, document: Document) -> Sequence[RuleExpectation]:
        return ()

    def rank(self, document: Document, alternative: Alternative) -> int:
        """Of two trees for one text, a GLR parser keeps that whose alternative ranks higher. 0 is no rank."""
        return 0

    def follows_every_choice(self, document: Document) -> bool:
        """Whether the file's own parser is a GLR parser, which settles no conflict by default."""
        return False

    def can_expect_reduce_reduce(self, document: Document) -> bool:
        """Whether %expect-rr has any effect."""
        return True

    def requires_declarations(self, document: Document) -> bool:
        """Whether a name with no rule and no declaration is an error, rather than a terminal."""
        return True

    # Checks

    def check(self, document: Document) -> Iterable[Finding]:
        """The findings that only this notation has."""
        return ()

    def about_conflict(self, document: Document, method: str, with_shift: bool) -> str:
        """What the file's own tool does with an LR conflict, if the user may not know."""
        return ""

    def glued_names(self, document: Document, names: Iterable[str]) -> dict[str, list[str]]:
        """Those of these undefined names that look like several symbols, each with its pieces."""
        return {}

    def doubted_tokens(self, document: Document, rule: Rule) -> Iterable[Token]:
        """Tokens that `check` doubts belong to the rule. Other checks leave them alone."""
        return ()

    def looks_at_comment(self, document: Document, comment: Token, edited: str) -> bool:
        """Whether changing the comment to the `edited` one could change a finding."""
        return False

    # Spelling

    @abstractmethod
    def empty_sign(self, document: Document) -> str:
        """For a file that has no empty alternative to copy it from."""

    def prime(self, document: Document, stem: str) -> str | None:
        """The sign that makes a new name from the stem, as in `E'`. None if a word is to be added instead."""
        return None

    def must_quote_last(self, document: Document, words: Sequence[str], ends_rule: bool) -> bool:
        """Whether the last word of a new alternative would read as something else if it were left bare."""
        return False

    def target_line(self, targets: Sequence[str]) -> str:
        return f"%target {' '.join(targets)}"

    def target_edits(self, document: Document, targets: Sequence[str]) -> list[Edit] | None:
        """None if the targets are set by a directive."""
        return None

    def ending_of(self, alternative: Alternative) -> str:
        """What stays at the end of the alternative when its symbols are rewritten."""
        return ""

    def why_rule_is_fixed(self, document: Document, head: Symbol, is_deleted: bool) -> str | None:
        """For a rule that no refactoring can rewrite, or delete."""
        return None

    def side_effects(self, before: Document, after: Document) -> Sequence[str]:
        """What an edit changes besides the grammar. Each is a clause about the result, with detail after a colon."""
        return ()

    def plain_level(self, document: Document) -> str:
        """The directive for a new level whose associativity does not matter."""
        return "precedence"

    def directive_ending(self, document: Document, offset: int) -> str:
        """What must follow a new directive at this place."""
        return ""

    def declared_by_level(self, document: Document, level: Directive, used: Container[Symbol]) -> list[str]:
        """What a %token must say in the place of this precedence line, which declares its terminals too."""
        if not self.requires_declarations(document):
            return []
        names = {document.symbols.of(token): token.text for token in level.arguments if token.type == tree.NAME}
        return [name for symbol, name in names.items() if symbol in used and symbol not in document.declarations.tokens]

    def token_declaration(self, name: str) -> str | None:
        """An example that gives the terminal a regular expression. None if that is left to another tool."""
        return None

    @abstractmethod
    def name_value(self, name: str) -> str:
        """The normal form of a name. Raises ValueError, with a message for the user, if it is none."""

    def why_name_is_fixed(self, name: str) -> str | None:
        """For the names that belong to the notation's own tool."""
        return None

    @abstractmethod
    def renaming(self, document: Document, symbol: Symbol, name: str) -> list[Edit]:
        """May raise ValueError, with a message for the user."""

    # Presenting and converting

    def coloured_statements(self, document: Document) -> Sequence[Statement]:
        """Those whose symbols the editor should colour by their meaning."""
        return document.statements

    def formatting(self, document: Document) -> list[Edit] | None:
        """None if files of this notation are left as they are."""
        return None

    def after_typing(self, document: Document, offset: int) -> list[Edit]:
        """What the editor should set right, now that a `:` or `=` has been typed before this place."""
        return []

    def losses(self, document: Document) -> list[str]:
        """Notes on what the file holds besides its grammar, which no other notation can take."""
        return []
