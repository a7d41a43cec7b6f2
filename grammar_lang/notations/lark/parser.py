"""Reads each statement of a `.lark` file alone, so that an error costs that statement only."""

from collections.abc import Callable
from typing import NoReturn

from grammar_lang.findings import syntax_error
from grammar_lang.notations import limits
from grammar_lang.notations.lark.elements import CharacterRange, repeat_of, use_of
from grammar_lang.notations.lark.scanner import MODIFIERS, NUMBER, SIGN, WORD, is_terminal_name
from grammar_lang.notations.lark.statements import Body, Parsed, Parts
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Alternative, Construct, Element, Token
from grammar_lang.text import Span
from grammar_lang.wording import code

_DEEPEST = 40
_CLOSERS = {"(": ")", "[": "]"}


def parse_statement(tokens: list[Token]) -> Parsed:
    parser = _Parser(tokens)
    parts = parser.run()
    parameters = {each.text for each in parts.parameters}
    words = {*parser.words, *parts.module, *(there for there, here in parts.names if there is not here)}
    if parser.in_terminal or parts.problem:
        words.update(each for each in tokens if each.type == tree.LITERAL)
    if words or parameters:
        tokens = [each._replace(type=WORD) if each in words or each.text in parameters else each for each in tokens]
    return Parsed(tuple(tokens), parts)


class _Broken(Exception):
    pass


class _Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self._tokens = [*tokens, Token("END", "", "", *tokens[-1].span)]
        self._at = 0
        self._next = tokens[0]
        self._parts = Parts()
        self.in_terminal = False
        self.words: list[Token] = []  # the aliases, and the ends of ranges

    def _take(self) -> Token:
        taken = self._next
        self._at += 1
        self._next = self._tokens[self._at]
        return taken

    def _accept(self, sign: str) -> Token | None:
        return self._take() if self._next.type == SIGN and self._next.text == sign else None

    def _fail(self, message: str, token: Token | None = None) -> NoReturn:
        token = token or self._next
        self._parts.problem = syntax_error(token.span, token.value if token.type == tree.INVALID else message)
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

    def run(self) -> Parts:
        try:
            self._statement()
            if self._next.type == MODIFIERS:
                self._fail(
                    f"Before a name, {code(self._next.text)} begins a rule. Put a space after it, or a new line before."
                )
            if self._next.type != "END":
                self._fail(f"{code(self._next.text)} cannot stand here. Quote it, delete it, or begin a new line.")
        except _Broken:
            self._parts.body = Body()
        return self._parts

    def _statement(self) -> None:
        parts = self._parts
        if self._next.type == tree.DIRECTIVE:
            parts.keyword = self._take().text
        if parts.keyword == "%import":
            self._import()
        elif parts.keyword == "%declare":
            while not parts.names or self._next.type == tree.NAME:
                name = self._name()
                parts.names.append((name, name))
        elif parts.keyword == "%ignore":
            self.in_terminal = True
            parts.body = Body(self._alternatives(self._tokens[0], 0))
        else:
            self._definition()

    def _import(self) -> None:
        parts = self._parts
        parts.is_relative = self._accept(".") is not None
        parts.module.append(self._name())
        while self._accept("."):
            parts.module.append(self._name())
        if opener := self._accept("("):
            parts.names = [(each, each) for each in self._list(self._name)]
            self._close(opener, ")")
        elif len(parts.module) == 1:
            example = code(f"%import {'.' if parts.is_relative else ''}{parts.module[0].text}.NAME")
            self._fail(f"This imports nothing. Name a rule or a terminal, as in {example}.", parts.module[0])
        else:
            name = parts.module.pop()
            parts.names = [(name, self._name() if self._accept("->") else name)]

    def _definition(self) -> None:
        parts = self._parts
        if self._next.type == MODIFIERS:
            parts.modifiers = self._take().text
        head = self._expect(tree.NAME, "A line begins with a name and `:`, or with `|` to go on with the rule above.")
        self.in_terminal = is_terminal_name(head.text)
        if self._next.type == tree.NAME and self._next.start == head.end:
            self._fail(
                "A name is all lower case, for a rule, or all upper case, for a terminal. Change this one.", head
            )
        if self._next.type == tree.SEPARATOR or self._next.text in ("{", ".", "->", "="):
            parts.head = head
        if not self.in_terminal and (opener := self._accept("{")):
            parts.parameters = self._list(self._lower_name)
            self._close(opener, "}")
        if self._accept("."):
            parts.priority = self._number()
        if self._next.type != tree.SEPARATOR:
            self._fail(
                f"Write `:` after {code(head.text)}. To go on with the rule above, end its line with `\\`.", head
            )
        parts.body = Body(self._alternatives(self._take(), 0))
        if parts.modifiers and self.in_terminal:
            self._fail(f"{code(parts.modifiers)} is for rules. Delete it.", head)
        if "?" in parts.modifiers and head.text.startswith("_"):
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
        if too_many := limits.of_row(elements):
            self._parts.problem = too_many
            raise _Broken
        if arrow := self._accept("->"):
            if self.in_terminal or depth:
                self._fail("Only a whole alternative of a rule can have an alias. Move it there, or delete it.", arrow)
            name = self._lower_name()
            self.words.append(name)
            elements.append(Token(tree.ACTION, f"-> {name.text}", name.text, arrow.start, name.end))
        if not elements:
            return Alternative(opener, (), None, opener.end, opener.end)
        return Alternative(opener, tuple(elements), None, elements[0].start, elements[-1].end)

    def _atom(self, depth: int) -> Element:
        if self._next.text not in _CLOSERS:
            return self._value(depth)
        if depth == _DEEPEST:
            self._fail(f"Brackets nest more than {_DEEPEST} deep here. Give the inner part a name of its own.")
        opener = self._take()
        alternatives = self._alternatives(opener, depth + 1)
        closer = self._close(opener, _CLOSERS[opener.text])
        return Construct(alternatives, opener.text == "[", False, (opener, closer), opener.start, closer.end)

    def _value(self, depth: int) -> Token:
        if depth > _DEEPEST:
            self._fail(f"Arguments nest more than {_DEEPEST} deep here. Give the inner one a rule of its own.")
        if self._next.type not in (tree.NAME, tree.LITERAL):
            self._fail("An argument is one name, string or regular expression. Give anything else a rule of its own.")
        first = self._take()
        if first.type == tree.NAME and not is_terminal_name(first.text) and (opener := self._accept("{")):
            arguments = self._list(lambda: self._value(depth + 1))
            return use_of(first, arguments, Span(first.start, self._close(opener, "}").end))
        if first.text.startswith('"') and self._accept(".."):
            if self._next.type != tree.LITERAL or not self._next.text.startswith('"'):
                self._fail('A range ends with a string, as in `"a".."z"`.')
            last = self._take()
            self.words += (first, last)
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
        operators = tuple(self._tokens[first : self._at])
        return repeat_of(atom, least, most, operators, Span(atom.start, operators[-1].end))
