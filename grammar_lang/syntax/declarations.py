"""What the directives of a file declare."""

import re
import warnings
from collections.abc import Iterable
from typing import NamedTuple, cast

from grammar_lang.classes import class_named
from grammar_lang.findings import Code, Finding, Related, Severity, syntax_error
from grammar_lang.grammar import Associativity, Precedence, Symbol
from grammar_lang.syntax import tree
from grammar_lang.syntax.directives import FORMS, PRECEDENCE_DIRECTIVES
from grammar_lang.syntax.symbols import SymbolTable, symbol_tokens
from grammar_lang.syntax.tree import Directive, Token
from grammar_lang.wording import code


class Mention(NamedTuple):
    directive: Directive
    token: Token


class Expectation(NamedTuple):
    directive: Directive
    number: int


class Declarations:
    def __init__(self, directives: Iterable[Directive], symbols: SymbolTable) -> None:
        self.targets: list[str] = []
        self.starts: list[Mention] = []  # each names another symbol
        self.tokens: dict[Symbol, Mention] = {}
        self.patterns: dict[Symbol, re.Pattern[str]] = {}
        self.skips: list[re.Pattern[str]] = []
        self.levels: list[Directive] = []  # loosest first
        self.precedence: dict[Symbol, Precedence] = {}
        self.precedence_mentions: dict[Symbol, Mention] = {}
        self.expected: dict[str, Expectation] = {}  # under "expect" and "expect-rr"
        self.problems: list[Finding] = []
        self._symbols = symbols
        for directive in directives:
            # Even a broken list declares its names, or each use of them would be reported as well.
            if directive.name == "token":
                self._read_tokens(directive)
            elif directive.name in PRECEDENCE_DIRECTIVES:
                self._read_level(directive)
            elif not directive.broken:
                self._read_setting(directive)

    @property
    def start(self) -> Mention | None:
        return self.starts[0] if self.starts else None

    @property
    def expected_conflicts(self) -> tuple[int, int] | None:
        """Shift/reduce and reduce/reduce. As in Bison, declaring one expects none of the other."""
        if not self.expected:
            return None
        numbers = {name: expectation.number for name, expectation in self.expected.items()}
        return numbers.get("expect", 0), numbers.get("expect-rr", 0)

    def _read_setting(self, directive: Directive) -> None:
        match directive.name:
            case "target":
                for argument in directive.arguments:
                    self._read_target(argument)
            case "start":
                self._read_start(directive)
            case "skip":
                if pattern := self._compile(directive.arguments[0]):
                    self.skips.append(pattern)
            case "expect" | "expect-rr":
                self._read_expectation(directive)

    def _read_start(self, directive: Directive) -> None:
        if self._is_first(directive, self.start.directive if self.start else None):
            self.starts.append(Mention(directive, directive.arguments[0]))

    def _read_expectation(self, directive: Directive) -> None:
        before, number = self.expected.get(directive.name), directive.arguments[0]
        if not re.fullmatch(r"[0-9]{1,9}", number.text):
            self.problems.append(syntax_error(number.span, FORMS[directive.name].usage(directive.keyword.text)))
        elif self._is_first(directive, before.directive if before else None):
            self.expected[directive.name] = Expectation(directive, int(number.text))

    def _read_target(self, argument: Token) -> None:
        try:
            target = class_named(argument.text)
        except ValueError as error:
            self.problems.append(syntax_error(argument.span, str(error)))
            return
        if target not in self.targets:
            self.targets.append(target)

    def _read_tokens(self, directive: Directive) -> None:
        terminal = None
        for argument in directive.arguments:
            if argument.type in tree.SYMBOL_TYPES:
                terminal = self._terminal(directive, argument)
                if terminal is not None:
                    self.tokens.setdefault(terminal, Mention(directive, argument))
            elif argument.type != tree.REGEX:
                continue
            elif terminal in self.patterns:
                name = code(self._symbols.names[terminal])
                self._invalid(argument, f"{name} already has a regular expression. Join the two with `|`.")
            elif (pattern := self._compile(argument)) and terminal is not None:
                self.patterns[terminal] = pattern

    def _read_level(self, directive: Directive) -> None:
        self.levels.append(directive)
        precedence = Precedence(len(self.levels), cast(Associativity, directive.name))
        for argument in symbol_tokens(directive):
            terminal = self._terminal(directive, argument)
            if terminal in self.precedence:
                message = (
                    f"{code(argument.text)} already has a precedence. Delete one of the two; for a prefix use, "
                    "declare a name of its own and write `%prec NAME` on that alternative."
                )
                self._invalid(argument, message, self.precedence_mentions[terminal].token)
            elif terminal is not None:
                self.precedence[terminal] = precedence
                self.precedence_mentions[terminal] = Mention(directive, argument)

    def _terminal(self, directive: Directive, argument: Token) -> Symbol | None:
        if self._symbols.is_nonterminal(argument):
            message = (
                f"{code(argument.text)} has a rule, but {code(directive.keyword.text)} is for terminals. "
                "Take it out of this line, or rename the rule."
            )
            self._invalid(argument, message)
            return None
        return self._symbols.of(argument)

    def _is_first(self, directive: Directive, before: Directive | None) -> bool:
        if before is not None:
            keyword = directive.keyword
            self._invalid(keyword, f"{code(keyword.text)} is given twice. Delete one.", before.keyword)
        return before is None

    def _invalid(self, token: Token, message: str, first: Token | None = None) -> None:
        related = (Related(first.span, "The first one, which counts"),) if first else ()
        self.problems.append(Finding(Code.INVALID_DECLARATION, Severity.ERROR, token.span, message, related))

    def _compile(self, regex: Token) -> re.Pattern[str] | None:
        source, _, flags = regex.text[1:].rpartition("/")
        try:
            if set(flags) - set("ims"):
                raise re.error("only the flags i, m and s can follow it")
            with warnings.catch_warnings(action="ignore"):
                return re.compile(f"(?{flags}){source}" if flags else source)
        except (re.error, RecursionError, OverflowError) as error:
            reason = error.msg if isinstance(error, re.error) else "it is too large"
            message = f"This is not a valid regular expression: {reason}. Write it as for Python's `re`."
            self.problems.append(syntax_error(regex.span, message))
            return None
