"""Turns a grammar that is typeset in LaTeX into gram's own notation."""

import re
from collections.abc import Iterator

from grammar_lang.syntax.characters import quoted

_ARROW = r"\\(?:to|rightarrow|longrightarrow|Rightarrow|Coloneqq|coloneqq|Coloneq|bnfpo)(?![A-Za-z])|::="
_BAR = r"\\(?:mid|vert|alt|bnfor|textbar)(?![A-Za-z])|\\?\|"
_GROUP = r"\{(?:\\.|[^{}\\]|\{(?:\\.|[^{}\\])*+\})*+\}"
_PIECE = (
    rf"(?P<skip>(?<!\\)%[^\r\n]*+|\\begin\{{(?:array|tabular|alignat\*?)\}}(?:\[\w\])?{_GROUP}"
    rf"|\\(?:begin|end|label|tag|hspace|vspace|phantom|usepackage|documentclass)\*?(?:\[[^\]]*+\])?{_GROUP}"
    r"|\\[\[\]()]|\\[,;:! ]|\\(?:q?quad|nonumber|notag|left|right|[bB]igg?[lrm]?|displaystyle|hline|noindent|item)\b"
    r"|[$&~]|[^\S\r\n]++)"
    r"|(?P<line>\\\\(?:\[[^\]]*+\])?|[\r\n])"
    rf"|(?P<arrow>{_ARROW})|(?P<bar>{_BAR})|(?P<empty>\\(?:var)?(?:epsilon|lambda)(?![A-Za-z]))"
    r"|\\langle(?P<angled>.{1,200}?)\\rangle|<(?P<plain_angled>\w[^<>|\r\n]*+)>"
    rf"|\\(?:synt|bnfpn)(?P<named>{_GROUP})|\\(?:texttt|mathtt|lit\*?|bnfts)\s*+(?P<typed>{_GROUP})"
    rf"|\\(?:text(?:it|bf|sf|rm|sc)?|math(?:it|bf|sf|rm|cal)|emph|mbox|operatorname)\s*+(?P<styled>{_GROUP})"
    r"|\\verb(?P<fence>\S)(?P<verbatim>.*?)(?P=fence)|`(?P<tex_quoted>[^\r\n][^'\r\n]*+)'|\"(?P<string>[^\"\r\n]++)\""
    r"|(?P<prime>'|\^\{?\\prime\}?)|_(?P<index>\w|\{\w++\})|\^\{?(?P<power>[*+?]|\\ast)\}?"
    r"|(?P<word>[^\W_](?:[^\W_]|\\_|-(?=[^\W_]{2}))*+)|\\(?P<macro>[A-Za-z]++|.)|(?P<brace>[{}])|(?P<sign>.)"
)
_SIGNS = {
    "times": "×",
    "cdot": "·",
    "ast": "*",
    "div": "÷",
    "neg": "¬",
    "lnot": "¬",
    "land": "∧",
    "wedge": "∧",
    "lor": "∨",
    "vee": "∨",
    "leq": "≤",
    "le": "≤",
    "geq": "≥",
    "ge": "≥",
    "neq": "≠",
    "ne": "≠",
    "cup": "∪",
    "lbrace": "{",
    "rbrace": "}",
    "lbrack": "[",
    "rbrack": "]",
    "ldots": "…",
    "dots": "…",
    "cdots": "…",
    "textbackslash": "\\",
    "backslash": "\\",
    "uparrow": "↑",
    "textless": "<",
    "textgreater": ">",
    "sim": "~",
}
_ARROW_WORD, _BAR_WORD = "->", "|"


def is_latex(bare_text: str) -> bool:
    """Of a text without its comments and literals."""
    return "\\" in bare_text and bool(re.search(rf"(?!::=)(?:{_ARROW})|\\begin\{{|&\s*+::=|\\rangle", bare_text))


