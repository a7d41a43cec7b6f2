"""Recognises the other formats whose files end in `.gram`."""

import re

from grammar_lang.findings import Code, Finding, Severity
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Token
from grammar_lang.text import Span

_HEADER = re.compile(r"[\s\ufeff]*(#(JSGF|ABNF))\b")
_SPEECH_FORMATS = {"JSGF": "a JSGF speech grammar", "ABNF": "an SRGS speech grammar"}
_PEG_HEAD = re.compile(r"@(?:trailer|header|subheader|class)\b|\w+\[[^\]\r\n]+\](?: ?\(memo\))?:(?![:=])")
# `{ f(x) }` or `{ a + b }` could be terminals. A call with a dotted name or a binding `a=expr` before it could not.
_PEG_ACTION = re.compile(r"\{ ?(?:\w+\.\w+|_Py\w+)\(")
_PEG_BINDING = re.compile(r"(?<=\s)[a-z]\w*=\w+[?*+]? [^{\r\n]*\{ .* \}[ \t]*(?:[\r\n]|\Z)")


def foreign_format(text: str, tokens: list[Token]) -> Finding | None:
    if header := _HEADER.match(text):
        return _finding(Span(*header.span(1)), _SPEECH_FORMATS[header.group(2)])
    if any(token.type == tree.DIRECTIVE for token in tokens):
        return None
    uses_colons = len(tokens) > 1 and tokens[1].is_bare(":")
    has_actions = uses_colons and any(token.is_bare("{") for token in tokens)
    for token in tokens:
        found = _PEG_HEAD.match(text, token.start) if token.indent == 0 else None
        if not found and has_actions:
            found = _PEG_ACTION.match(text, token.start) or _PEG_BINDING.match(text, token.start)
        if found:
            return _finding(token.span, "a PEG grammar for CPython's parser generator")
    return None


def _finding(span: Span, what: str) -> Finding:
    message = (
        f"This is {what}, another format that uses the .gram extension, so it is not analysed. "
        "Open it with a tool for that format, or choose another language mode for the file."
    )
    return Finding(Code.FOREIGN_FORMAT, Severity.WARNING, span, message)
