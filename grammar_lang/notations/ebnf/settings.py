"""The comments that speak to gram: `(* gram: target lalr1 *)` and `(* gram: start name *)`."""

import re

from grammar_lang.findings import Finding, syntax_error
from grammar_lang.syntax import tree
from grammar_lang.syntax.characters import normal_name
from grammar_lang.syntax.tree import Directive, Token

_SETTING = r"(?:\(\*|/\*|//|#)\s*+gram:[ \t]*+(\w*+)\s*+((?:\s*+(?!\*[)/]\Z)\S)*+)\s*+(?:\*[)/])?"


def is_setting(comment: Token) -> bool:
    return "gram:" in comment.text and re.match(_SETTING, comment.text) is not None


def setting_in(comment: Token, is_inside_rule: bool) -> Directive | Finding:
    found = re.fullmatch(_SETTING, comment.text)
    if not found or found[1] not in ("target", "start") or not found[2]:
        return syntax_error(comment.span, "After `gram:`, write `target` and classes, or `start` and a name.")
    if is_inside_rule:
        return syntax_error(comment.span, "A setting cannot stand inside a rule. Move it above the rule.")

    def token(type_: str, start: int, end: int) -> Token:
        text = " ".join(comment.text[start:end].split())
        return Token(type_, text, normal_name(text), comment.start + start, comment.start + end)

    word = re.compile(r"[^\s,(]++(?: ?\( ?\d++ ?\))?" if found[1] == "target" else r"(?s:.+)")
    arguments = tuple(token(tree.NAME, *each.span()) for each in word.finditer(comment.text, *found.span(2)))
    return Directive((token(tree.DIRECTIVE, *found.span(1)), *arguments), False, found[1], arguments)
