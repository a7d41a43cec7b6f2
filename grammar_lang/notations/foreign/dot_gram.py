"""Formats that are saved or pasted as `.gram`. Nearly the whole text must be theirs, and some of it theirs alone."""

import re

from grammar_lang.notations.foreign.sighting import Sighting
from grammar_lang.text import Span

_LITERAL = r"""'(?:\\.|[^'\\\r\n])*+'|"(?:\\.|[^"\\\r\n])*+\""""
_UNCLOSED = r"""(['"\[][^\r\n]*+)"""  # taken with the rest of its line, so that its end is looked for once
_XML = r"[\s\ufeff]*+(?:<\?xml[^>]*+>|<!--(?s:.*?)-->|<!DOCTYPE[^>]*+>|\s)*+(<grammar)\s++[\w:]++\s*+=\s*+[\"']"
_ABNF_OPENING = r"(?:[\s\ufeff]|;[^\r\n]*+)*+[A-Za-z][A-Za-z0-9-]*+\s*+=(?![=>])"
_ABNF_PIECE = (
    r"(?P<own>%(?:x[0-9A-Fa-f]{2,6}|d\d{1,7}|b[01]{7,8})(?:[-.][0-9A-Fa-f]++)*+(?!\w)|=/(?=\s)"
    r"|(?<![^\s(\[])\d++\*\d*+(?=[A-Za-z(\[\"%]))"
    r"|(?P<repeat>(?<![^\s(\[])(?:\*\d*+(?=[A-Za-z(\[\"%])|\d++(?=[A-Z]{3}|\()))"
    r"|(?P<core>\b(?:ALPHA|DIGIT|HEXDIG|CRLF|DQUOTE|WSP|SP|VCHAR|OCTET)\b)|(?P<slash>\s/(?=\s))"
    r'|;[^\r\n]*+|(?:%[si])?"[^"\r\n]*+"|<[^>\r\n]*+>|[A-Za-z0-9][A-Za-z0-9-]*+|[\s\ufeff=/()\[\]]|(?P<other>.)'
)
_PEG_OPENING = r"(?:[\s\ufeff]|(?:#|//)[^\r\n]*+)*+\w++[ \t]*+(?:\(memo\))?(?:(<-|←)|:(?![:=]))"
_PEGEN_PIECE = (
    rf"(?P<gather>(?:{_LITERAL})\.(?=\w++\+|\())|(?P<literal>{_LITERAL})|#[^\r\n]*+|^\w++ ?(?:\(memo\))?:|\w++"
    r"|(?P<lookahead>(?<![^\s(])(?:&&?|!)(?=[\w'\"(]))|(?P<cut>(?<=\s)~(?=\s))"
    r"|(?P<quantifier>(?<=[\w)'\"])[*+?](?![^\s)\]|]))|[\s\ufeff|()\[\]]|(?P<other>.)"
)


def recognised(text: str) -> Sighting | None:
    if root := re.match(_XML, text):
        return Sighting("an SRGS speech grammar in XML", Span(*root.span(1)))
    if re.match(_ABNF_OPENING, text) and (span := _abnf(text)):
        return Sighting("ABNF, the notation of RFC 5234", span)
    if opening := re.match(_PEG_OPENING, text):
        span = _ford(text, Span(*opening.span(1))) if opening.group(1) else _pegen(text)
        if span:
            return Sighting("a PEG grammar, whose choices are ordered", span)
    return None


def _pieces(pattern: str, text: str) -> dict[str, Span]:
    """The first piece of each kind. Empty as soon as one is foreign to the format."""
    firsts: dict[str, Span] = {}
    for found in re.finditer(pattern, text, re.MULTILINE):
        if found.lastgroup == "other":
            return {}
        if found.lastgroup:
            firsts.setdefault(found.lastgroup, Span(*found.span()))
    return firsts


def _abnf(text: str) -> Span | None:
    firsts = _pieces(_ABNF_PIECE, text)
    if "own" in firsts:
        return firsts["own"]
    has_comment = text.lstrip("\ufeff \t\r\n").startswith("; ")
    signs = [firsts[kind] for kind in ("repeat", "core", "slash") if kind in firsts]
    return min(signs) if len(signs) + has_comment + ('"' in text) >= 3 else None


def _ford(text: str, arrow: Span) -> Span | None:
    """An arrow that points the wrong way could be a slip, but then the rules would have bars or other arrows."""
    bare = re.sub(rf"{_LITERAL}|\[[^\]\r\n]*+\]|(?:#|//)[^\r\n]*+|{_UNCLOSED}", r"\1", text)
    if re.search(r"\||->|→|::=", bare):
        return None
    return arrow if re.search(r"\s/\s|[\w)\s][*+?](?!\S)|\s[!&]\S", bare) else None


def _pegen(text: str) -> Span | None:
    if not any(sign in text for sign in ("'.", '".', " !", " &")):
        return None
    firsts = _pieces(_PEGEN_PIECE, text)
    if "gather" in firsts:
        return firsts["gather"]
    # `e: !e | &e | e*` could be operators of a language, but not where other terminals are quoted.
    return firsts["lookahead"] if firsts.keys() >= {"lookahead", "literal", "quantifier"} else None
