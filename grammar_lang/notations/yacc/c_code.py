"""What can be told about the code of an action from its tokens, without parsing C."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from grammar_lang.memo import once
from grammar_lang.notations.yacc.scanner import CHARACTER, COMMENT, STRING

REFERENCE = (
    r"(?P<sign>\$(?::|<(?P<tag>(?:->|[^>\r\n])++)>)?|@)"
    r"(?:(?P<own>\$)|(?P<position>-?[0-9]{1,9})|(?P<name>[A-Za-z_]\w*+)|\[(?P<bracketed>[A-Za-z_.][-\w.]*+)\])"
)
_LEXEME = re.compile(
    rf"(?P<comment>{COMMENT})|(?P<literal>{STRING}|{CHARACTER})|(?P<reference>{REFERENCE})"
    r"|(?P<number>\.?[0-9][\w.]*+)|(?P<word>\w++)|(?P<operator>(?:<<|>>|[-+*/%&|^=!<>])=|->|\+\+|--|&&|\|\||<<|>>|::|\S)"
)
_ASSIGNMENTS = frozenset({"=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "++", "--"})
_BREAKABLE = frozenset({"for", "while", "do", "switch"})
_STATEMENT_WORDS = _BREAKABLE | {"if", "else", "return", "break", "goto", "delete", "throw"}


class Lexeme(NamedTuple):
    kind: str
    text: str
    start: int  # in the code
    end: int


def lexemes(code: str) -> Iterator[Lexeme]:
    return (Lexeme(found.lastgroup or "", found.group(), *found.span()) for found in _LEXEME.finditer(code))


class CCode:
    """`text` has its braces. Where the tokens leave a doubt, each answer is the one that is safe to act on."""

    def __init__(self, text: str) -> None:
        self.text = text
        found = list(lexemes(text))
        self.comments = [each.text for each in found if each.kind == "comment"]
        inside = [each for each in found if each.kind != "comment"]
        self.lexemes = inside[[each.text for each in inside].index("{") + 1 : -1]
        self.texts = [each.text for each in self.lexemes]
        self.reference_indices = [index for index, each in enumerate(self.lexemes) if each.kind == "reference"]

    def at(self, index: int) -> str:
        return self.texts[index] if 0 <= index < len(self.texts) else ""

    @once
    def words(self) -> list[str]:
        return list(dict.fromkeys(each.text for each in self.lexemes if each.kind == "word"))

    @once
    def statements(self) -> list[range]:
        """The outermost ones, by the indices of their lexemes."""
        found, depth, start = [], 0, 0
        for index, text in enumerate(self.texts):
            if text in ("(", "[", "{"):
                depth += 1
            elif text in (")", "]", "}"):
                depth -= 1
            is_last = index == len(self.texts) - 1
            if is_last or (not depth and text in (";", "}") and self.at(index + 1) not in ("else", ";")):
                found.append(range(start, index + 1))
                start = index + 1
        return found

    @once
    def may_declare(self) -> bool:
        return any(map(self._may_declare, self.statements)) or self.at(len(self.texts) - 1) not in (";", "}", "")

    def _may_declare(self, statement: range) -> bool:
        first, second = self.lexemes[statement.start], self.at(statement.start + 1)
        if first.kind != "word" or first.text in _STATEMENT_WORDS:
            return first.text in ("#", "::", "[")
        if second == "(":
            # `T (*f)(void);` declares, and so may a macro.
            return self.at(statement.start + 2) == "*" or first.text.isupper()
        return second not in _ASSIGNMENTS and second not in (".", "->", "[", ";", "<<")

    @once
    def breaks_out(self) -> bool:
        """Whether a `break` may end the action itself."""
        scopes, is_breakable, parentheses = [False], False, 0
        for text in self.texts:
            if text in ("(", ")"):
                parentheses += 1 if text == "(" else -1
            elif text in _BREAKABLE:
                is_breakable = True
            elif text == "break" and not (is_breakable or scopes[-1]):
                return True
            elif text == "{":
                scopes.append(is_breakable or scopes[-1])
            elif text == "}" and len(scopes) > 1:
                scopes.pop()
            if text in ("{", "}", ";") and not parentheses:
                is_breakable = False
        return False

    @once
    def labels(self) -> list[str]:
        return [
            each.text
            for index, each in enumerate(self.lexemes)
            if each.kind == "word"
            and self.at(index + 1) == ":"
            and self.at(index - 1) in ("", ";", "{", "}", ":", ")", "else")
            and each.text not in ("default", "public", "private", "protected")
            and not (self.at(index - 1) in (":", ")") and "?" in self.texts[:index])
        ]

    @once
    def jumps_out(self) -> bool:
        return any(text == "goto" and label not in self.labels for text, label in pairwise(self.texts))

    def after_members(self, index: int) -> int:
        """Past the `.a.b` that follow a lexeme."""
        index += 1
        while self.at(index) == ".":
            index += 2
        return index

    def is_assigned(self, index: int) -> bool:
        return self.at(self.after_members(index)) in _ASSIGNMENTS or self.at(index - 1) in ("++", "--")

    def may_change(self, index: int) -> bool:
        """A macro may assign to its argument, and a method to its object."""
        before, after = self.at(index - 1), self.at(self.after_members(index))
        is_argument = before in ("(", ",") and after in (")", ",")
        return self.is_assigned(index) or before == "&" or after in ("(", "[") or (is_argument and self._has_macro)

    @once
    def _has_macro(self) -> bool:
        return any(word.isupper() and after == "(" for word, after in pairwise(self.texts))

    def assigned_expression(self, index: int) -> range | None:
        """The `x` of an outermost statement `LEXEME = x;`."""
        statement = next((each for each in self.statements if each.start == index), None)
        if statement is None or self.at(index + 1) != "=" or self.at(statement[-1]) != ";":
            return None
        expression = range(index + 2, statement[-1])
        return None if not expression or _has_outer_comma(self.texts[index + 2 : statement[-1]]) else expression

    def assigns_on_every_path(self, indices: Sequence[int]) -> bool:
        """Whether the variable that is named at these indices is surely set before it is read, and before the end."""
        if not indices or self.breaks_out or "goto" in self.words or "#" in self.texts:
            return False
        expression = self.assigned_expression(indices[0])
        return expression is not None and not any(index in expression for index in indices)


def _has_outer_comma(texts: Sequence[str]) -> bool:
    depth = 0
    for text in texts:
        if text in ("(", "[", "{"):
            depth += 1
        elif text in (")", "]", "}"):
            depth -= 1
        elif text == "," and not depth:
            return True
    return False
