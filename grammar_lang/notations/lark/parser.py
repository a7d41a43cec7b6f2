"""Reads each statement of a `.lark` file alone, so that an error costs that statement only."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple, NoReturn

from grammar_lang.findings import Finding, syntax_error
from grammar_lang.notations.lark.elements import LEAST_LONG_RANGE, CharacterRange, repeat_of, size_of, use_of
from grammar_lang.notations.lark.scanner import MODIFIERS, NUMBER, SIGN, is_terminal_name, scan
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Alternative, Construct, Element, Token
from grammar_lang.text import Span
from grammar_lang.wording import code

_DEEPEST = 40
_MOST_SYMBOLS_IN_A_RANGE = 100_000
_CLOSERS = {"(": ")", "[": "]"}


@dataclass
class Parsed:
    """One statement. A broken one has whatever was read before its error."""

    tokens: list[Token]
    keyword: str = ""  # such as `%extend`
    head: Token | None = None
    modifiers: str = ""
    parameters: list[Token] = field(default_factory=list)
    priority: int = 0
    alternatives: tuple[Alternative, ...] = ()
    module: list[Token] = field(default_factory=list)
    is_relative: bool = False
    names: list[tuple[Token, Token]] = field(default_factory=list)  # imported or declared: there, and here
    problem: Finding | None = None


class ParsedFile(NamedTuple):
    statements: list[Parsed]
    comments: list[Token]


@lru_cache(maxsize=16)  # imported files seldom change between two edits
def parse(text: str) -> ParsedFile:
    statements, comments = scan(text)
    return ParsedFile([_Parser(tokens).run() for tokens in statements], comments)


class _Broken(Exception):
    pass


class _Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self._tokens = [*tokens, Token("END", "", "", *tokens[-1].span)]
        self._at = 0
        self._parsed = Parsed(tokens)
        self._in_terminal = False

    @property
    def _next(self) -> Token:
        return self._tokens[self._at]

    def _take(self) -> Token:
        self._at += 1
        return self._tokens[self._at - 1]

    def _accept(self, sign: str) -> Token | None:
        return self._take() if self._next.type == SIGN and self._next.text == sign else None

    def _fail(self, message: str, token: Token | None = None) -> NoReturn:
        token = token or self._next
        self._parsed.problem = syntax_error(token.span, token.value if token.type == tree.INVALID else message)
        raise _Broken

    def _expect(self, kind: str, message: str) -> Token:
        return self._take() if self._next.type == kind else self._fail(message)

    def _close(self, opener: Token, sign: str) -> Token:
        if self._next.type == "END":
            self._fail(
                f"This is not closed. Add {code(sign)}; a rule goes on only on a line that begins with `|`.", opener
            )
        return self._accept(sign) or self._fail(f"Close the {code(opener.text)} with {code(sign)} before this.")

    def _number(self) -> int:
        if len(self._next.text) > 18 and self._next.type == NUMBER:
            self._fail("This number is too large. Write a smaller one.")
        return int(self._expect(NUMBER, "A whole number is missing here, as in `rule.2:` or `item~1..3`.").text)

    def _list(self, item: Callable[[], Token]) -> list[Token]:
        items = [item()]
        while self._accept(","):
            items.append(item())
        return items

    def _name(self) -> Token:
        return self._expect(tree.NAME, "A name is missing here. Write that of a rule or of a terminal.")

    def _lower_name(self) -> Token:
        if self._next.type != tree.NAME or is_terminal_name(self._next.text):
            self._fail("An alias or a parameter is a name in lower case. Write one here.")
        return self._take()

    def run(self) -> Parsed:
        try:
            self._statement()
            if self._next.type == MODIFIERS:
                self._fail(
                    f"Before a name, {code(self._next.text)} begins a rule. Put a space after it, or a new line before."
                )
            if self._next.type != "END":
                self._fail(f"{code(self._next.text)} cannot stand here. Quote it, delete it, or begin a new line.")
        except _Broken:
            self._parsed.alternatives = ()
        return self._parsed

    def _statement(self) -> None:
        parsed = self._parsed
        if self._next.type == tree.DIRECTIVE:
            parsed.keyword = self._take().text
        if parsed.keyword == "%import":
            self._import()
        elif parsed.keyword == "%declare":
            while not parsed.names or self._next.type == tree.NAME:
                name = self._name()
                parsed.names.append((name, name))
        elif parsed.keyword == "%ignore":
            self._in_terminal = True
            parsed.alternatives = self._alternatives(parsed.tokens[0], 0)
        else:
            self._definition()

    def _import(self) -> None:
        parsed = self._parsed
        parsed.is_relative = self._accept(".") is not None
        parsed.module.append(self._name())
        while self._accept("."):
            parsed.module.append(self._name())
        if opener := self._accept("("):
            parsed.names = [(each, each) for each in self._list(self._name)]
            self._close(opener, ")")
        elif len(parsed.module) == 1:
            example = code(f"%import {'.' if parsed.is_relative else ''}{parsed.module[0].text}.NAME")
            self._fail(f"This imports nothing. Name a rule or a terminal, as in {example}.", parsed.module[0])
        else:
            name = parsed.module.pop()
            parsed.names = [(name, self._name() if self._accept("->") else name)]

    def _definition(self) -> None:
        parsed = self._parsed
        if self._next.type == MODIFIERS:
            parsed.modifiers = self._take().text
        head = self._expect(tree.NAME, "A line begins with a name and `:`, or with `|` to go on with the rule above.")
        self._in_terminal = is_terminal_name(head.text)
        if self._next.type == tree.NAME and self._next.start == head.end:
            self._fail(
                "A name is all lower case, for a rule, or all upper case, for a terminal. Change this one.", head
            )
        if self._next.type == tree.SEPARATOR or self._next.text in ("{", ".", "->", "="):
            parsed.head = head
        if not self._in_terminal and (opener := self._accept("{")):
            parsed.parameters = self._list(self._lower_name)
            self._close(opener, "}")
        if self._accept("."):
            parsed.priority = self._number()
        if self._next.type != tree.SEPARATOR:
            self._fail(
                f"Write `:` after {code(head.text)}. To go on with the rule above, end its line with `\\`.", head
            )
        parsed.alternatives = self._alternatives(self._take(), 0)
        if parsed.modifiers and self._in_terminal:
            self._fail(f"{code(parsed.modifiers)} is for rules. Delete it.", head)
        if "?" in parsed.modifiers and head.text.startswith("_"):
            self._fail("A rule that begins with `_` is always inlined, so Lark refuses its `?`. Delete that.", head)

    def _alternatives(self, opener: Token, depth: int) -> tuple[Alternative, ...]:
        found = [self._alternative(opener, depth)]
        while self._next.type == tree.BAR:
            found.append(self._alternative(self._take(), depth))
        return tuple(found)

    def _alternative(self, opener: Token, depth: int) -> Alternative:
        elements: list[Element] = []
        while self._next.type in (tree.NAME, tree.LITERAL) or self._next.text in _CLOSERS:
            elements.append(self._quantified(self._atom(depth)))
        if arrow := self._accept("->"):
            if self._in_terminal or depth:
                self._fail("Only a whole alternative of a rule can have an alias. Move it there, or delete it.", arrow)
            name = self._lower_name()
            elements.append(Token(tree.ACTION, f"-> {name.text}", name.text, arrow.start, name.end))
        if not elements:
            return Alternative(opener, (), None, opener.end, opener.end)
        return Alternative(opener, tuple(elements), None, elements[0].start, elements[-1].end)

    def _atom(self, depth: int) -> Element:
        if self._next.text not in _CLOSERS:
            return self._value(depth)
        if depth == _DEEPEST:
            self._fail("These brackets are nested too deeply. Give the inner part a name of its own.")
        opener = self._take()
        alternatives = self._alternatives(opener, depth + 1)
        closer = self._close(opener, _CLOSERS[opener.text])
        return Construct(alternatives, opener.text == "[", False, (opener, closer), opener.start, closer.end)

    def _value(self, depth: int) -> Token:
        if self._next.type not in (tree.NAME, tree.LITERAL) or depth > _DEEPEST:
            self._fail("An argument is one name, string or regular expression. Give anything else a rule of its own.")
        first = self._take()
        if first.type == tree.NAME and not is_terminal_name(first.text) and (opener := self._accept("{")):
            arguments = self._list(lambda: self._value(depth + 1))
            return use_of(first, arguments, Span(first.start, self._close(opener, "}").end))
        if first.text.startswith('"') and self._accept(".."):
            if self._next.type != tree.LITERAL or not self._next.text.startswith('"'):
                self._fail('A range ends with a string, as in `"a".."z"`.')
            last = self._take()
            text = f"{first.text}..{last.text}"
            characters = CharacterRange(tree.LITERAL, text, text, first.start, last.end)
            characters.ends = first.text[1:-1], last.text[1:-1]
            return characters
        return first

    def _quantified(self, atom: Element) -> Element:
        if self._next.text == "~":
            return self._repeat(atom)
        if self._next.type != tree.QUANTIFIER:
            return atom
        sign = self._take()
        alternatives: tuple[Alternative, ...] = (Alternative(sign, (atom,), None, *atom.span),)
        operators: tuple[Token, ...] = (sign,)
        if isinstance(atom, Construct) and not atom.optional:
            alternatives, operators = atom.alternatives, (*atom.operators, sign)
        return Construct(alternatives, sign.text != "+", sign.text != "?", operators, atom.start, sign.end)

    def _repeat(self, atom: Element) -> Element:
        first, tilde = self._at, self._take()
        least = most = self._number()
        if self._accept(".."):
            most = self._number()
            if not 0 <= least <= most:
                self._fail(f"{least}..{most} is no range. Write the smaller number first, and none below 0.", tilde)
        rows = most - least + 1 if most < LEAST_LONG_RANGE else 1
        if size_of(atom) * most * rows > _MOST_SYMBOLS_IN_A_RANGE:
            self._fail("This range is too large to analyse. Write `+` or `*`, and count afterwards.", tilde)
        operators = tuple(self._tokens[first : self._at])
        return repeat_of(atom, least, most, operators, Span(atom.start, operators[-1].end))