def converted(text: str) -> str:
    rules: list[list[str]] = []
    remarks = [line.strip() for line in re.findall(r"(?<!\\)%([^\r\n]*+)", text) if line.strip()]
    for line in _lines(text):
        if _ARROW_WORD in line[1:2]:
            rules.append(line[:2] + [quoted("→") if word == _ARROW_WORD else word for word in line[2:]])
        elif rules and line[0] == _ARROW_WORD:  # the head is left out where it is the same
            rules[-1] += [_BAR_WORD, *line[1:]] if rules[-1][2:] else line[1:]
        elif len(line) == 1 and not rules:
            rules.append([line[0], _ARROW_WORD])
        elif rules and _ARROW_WORD not in line:
            rules[-1] += line
        else:
            rules.append(line)
    heads = {rule[0] for rule in rules}
    has_ebnf = any(word.startswith("^") for rule in rules for word in rule)
    lines = [f"# {each}" for each in remarks]
    if has_ebnf:
        lines.append("%ebnf")
    for rule in rules:
        body = [piece for word in rule[2:] for piece in _unglued(word, heads)]
        lines.append(" ".join(rule[:2] + (_with_operators(body) if has_ebnf else body)).replace(" ^", ""))
    return "\n".join(lines) + "\n"


def _lines(text: str) -> Iterator[list[str]]:
    """The words of each line. Those of mathematics begin with `$`, since they may be several symbols."""
    words: list[str] = []
    is_math = "\\begin{grammar}" not in text
    for found in re.finditer(_PIECE, text + "\n"):
        kind = found.lastgroup
        if kind == "line" and words:
            yield from _rules_in(words)
            words = []
        elif kind in ("prime", "index") and words and words[-1][-1] not in '">|':
            words[-1] += "'" if kind == "prime" else found[kind].strip("{}")
        elif kind == "word" and is_math:
            words.append("$" + _plain(found[kind]))
        elif kind and kind not in ("skip", "line", "brace"):
            words += _words(kind, found[kind])


def _rules_in(words: list[str]) -> Iterator[list[str]]:
    """A line may hold several rules, each after a comma or in a column of its own."""
    starts = [index - 1 for index, word in enumerate(words) if word == _ARROW_WORD and index > 2]
    starts = [each for each in starts if re.match(r"\$?[A-Z]", words[each])]
    for start, end in zip([0, *starts], [*starts, len(words)], strict=True):
        rule = words[start:end]
        if end < len(words) and rule[-1] in ('","', '";"'):
            rule.pop()
        if _ARROW_WORD in rule[1:2] or len(rule) == 1:
            rule[0] = rule[0].removeprefix("$")
        yield rule


def _words(kind: str, written: str) -> list[str]:
    match kind:
        case "arrow" | "bar" | "empty":
            return [{"arrow": _ARROW_WORD, "bar": _BAR_WORD, "empty": "ε"}[kind]]
        case "angled" | "plain_angled" | "named":
            return [f"<{_plain(written)}>"]
        case "typed":
            return [quoted(each, '"') for each in _plain(written).split()]
        case "verbatim" | "tex_quoted" | "string":
            return [quoted(written, '"')]
        case "power":
            return ["^" + written.replace("\\ast", "*")]
        case "macro":
            written = _SIGNS.get(written, written)
        case "styled":
            written = _plain(written)
    is_name = r"\w+(?:-\w+)*'*|<\w[^<>|\"]*>"
    return [each if re.fullmatch(is_name, each) else quoted(each, '"') for each in written.split()]


def _plain(text: str) -> str:
    def meaning(found: re.Match[str]) -> str:
        if found[1]:
            return _SIGNS.get(found[1], "")
        return " " if found[2] in (",", ";", " ") else found[2] or ""

    return " ".join(re.sub(r"\\([A-Za-z]++)|\\(.)|[{}$]", meaning, text).split())


def _unglued(word: str, heads: set[str]) -> list[str]:
    """`aSb` is three symbols if `S` has a rule. `id` and `expr` are one."""
    if not word.startswith("$"):
        return [word]
    word = word[1:]
    pieces = re.findall(r"[A-Z]\d*'*|.'*", word) if re.fullmatch(r"[^\W_][\w']*", word) else [word]
    if word in heads or heads.isdisjoint(pieces) or any(each.isupper() and each not in heads for each in pieces):
        return [word]
    return pieces


def _with_operators(body: list[str]) -> list[str]:
    """The parentheses before a raised star group. All others are terminals."""
    words, opened = list(body), []
    for index, word in enumerate(body):
        if word == '"("':
            opened.append(index)
        elif word == '")"' and opened:
            first = opened.pop()
            if body[index + 1 : index + 2] in (["^*"], ["^+"], ["^?"]):
                words[first], words[index] = "(", ")"
    return words
