"""The other tools whose files end in `.y`. Each is known by something that no slip in a Bison file would make."""

import re
from collections.abc import Callable

from grammar_lang.memo import once
from grammar_lang.notations.foreign.sighting import Sighting
from grammar_lang.text import Span

_QUOTED_OR_COMMENT = (
    r"""/\*(?s:.*?)(?:\*/|\Z)|//[^\r\n]*+|"(?:\\.|[^"\\\r\n])*+"?|'(?:\\.[^'\r\n]{0,8}|[^'\\\r\n])'"""
    r"|%\{(?s:.*?)(?:%\}|\Z)"
)
_SECTION = r"^[ \t]*+%%"
_LRAMA_CALL = (
    r"(?<![\w.>])(?:i?option|(?:separated_)?(?:nonempty_)?list|preceded|terminated|delimited)\([\w', ]++\)(?!;)"
)
_LRAMA_ARGUMENTS = r"\((?:(?<=tion\()|(?<=list\()|(?<=ed\())[\w', ]++\)(?!;)"
_LONGEST_CALLED = len("separated_nonempty_list")
_TYPED_HEAD = r"\n%%(?:\s|//.*+|/\*(?s:.*?)\*/)*+\w++\s*+(->)\s*+([^\n|{}\"]*?)(?<![:'])\s?:(?![:'])"
_PHP = r"\$(?:this|self)->\w|\b[A-Z]\w*+\\[A-Z]\w*+[\[(:\\]|\$[$\d]\[\] ?=|^%tokens[ \t\r]*+$|\$[a-z]\w*+ = \$\d"


class _File:
    def __init__(self, text: str) -> None:
        self.text = re.sub("\r(?!\n)", "\n", text.replace("\ufeff", " "))

    def has(self, *words: str) -> bool:
        """Asked first, so that most files cost no more than this."""
        return any(word in (self._directives if word[0] == "%" else self.text) for word in words)

    @once
    def _directives(self) -> str:
        """Far shorter to search than the text, which is done on each edit."""
        return "".join(set(re.findall(r"%[\w-]++", self.text)))

    @once
    def code(self) -> str:
        """With comments, literals and prologues blanked out."""
        return re.sub(_QUOTED_OR_COMMENT, lambda found: _blank(found.group()), self.text)

    @once
    def rules(self) -> str:
        """The rules section alone, with its actions blanked out. Empty if its braces do not pair."""
        marks = [found.end() for found in re.finditer(_SECTION, self.code, re.MULTILINE)]
        if not marks:
            return ""
        pieces, depth = [" " * marks[0]], 0
        for piece in re.split("([{}])", self.code[marks[0] : marks[1] if len(marks) > 1 else None]):
            depth += {"{": 1, "}": -1}.get(piece, 0)
            if depth < 0:
                return ""
            pieces.append(" " * len(piece) if depth or piece == "}" else piece)
        return "" if depth else "".join(pieces)


def _blank(text: str) -> str:
    return text[0] + " " * (len(text) - 2) + text[0] if text[0] == "'" else " " * len(text)


def _find(pattern: str, text: str, at_least: int = 1) -> Span | None:
    found = list(re.finditer(pattern, text, re.MULTILINE))
    return Span(*found[0].span(found[0].lastindex or 0)) if len(found) >= at_least else None


def _happy(file: _File) -> Span | None:
    return _find(r"^>?[ \t]*+(%tokentype)\s*+\{", file.code) if file.has("%tokentype") else None


def _lemon(file: _File) -> Span | None:
    if file.has("\n%%") or not file.has("::=") or _find(_SECTION, file.code):
        return None
    return _find(r"^[ \t]*+[a-z]\w*+ ?(?:\(\w++\))?\s*+(::=)[\w\s()|]*+\.", file.code)


def _racc(file: _File) -> Span | None:
    opening = re.match(r"(?:\s|#.*+|/\*(?s:.*?)\*/|=begin(?s:.*?)\n=end)*+(class)[ \t]++[A-Z]", file.text)
    if opening and _find(r"^[ \t]*+rule\b", file.text):
        return Span(*opening.span(1))
    return None


def _grmtools(file: _File) -> Span | None:
    if file.has("%grmtools", "%actiontype", "%avoid_insert", "%epp", "%implicit_tokens") and (
        span := _find(r"^(%(?:grmtools|actiontype|avoid_insert|epp|implicit_tokens))\b", file.code)
    ):
        return span
    # There every head has a type, the first one too.
    first_head = re.compile(_TYPED_HEAD).match(file.text, file.text.find("\n%%"))
    if first_head and re.fullmatch(r"\(.*\)|&.+|[\w:]++(?:<.*>)?", first_head.group(2).strip()):
        return None if _find(r"^\w++\s*+:(?!:)", file.rules) else Span(*first_head.span(1))
    return None


def _jison(file: _File) -> Span | None:
    if file.has("/lex") and _find(r"^[ \t]*+/lex\b", file.text):
        return _find(r"^[ \t]*+(%lex)(?![\w-])", file.text)
    is_untyped = not file.has("%union", "%type", "%language", "%define", "#include", "#import")
    if is_untyped and file.has(".push(") and (span := _find(r"\$\$ = \[(?:\]|\$\d)", file.code)):
        return span  # an array of JavaScript
    if file.has("-> ") and file.has("-> $", "-> [", "-> new ", "-> yy"):
        return _find(r"[ \t](->) (?:\$[\d\w]|\[|new |yy)", file.rules, at_least=2)
    return None


def _lrama(file: _File) -> Span | None:
    if file.has("%rule", "%after-", "%before-reduce", "%no-stdlib"):
        own = r"%rule(?=\s++(?:%inline\s++)?[\w.-]++\s*+[(:<])|%after-(?:shift|reduce|pop)|%before-reduce|%no-stdlib"
        if span := _find(rf"^[ \t]*+({own})", file.code):
            return span
    return _find(_LRAMA_CALL, file.rules) if _may_call_lrama(file.text) else None


def _may_call_lrama(text: str) -> bool:
    """A search that begins with `(` is twenty times as fast, and this one runs on each edit."""
    call = re.compile(_LRAMA_CALL)
    nearby = ((found.start() - _LONGEST_CALLED, found.end() + 1) for found in re.finditer(_LRAMA_ARGUMENTS, text))
    return any(call.search(text, *span) for span in nearby)


def _php(file: _File) -> Span | None:
    if file.has("%union", "%language", "%skeleton", "#include", "[this]", "[self]") or not file.has("$"):
        return None
    if file.has("$this->") and not _find(r"(?<!\$)\bthis\b", file.rules) and (span := _find(r"\$this->", file.code)):
        return span
    return _find(_PHP, file.code, at_least=2) if file.has("\\", "[]", "%tokens", "$self->") else None


_TOOLS: dict[str, Callable[[_File], Span | None]] = {
    "Happy": _happy,
    "racc": _racc,
    "jison": _jison,
    "Lemon": _lemon,
    "grmtools": _grmtools,
    "Lrama": _lrama,
    "PHP-Yacc": _php,
}


def recognised(text: str) -> Sighting | None:
    if re.match(r'[\s\ufeff]*+\{\s*+["}]', text):
        return Sighting(
            "JSON, such as GameMaker keeps in .yy files", Span(0, 0), "The setting gram.yacc turns this off."
        )
    file = _File(text)
    for tool, sign_of in _TOOLS.items():
        if span := sign_of(file):
            return Sighting(f"a grammar for {tool}", span, f"Check it with {tool} itself.")
    return None
