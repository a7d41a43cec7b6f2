"""A file that has been read."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import islice

from grammar_lang.findings import Finding
from grammar_lang.grammar import END, Symbol
from grammar_lang.memo import once
from grammar_lang.syntax.declarations import Mention
from grammar_lang.syntax.neighbours import Neighbours
from grammar_lang.syntax.notation import Notation
from grammar_lang.syntax.symbols import SymbolTable, symbol_tokens
from grammar_lang.syntax.tree import LITERAL, PUNCTUATION, Directive, Element, Rule, Statement, Token
from grammar_lang.text import LineIndex, Span


class Document:
    neighbours: Neighbours | None = None
    # Rules that the file has without a statement of their own, such as imported ones. Their spans lie in this text.
    implied_rules: tuple[Rule, ...] = ()

    def __init__(
        self,
        notation: Notation,
        text: str,
        statements: Iterable[Statement] = (),
        comments: Iterable[Token] = (),
        problems: Iterable[Finding] = (),
        symbols: SymbolTable | None = None,
        previous: "Document | None" = None,
    ) -> None:
        """A reader may name the `previous` version if all that its notation lowers stands in the statements."""
        self.text = text
        self.notation = notation
        self.statements = tuple(statements)
        self.comments = tuple(comments)
        self.rules = tuple(statement for statement in self.statements if isinstance(statement, Rule))
        self.directives = tuple(statement for statement in self.statements if isinstance(statement, Directive))
        self.ebnf = any(directive.name == "ebnf" for directive in self.directives)
        self.edition: object = object()  # shared by the versions that are known to have the same grammar
        if previous and previous._says_the_same_as(self.statements):
            symbols, self.edition = previous.symbols.carried_to(self.statements), previous.edition
        self.symbols: SymbolTable = symbols or notation.symbol_table(self.statements)
        self.declarations = notation.declarations(self.directives, self.symbols)
        self.syntax_problems = tuple(problems)
        self.problems = (*self.syntax_problems, *self.declarations.problems)

    def _says_the_same_as(self, statements: Sequence[Statement]) -> bool:
        is_comparable = len(statements) == len(self.statements) and self.symbols.goes_by_text
        return is_comparable and all(map(Statement.says_the_same_as, self.statements, statements))

    @once
    def lines(self) -> LineIndex:
        return LineIndex(self.text)

    @once
    def rules_of(self) -> dict[Symbol, list[Rule]]:
        grouped: dict[Symbol, list[Rule]] = {}
        for rule in (*self.rules, *self.implied_rules):
            if (head := self.head_of(rule)) is not None:
                grouped.setdefault(head, []).append(rule)
        return grouped

    @once
    def starts(self) -> tuple[Symbol, ...]:
        """Empty if the file has no rule."""
        return self._find_starts()

    def _find_starts(self) -> tuple[Symbol, ...]:
        symbols = self.symbols
        declared = [each.token for each in self.declarations.starts if symbols.is_nonterminal(each.token)]
        if declared:
            return tuple(symbols.by_text[token.text] for token in declared)
        first_head = next((self.head_of(rule) for rule in self.rules if rule.has_separator), None)
        return () if first_head is None else (first_head,)

    @property
    def start(self) -> Symbol | None:
        return self.starts[0] if self.starts else None

    @once
    def occurrences(self) -> dict[Symbol, list[Token]]:
        return self._find_occurrences()

    def _find_occurrences(self) -> dict[Symbol, list[Token]]:
        found: dict[Symbol, list[Token]] = {}
        for statement in self.statements:
            for token in symbol_tokens(statement):
                if (symbol := self.symbols.of(token)) is not None:
                    found.setdefault(symbol, []).append(token)
        return found

    def is_mentioned_once(self, symbol: Symbol) -> bool:
        """Quicker than `occurrences`, since it places only the statements that spell the symbol."""
        if not self.symbols.goes_by_text:
            return len(self.occurrences[symbol]) == 1
        texts = {text for text, each in self.symbols.by_text.items() if each == symbol}
        spelling = (each for each in self.statements if not each.spellings.keys().isdisjoint(texts))
        mentions = (token for each in spelling for token in symbol_tokens(each) if token.text in texts)
        return len(list(islice(mentions, 2))) == 1

    @once
    def has_bare_punctuation(self) -> bool:
        return any(token.type == PUNCTUATION for token in self.symbols.in_rules)

    @once
    def written_names(self) -> frozenset[str]:
        return frozenset(token.value for token in self.symbols.first_spelling.values())

    @once
    def has_broken_rule(self) -> bool:
        return any(rule.broken for rule in self.rules)

    @once
    def error_token(self) -> Symbol | None:
        """yacc's `error`, unless the file gives that name a meaning of its own."""
        symbol = self.symbols.named("error")
        if symbol is None or symbol in self.declarations.patterns or not self.symbols.is_terminal(symbol):
            return None
        return symbol if all(token.text == "error" for token in self.occurrences[symbol]) else None

    def unused_terminals(self) -> dict[Symbol, Mention]:
        """Those that are declared, and that no rule uses."""
        declared = self.declarations.precedence_mentions | self.declarations.tokens
        return {
            terminal: mention
            for terminal, mention in declared.items()
            if terminal not in self.symbols.used_in_rules and not mention.directive.broken
        }

    def text_of(self, terminal: Symbol) -> str:
        """What a terminal without a regular expression matches. That is its alias, if it has one."""
        occurrences = self.occurrences[terminal]
        literals = (each for each in occurrences if each.type == LITERAL and each.value)
        return next(literals, occurrences[0]).value or '""'

    def spelled(self, element: Element) -> str:
        """Its text, without the comments in it."""
        text = element.span.of(self.text)
        for comment in reversed(self.comments_in(element.span)):
            text = text[: comment.start - element.start] + " " + text[comment.end - element.start :]
        return text

    def head_of(self, rule: Rule) -> Symbol | None:
        if rule.unmoved_head is None:
            return None
        symbol = self.symbols.by_text.get(rule.unmoved_head.text, END)
        return None if self.symbols.is_terminal(symbol) else symbol

    def head_span(self, nonterminal: Symbol) -> Span:
        return self.rules_of[nonterminal][0].tokens[0].span

    def statement_at(self, offset: int) -> Statement | None:
        index = bisect_right(self.statements, offset, key=lambda statement: statement.span.start) - 1
        return self.statements[index] if index >= 0 and self.statements[index].span.holds(offset) else None

    def tokens_at(self, offset: int) -> list[Token]:
        """The token under the cursor, then the one that ends there."""
        statement = self.statement_at(offset)
        if statement is None:
            return []
        index = bisect_right(statement.tokens, offset, key=lambda token: token.start)
        near = reversed(statement.tokens[max(0, index - 2) : index])
        return [token for token in near if token.span.holds(offset)]

    def symbol_at(self, offset: int) -> tuple[Token, Symbol] | None:
        for token in self.tokens_at(offset):
            symbol, statement = self.symbols.of(token), self.statement_at(token.start)
            if symbol is not None and statement and token in symbol_tokens(statement):
                return token, symbol
        return None

    def comments_in(self, span: Span) -> tuple[Token, ...]:
        first, last = (bisect_right(self.comments, edge - 1, key=lambda comment: comment.start) for edge in span)
        return self.comments[first:last]
