"""Cuts a standard's text into tokens."""

import re
from collections.abc import Callable
from typing import NamedTuple

from grammar_lang.budget import checkpoint
from grammar_lang.memo import once
from grammar_lang.notations import limits
from grammar_lang.notations.ebnf import dialects
from grammar_lang.notations.ebnf.dialects import BNF, W3C, WIRTH, Dialect
from grammar_lang.notations.ebnf.patterns import CONSTRAINT, CONSTRAINT_OPENING, RAW, WORD, token_pattern
from grammar_lang.syntax import characters, tree
from grammar_lang.syntax.tree import MID_LINE, Token
from grammar_lang.text import line_end

OPERAND_ENDS = frozenset(
    {tree.NAME, tree.LITERAL, tree.EMPTY, tree.QUANTIFIER, dialects.CLOSE, dialects.CLASS, dialects.PROSE}
)

_BRACKETS = {"(/": "[", "/)": "]", "(:": "{", ":)": "}"}
_RANGE = r"(?:[a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d)"
_SIGNS = {
    "|": tree.BAR,
    ",": dialects.COMMA,
    **dict.fromkeys("-−–", dialects.MINUS),
    **dict.fromkeys(("...", "..", "…"), dialects.ELLIPSIS),
    **dict.fromkeys(";.", tree.TERMINATOR),
    **dict.fromkeys("?*+", tree.QUANTIFIER),
    **dict.fromkeys("([{", dialects.OPEN),
    **dict.fromkeys(")]}", dialects.CLOSE),
}


class Scanned(NamedTuple):
    tokens: list[Token]
    comments: list[Token]
    unclosed: list[Token]  # those of either kind whose end was looked for in vain on later lines


