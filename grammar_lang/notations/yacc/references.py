"""The `$1`, `$$`, `$name` and `@1` of actions, each with the symbol that Bison takes it for."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from grammar_lang.notations.yacc.c_code import REFERENCE
from grammar_lang.notations.yacc.scanner import CHARACTER, COMMENT, STRING
from grammar_lang.syntax import tree
from grammar_lang.syntax.semantics import Asks, Reference
from grammar_lang.syntax.tree import Alternative, Token
from grammar_lang.text import Span

_SIGN = re.compile(rf"(?=[$@/'\"])(?:{COMMENT}|{STRING}|{CHARACTER}|{REFERENCE}|(?P<stray>[$@]))")
_MOST_ACTIONS_KEPT = 2**14
_ASKS = {"@": Asks.LOCATION, "$:": Asks.INDEX}


class Written(NamedTuple):
    """A reference, before it is looked up in an alternative."""

    start: int  # in the code
    end: int
    asks: Asks
    tag: str
    is_own: bool
    name: str
    position: int


class Signs(NamedTuple):
    references: tuple[Written, ...]
    strays: tuple[int, ...]  # the offsets of each `$` and `@` that Bison 3.8 takes for no reference


@lru_cache(maxsize=_MOST_ACTIONS_KEPT)
def signs_in(code: str) -> Signs:
    """Kept, because an edit leaves all other actions as they were."""
    references, strays = [], []
    for found in _SIGN.finditer(code):
        if found["sign"]:
            asks, tag = _ASKS.get(found["sign"], Asks.VALUE), (found["tag"] or "").strip()
            name, position = found["name"] or found["bracketed"] or "", int(found["position"] or 0)
            references.append(Written(*found.span(), asks, tag, bool(found["own"]), name, position))
        if found["stray"] or found["sign"] == "$:":
            strays.append(found.start())
    return Signs(tuple(references), tuple(strays))


def is_code(token: Token) -> bool:
    """%dprec and its like count as actions too."""
    return token.type in tree.ACTION_TYPES and token.text.endswith(("}", "%>"))


def parts_of(alternative: Alternative) -> list[Token]:
    """What Bison numbers: the symbols and the mid-rule actions."""
    tokens = (each for each in alternative.elements if isinstance(each, Token))
    return [each for each in tokens if each.type not in (tree.EMPTY, tree.ACTION)]


class Scope:
    """What the actions of one alternative can refer to."""

    def __init__(self, head: Token, alternative: Alternative, labels: Mapping[int, str]) -> None:
        self.head = head
        self.parts = parts_of(alternative)
        self.labels = labels  # the names in brackets, by the offset of what they name
        self.actions = list(filter(is_code, alternative.actions))
        self.final_action = self.actions[-1] if self.actions and self.actions[-1].type == tree.ACTION else None

    def name_of(self, token: Token) -> str:
        return self.labels.get(token.start, token.text)

    def visible(self, action: Token) -> list[Token]:
        return self.parts[: self.parts.index(action)] if action.type == tree.MID_ACTION else self.parts

    def result(self, action: Token) -> Token:
        return action if action.type == tree.MID_ACTION else self.head

    def references(self, action: Token) -> list[Reference]:
        visible, result, offset = self.visible(action), self.result(action), action.start
        found = []
        for start, end, asks, tag, is_own, name, number in signs_in(action.text).references:
            position, target = None, None
            if is_own:
                target = result
            elif name:
                meant = [each for each in (result, *visible) if self.name_of(each) == name]
                if len(meant) == 1:
                    target = meant[0]
                    position = None if target is result else visible.index(target) + 1
            elif number <= len(visible):
                position, target = number, visible[number - 1] if number > 0 else None
            span = Span(offset + start, offset + end)
            found.append(Reference(span, asks, target is result, position, target, name, tag))
        return found


def spelled(asks: Asks, tag: str, target: str) -> str:
    """`target` is a number, a name or `$`."""
    if not re.fullmatch(r"\$|\w+", target):
        target = f"[{target}]"
    if asks is Asks.LOCATION:
        return f"@{target}"
    if asks is Asks.INDEX:
        return f"$:{target}"
    return f"$<{tag}>{target}" if tag else f"${target}"
