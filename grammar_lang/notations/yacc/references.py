"""The `$1`, `$$`, `$name` and `@1` of actions, each with the symbol that Bison takes it for."""

import re
from collections.abc import Iterator, Mapping, Sequence

from grammar_lang.notations.yacc.c_code import REFERENCE, CCode
from grammar_lang.syntax import tree
from grammar_lang.syntax.semantics import Asks, Reference
from grammar_lang.syntax.tree import Alternative, Token
from grammar_lang.text import Span

_REFERENCE = re.compile(REFERENCE)
_ASKS = {"@": Asks.LOCATION, "$:": Asks.INDEX}


def is_code(token: Token) -> bool:
    """%dprec and its like count as actions too."""
    return token.type in tree.ACTION_TYPES and token.text.endswith(("}", "%>"))


def parts_of(alternative: Alternative) -> list[Token]:
    """What Bison numbers: the symbols and the mid-rule actions."""
    tokens = (each for each in alternative.elements if isinstance(each, Token))
    return [each for each in tokens if each.type not in (tree.EMPTY, tree.ACTION)]


def references_in(
    action: Token, code: CCode, head: Token, parts: Sequence[Token], labels: Mapping[int, str]
) -> Iterator[Reference]:
    """`labels` has the names in brackets, by the offset of what they name."""
    visible = [each for each in parts if each.start < action.start]
    result = action if action.type == tree.MID_ACTION else head
    for index in code.reference_indices:
        lexeme = code.lexemes[index]
        found = _REFERENCE.fullmatch(lexeme.text)
        assert found
        name = found["name"] or found["bracketed"] or ""
        position, target = None, None
        if found["own"]:
            target = result
        elif name:
            meant = [each for each in (result, *visible) if labels.get(each.start, each.text) == name]
            if len(meant) == 1:
                target = meant[0]
                position = None if target is result else visible.index(target) + 1
        elif (number := int(found["position"])) <= len(visible):
            position, target = number, visible[number - 1] if number > 0 else None
        span = Span(action.start + lexeme.start, action.start + lexeme.end)
        asks = _ASKS.get(found["sign"], Asks.VALUE)
        yield Reference(span, asks, target is result, position, target, name, (found["tag"] or "").strip())


def spelled(asks: Asks, tag: str, target: str) -> str:
    """`target` is a number, a name or `$`."""
    if not re.fullmatch(r"\$|\w+", target):
        target = f"[{target}]"
    if asks is Asks.LOCATION:
        return f"@{target}"
    if asks is Asks.INDEX:
        return f"$:{target}"
    return f"$<{tag}>{target}" if tag else f"${target}"