class Scanner:
    def __init__(self, text: str, family: Dialect) -> None:
        self.text, self.family = text, family
        self._skeleton = characters.skeleton(text)
        # No standard has escapes, but files that follow one often do. `"\"` shows that this one does not.
        self._has_escapes = not re.search(r"""(['"])\\\1(?!\1)|(?<![^\r\n])\[\d++\]""", text)
        has_tex_quotes = len(re.findall(r"`[^`'\s]++'", text)) > len(re.findall(r"`[^`\s]++`", text))
        self._pattern = token_pattern(family, self._has_escapes, has_tex_quotes)
        self._last_closers = {closer: self._skeleton.rfind(closer) for closer in ("*/", "--/p")}
        # What the rest of the text has said about brackets: whether a name has a rule, and whether there are options.
        self._has_rule: dict[str, bool] = {}
        self._has_asked_for_options = False
        self._follows_operand = self._is_unclosed = False

    def takes_over(self, earlier: "Scanner") -> bool:
        """Whether a part that the two texts share is cut alike in both. If so, this one answers for that part."""
        if earlier._pattern is not self._pattern or earlier._has_escapes != self._has_escapes:
            return False
        if earlier._has_asked_for_options and earlier._has_options != self._shows_options():
            return False
        return all(self._is_head(name) == answer for name, answer in earlier._has_rule.items())

    @once
    def _heads(self) -> set[str]:
        return set(re.findall(rf"(?<![\w-])({WORD})\s*+(?:::)?=", self.text))

    def _is_head(self, name: str) -> bool:
        return self._has_rule.setdefault(name, name in self._heads)

    def _shows_options(self) -> bool:
        self._has_asked_for_options = True
        return self._has_options

    @once
    def _has_options(self) -> bool:
        if "#x" in self.text:
            return False
        bare = re.sub(rf"/\*(?s:.*?)(?:\*/|\Z)|{RAW}|\[[^\s\]]{{0,400}}+\]|{CONSTRAINT}", " ", self.text)
        return re.search(r"\{|\[ ?\w++ ", bare) is not None

    def run(self, after: Token | None = None, until: Callable[[Token], bool] | None = None) -> Scanned:
        """From the name `after`, which is taken as it is, up to the first token of a line that `until` accepts."""
        found = Scanned([after] if after else [], [], [])
        position = after.end if after else 0
        self._follows_operand = line_has_token = after is not None
        while (match := self._pattern.match(self._skeleton, position)) and (kind := match.lastgroup):
            limits.check_counts(len(found.tokens) + len(found.comments))
            start, end = match.span(kind)
            gap = self._skeleton[position:start]
            line_begins = max(gap.rfind("\n"), gap.rfind("\r")) + 1
            if line_begins:
                checkpoint()
                line_has_token = False
            self._is_unclosed = False
            type_, value, position = self._classified(kind, start, end)
            indent = MID_LINE if line_has_token else len(gap[line_begins:].replace("\x01", "").expandtabs())
            written = self.text[start:position]
            token = Token(type_, written, written if value is None else value, start, position, indent)
            if type_ == tree.COMMENT:
                found.comments.append(token)
                line_has_token = line_has_token and "\n" not in written
            elif until and not line_has_token and until(token):
                break
            else:
                found.tokens.append(token)
                line_has_token, self._follows_operand = True, type_ in OPERAND_ENDS
            if self._is_unclosed:
                found.unclosed.append(token)
        return found

    def _classified(self, kind: str, start: int, end: int) -> tuple[str, str | None, int]:
        """The type, the value if it is not the text, and the end."""
        written = self.text[start:end]
        match kind:
            case "comment":
                return tree.COMMENT, None, end
            case "nested":
                return self._nested_comment(start)
            case "block":
                if closed := self._closed_by("*/", end):
                    return tree.COMMENT, None, closed
                return self._invalid(start, "This comment is never closed. End it with `*/`.")
            case "paragraph":
                return tree.COMMENT, None, self._closed_by("--/p", end) or line_end(self.text, start)
            case "separator":
                return tree.SEPARATOR, None, end
            case "code" if int(written[2:], 16) > 0x10FFFF:
                return tree.INVALID, "No character has this number. The last is `#x10FFFF`.", end
            case "code":
                return tree.LITERAL, chr(int(written[2:], 16)), end
            case "name":
                value = characters.normal_name(written)
                return tree.EMPTY if characters.is_empty_sign(value) else tree.NAME, value, end
            case "raw" | "literal":
                value = characters.literal_value(written) if kind == "literal" and self._has_escapes else written[1:-1]
                return tree.LITERAL if value else tree.EMPTY, value, end
            case "directive":
                return tree.DIRECTIVE, None, end
            case "prose":
                return dialects.PROSE, None, end
        return self._sign(start, end)

    def _closed_by(self, closer: str, start: int) -> int | None:
        self._is_unclosed = start > self._last_closers[closer]
        return None if self._is_unclosed else self._skeleton.index(closer, start) + len(closer)

    def _invalid(self, start: int, message: str) -> tuple[str, str, int]:
        return tree.INVALID, message, line_end(self.text, start)

    def _nested_comment(self, start: int) -> tuple[str, str | None, int]:
        """ISO's comments nest, and Wirth's need not."""
        depth, first_end = 0, None
        for found in re.compile(r"""(['"])(?:\(\*|\*\))\1|(\(\*)|(\*\))""").finditer(self.text, start):
            if found[2]:
                depth += 1
            elif found[3]:
                depth, first_end = depth - 1, first_end or found.end()
            if depth == 0:
                return tree.COMMENT, None, found.end()
            if depth > 8:
                break
        self._is_unclosed = True
        if first_end:
            return tree.COMMENT, None, first_end
        return self._invalid(start, "This comment is never closed. End it with `*)`.")

    def _sign(self, start: int, end: int) -> tuple[str, str | None, int]:
        sign = self._skeleton[start:end]
        if sign == characters.UNREADABLE:
            return tree.INVALID, f"The character U+{ord(self.text[start]):04X} cannot stand here. Delete it.", end
        self._is_unclosed = sign == "[" and re.compile(CONSTRAINT_OPENING).match(self._skeleton, start) is not None
        if sign == "[" and (class_end := self._class_end(start)):
            return dialects.CLASS, None, class_end
        if self.family is BNF:
            return _SIGNS.get(sign, dialects.SIGN), None, end
        if sign in "'\"‘’“”`":
            return self._invalid(start, "This quote is never closed. Close it on the same line.")
        if sign == "?" and not self._follows_operand:
            if special := re.compile(r"\?(?:[^?\r\n]|\r?\n[ \t])*+\?").match(self.text, start):
                return dialects.PROSE, None, special.end()
            self._is_unclosed = True
            return self._invalid(start, "This special sequence is never closed. End it with `?`.")
        if self.family is WIRTH and sign in ("/", "!"):
            return tree.BAR, None, end
        sign = _BRACKETS.get(sign, sign)
        return _SIGNS.get(sign, dialects.SIGN), sign, end

    def _class_end(self, start: int) -> int | None:
        """None if the bracket opens an option."""
        found = re.compile(r"\[((?:\\\](?=[^\s\[]*+)(?=[^\s\[]*\])|[^\]\r\n]){1,400}+)\]").match(self.text, start)
        if not found or self._is_head(found[1].strip()):
            return None
        inside = found[1]
        if inside[0] == "^" and self.family is not BNF:
            return found.end()
        if re.fullmatch(rf"\^?[^\w\s\"'<\[]*+_?(?:\w?{_RANGE})++[^\s\"'<\[|]{{0,4}}", inside) or re.match(
            r"\S*#x\w", inside
        ):
            return found.end()
        if self.family is not W3C or re.fullmatch(rf"\s*+(?:{RAW})\s*+[*+]?", inside):
            return None
        if self._shows_options():
            return None if re.search(r"[\w'\"]", re.sub(r"\\.", "", inside)) else found.end()
        names_a_rule = re.search(r"[\s'\"]", inside) and any(map(self._is_head, re.findall(WORD, inside)))
        return None if names_a_rule or re.search(rf"\s(?:{RAW})|(?:{RAW})\s", inside) else found.end()
