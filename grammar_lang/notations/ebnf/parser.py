"""Builds the tree of one rule. The dialects differ in their tokens, so one parser serves them all."""

from collections.abc import Container, Sequence
from itertools import pairwise

from grammar_lang.findings import Code, Finding, Severity, replacement, syntax_error
from grammar_lang.notations import limits
from grammar_lang.notations.ebnf import dialects
from grammar_lang.notations.ebnf.dialects import ISO, Dialect
from grammar_lang.notations.ebnf.layout import OPERAND_STARTS
from grammar_lang.notations.ebnf.rules import StandardRule
from grammar_lang.notations.ebnf.terminals import Special, class_pattern, range_pattern
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Alternative, Construct, Element, Token
from grammar_lang.text import Span
from grammar_lang.wording import code

DEEPEST_NESTING = 40
MOST_COPIES = 1000  # of symbols that `3 * x` makes in one rule
_STARTS = OPERAND_STARTS | {tree.PUNCTUATION}
_END = "END"
_FARTHEST_LOOK = 5  # in tokens


class _Broken(Exception):
    def __init__(self, finding: Finding) -> None:
        self.finding = finding


def parse_rule(tokens: list[Token], dialect: Dialect, heads: Container[str]) -> StandardRule:
    parser = _Parser(tokens, dialect, heads)
    try:
        alternatives = parser.rule()
    except _Broken as broken:
        return broken_rule(tokens, broken.finding)
    rule = StandardRule(tuple(parser.tokens[: len(tokens)]), False, alternatives)
    rule.specials, rule.excepted, rule.unmoved_problem = parser.specials, parser.excepted, parser.slip
    return rule


def broken_rule(tokens: Sequence[Token], problem: Finding | None) -> StandardRule:
    rule = StandardRule(tuple(tokens), True, ())
    rule.unmoved_problem = problem
    return rule


def _alternative(opener: Token, elements: Sequence[Element]) -> Alternative:
    start, end = (elements[0].start, elements[-1].end) if elements else (opener.end, opener.end)
    return Alternative(opener, tuple(elements), None, start, end)


def _size(element: Element) -> int:
    if isinstance(element, Token):
        return 1
    return sum(len(each.elements) for each in tree.walk(element.alternatives)) + 1


class _Parser:
    def __init__(self, tokens: list[Token], dialect: Dialect, heads: Container[str]) -> None:
        self.tokens = [*tokens, *[Token(_END, "", "", tokens[-1].start, tokens[-1].end)] * _FARTHEST_LOOK]
        self.specials: list[Special] = []
        self.excepted: list[Token] = []
        self.slip: Finding | None = None  # the first fault that leaves the meaning plain
        self._written = tokens
        self._dialect, self._heads = dialect, heads
        self._index = self._depth = self._copies = 0

    def _peek(self, ahead: int = 0) -> Token:
        return self.tokens[self._index + ahead]

    def _take(self) -> Token:
        self._index += 1
        return self.tokens[self._index - 1]

    def rule(self) -> tuple[Alternative, ...]:
        if (self._peek().type, self._peek(1).type) != (tree.NAME, tree.SEPARATOR):
            raise self._not_a_rule(self._peek())
        self._take()
        alternatives = self._alternatives(self._take())
        if self._peek().type == tree.TERMINATOR and self._peek(1).type == _END:
            self._take()
        if self._peek().type != _END:
            raise self._unexpected()
        return alternatives

    def _alternatives(self, opener: Token) -> tuple[Alternative, ...]:
        alternatives = [self._sequence(opener)]
        while self._peek().type == tree.BAR:
            alternatives.append(self._sequence(self._take()))
        return tuple(alternatives)

    def _sequence(self, opener: Token) -> Alternative:
        elements: list[Element] = []
        has_comma = False
        while True:
            if self._peek().type == dialects.COMMA and self._dialect is ISO:
                self._take()
                has_comma = True
            elif self._peek().type in _STARTS:
                if elements and self._dialect is ISO and not (has_comma or self.slip):
                    self._miss_comma(elements[-1].end)
                elements.append(self._term())
                has_comma = False
            elif too_many := limits.of_row(elements):
                raise _Broken(too_many)
            else:
                return _alternative(opener, elements)

    def _miss_comma(self, offset: int) -> None:
        message = "ISO's EBNF has a comma between two symbols, and here is none. Write the rule with its commas."
        self.slip = syntax_error(self._peek().span, message, replacement("Add a comma", Span(offset, offset), ","))

    def _term(self) -> Element:
        first, known = self._index, len(self.specials)
        element, sign = self._factor(), None
        while self._peek().type == dialects.MINUS:
            if self._peek(1).type in _STARTS:
                sign = self._index
                self._take()
                self._factor()
            elif sign is None and isinstance(element, Construct) and element.optional and element.repeated:
                minus = self._take()  # `{x}-` excepts the empty string
                element = element._replace(optional=False, operators=(*element.operators, minus), end=minus.end)
            else:
                raise self._unexpected()
        if sign is None:
            return element
        del self.specials[known:]
        return self._one_terminal(first, sign, is_exception=True)

    def _factor(self) -> Element:
        is_count = self._peek().text.isdecimal() and self._peek(1).text == "*" and self._peek(2).type in _STARTS
        if is_count and self._dialect.separator == "=":
            return self._counted()
        element = self._primary()
        if self._peek().type == tree.QUANTIFIER:
            quantifier = self._take()
            optional, repeated = quantifier.value != "+", quantifier.value != "?"
            if isinstance(element, Construct) and element.operators[0].value in ("(", "{"):
                alternatives, operators = element.alternatives, (*element.operators, quantifier)
            else:
                alternatives, operators = (_alternative(quantifier, [element]),), (quantifier,)
            element = Construct(alternatives, optional, repeated, operators, element.start, quantifier.end)
        return element

    def _counted(self) -> Construct:
        count = self.tokens[self._index] = self._peek()._replace(type=tree.QUANTIFIER)
        self._take()
        star, operand = self._take(), self._primary()
        times = int(count.text[:9])
        self._copies += times * _size(operand)
        if self._copies > MOST_COPIES:
            message = f"This makes more than {MOST_COPIES:,} symbols, so the rule is not analysed. Use a repetition."
            raise _Broken(Finding(Code.LIMIT, Severity.ERROR, count.span, message))
        return Construct(
            (_alternative(star, [operand] * times),), False, False, (count, star), count.start, operand.end
        )

    def _primary(self) -> Element:
        first, token = self._index, self._take()
        if token.type == dialects.OPEN:
            return self._group(token)
        if token.type == dialects.CLASS:
            return self._one_terminal(first, first, self._pattern(token.span, token.text))
        if token.type == dialects.PROSE:
            return self._one_terminal(first, first)
        if length := self._range_after(token):
            self._index += length
            last = self.tokens[self._index - 1]
            return self._one_terminal(first, first, self._pattern(Span(token.start, last.end), token.value, last.value))
        return token

    def _range_after(self, first: Token) -> int:
        """How many more tokens belong to `"a" … "z"` or to `"a" | … | "z"`."""
        if self._peek().type == dialects.ELLIPSIS:
            length = 2
        elif self._peek(1).type == dialects.ELLIPSIS and self._peek().type == self._peek(2).type == tree.BAR:
            length = 4
        else:
            return 0
        ends = (first, self._peek(length - 1))
        is_range = all(
            len(each.value) == 1
            and (each.type == tree.LITERAL or (each.type == tree.NAME and each.value not in self._heads))
            for each in ends
        )
        return length if is_range else 0

    def _pattern(self, span: Span, text: str, last: str | None = None) -> str:
        try:
            return class_pattern(text) if last is None else range_pattern(text, last)
        except ValueError as error:
            raise _Broken(syntax_error(span, str(error))) from None

    def _one_terminal(self, first: int, sign: int, pattern: str | None = None, is_exception: bool = False) -> Token:
        """The tokens from `first` on. The one at `sign` takes its name, and names in an exception stay names."""
        parts = self._written[first : self._index]
        gaps = ["", *(" " if one.end < other.start else "" for one, other in pairwise(parts))]
        text = "".join(gap + each.text for gap, each in zip(gaps, parts, strict=True))
        if pattern is None:
            text = " ".join(text.split())
        for index, part in enumerate(parts, first):
            if index == sign:
                self.tokens[index] = part._replace(type=tree.PUNCTUATION, text=text, value=text)
            elif is_exception and part.type == tree.NAME and part.value in self._heads:
                self.excepted.append(part)
            else:
                self.tokens[index] = part._replace(type=dialects.PART)
        whole = Token(tree.PUNCTUATION, text, text, parts[0].start, parts[-1].end, parts[0].indent)
        self.specials.append(Special(whole, pattern, is_exception))
        return whole

    def _group(self, opener: Token) -> Construct:
        self._depth += 1
        if self._depth > DEEPEST_NESTING:
            message = (
                f"Groups nest more than {DEEPEST_NESTING} deep here, so this rule is not analysed. "
                "Move the inner ones to rules of their own."
            )
            raise _Broken(Finding(Code.LIMIT, Severity.ERROR, opener.span, message))
        alternatives = self._alternatives(opener)
        wanted = dialects.CLOSERS[opener.value]
        if self._peek().type in (_END, tree.TERMINATOR, dialects.CLOSE) and self._peek().value != wanted:
            message = f"This {code(opener.text)} is never closed. Add {code(wanted)}, or quote it if it is a terminal."
            raise _Broken(syntax_error(opener.span, message))
        if self._peek().type != dialects.CLOSE:
            raise self._unexpected()
        self._depth -= 1
        closer = self._take()
        return Construct(
            alternatives, opener.value != "(", opener.value == "{", (opener, closer), opener.start, closer.end
        )

    def _not_a_rule(self, token: Token) -> _Broken:
        if token.type == tree.INVALID:
            return _Broken(syntax_error(token.span, token.value))
        if token.type == tree.DIRECTIVE:
            comment = self._dialect.comment.format("gram: target lalr1")
            message = f"{self._dialect.title} has no directives. Set the target or the start as in {code(comment)}."
        else:
            message = (
                f"This is not a rule. A rule begins with a name and {code(self._dialect.separator)}. "
                f"Put other text in a comment, as in {code(self._dialect.comment.format('…'))}."
            )
        return _Broken(syntax_error(token.span, message))

    def _unexpected(self) -> _Broken:
        token = self._peek()
        if token.type == tree.INVALID:
            return _Broken(syntax_error(token.span, token.value))
        advice = "Start a new line for a new rule, or quote it" if token.type == tree.SEPARATOR else "Quote it"
        message = f"{code(token.text)} cannot stand here in {self._dialect.title}. {advice} if it is a terminal."
        return _Broken(syntax_error(token.span, message))
