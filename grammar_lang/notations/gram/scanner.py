"""Cuts `.gram` text into tokens. What depends on the neighbours, such as heads, is left to `layout`."""

import re
from difflib import get_close_matches

from grammar_lang.budget import checkpoint
from grammar_lang.notations.gram.separators import ARROWS
from grammar_lang.syntax import characters, tree
from grammar_lang.syntax.directives import FORMS
from grammar_lang.syntax.tree import MID_LINE, Token
from grammar_lang.text import line_end, line_start
from grammar_lang.wording import code

# The patterns run on the skeleton of the text, where \x01 is invisible and \x02 a combining mark.
_WORD = r"\w[\w\x02]*+(?:(?:-|\x01++)\w[\w\x02]*+)*+"
_ANGLE = r"(?:<\w[^<>|\"\r\n]{0,200}+(?<![\s=-])>|⟨\w[^⟨⟩|\r\n]{0,200}+⟩)"
_LITERAL = (
    r"'''(?!\S)|'(?:\\[^\r\n]|[^'\\\r\n])*+'"
    r'|"(?:\\[^\r\n]|[^"\\\r\n])*+"'
    r"|[‘’‚](?:\\[^\r\n]|[^‘’\\\r\n])*+[‘’]|[“”„](?:\\[^\r\n]|[^“”\\\r\n])*+[“”]"
    # Word processors curl only some quotes.
    r"|'[^\s'’]++’|[‘’][^\s'’]++'|\"[^\s\"”]++”|“[^\s\"”]++\""
)
_QUOTES = "'\"‘’‚“”„"
_ALONE = r"()\[\]{},;⟨⟩"
_RUN = rf"(?:(?!//|/\*|%(?:empty|prec)\b|{_ANGLE})[^\w\s{_ALONE}{_QUOTES}#\x01\x03])++"
_BLANK = r"[ \t\x01]*+"
_COMMENT = r"(?P<comment>(?:\#|//)[^\r\n]*+|/\*(?s:.*?)\*/)|(?P<open_comment>/\*)"


def _pattern(prime: str, first_choice: str = "") -> re.Pattern[str]:
    return re.compile(
        rf"{_BLANK}(?:(?P<newline>[\r\n]\s*+)|{_COMMENT}|{first_choice}"
        rf"(?P<name>{_WORD}(?:{prime})*+|{_ANGLE}(?:(?:{prime})++(?![^\s|]))?)"
        rf"|(?P<literal>{_LITERAL})|(?P<open_quote>[{_QUOTES}][^\r\n]*+)"
        rf"|(?P<percent>%(?:[A-Za-z][\w-]*+|[%{{}}]))|(?P<punctuation>[{_ALONE}]|{_RUN})"
        r"|(?P<unreadable>\x03[^\r\n]*+)|\Z)"
    )


_PRIME = r"(?:['’′]|‘(?![^\s|‘]))"
_TOKEN = _pattern(_PRIME)
# For lines such as `'('expr')'`, where taking every quote after a name as a prime leaves a quote open.
_PRIME_UNLESS_QUOTE = rf"(?!'[^\w\s']++'){_PRIME}"
# For lines such as `T' -> b T" | c`, where taking the `"` as a quote leaves it open.
_PRIME_OR_DOUBLE = rf"(?:{_PRIME}|[{characters.DOUBLE_QUOTES}])"
_REGEX = re.compile(rf"{_BLANK}(?P<regex>/(?![/*])(?:\\.|\[\^?\]?(?:\\.|[^\]\\\r\n])*+\]|[^/\\\r\n])++/\w*)")
_OPEN_REGEX = re.compile(rf"{_BLANK}(?P<open_regex>/[^\s/*][^\r\n]*+)")
_TARGET = re.compile(r"[ \t\x01,]*+(?P<target>\w[\w-]*+(?: ?\( ?\d+ ?\))?)")
# Slides number their productions, or put bullets before them.
_LABEL = re.compile(
    rf"{_BLANK}(?P<comment>\(\d+\)|\d+[.)]|[•◦▪●])"
    rf"(?={_BLANK}(?:{_WORD}|{_ANGLE}){_PRIME_OR_DOUBLE}*+{_BLANK}(?:{'|'.join(ARROWS)}))"
)
_RULE_KEYWORDS = {"%empty": tree.EMPTY, "%prec": tree.PREC}


def scan(text: str) -> tuple[list[Token], list[Token]]:
    """The tokens and, apart from them, the comments."""
    scanner = _Scanner(text)
    scanner.run()
    return scanner.tokens, scanner.comments


def has_double_prime(token: Token) -> bool:
    """Whether it is a name that is written with a quote, as `T"` is."""
    return token.type == tree.NAME and token.text.rstrip("'’′")[-1] in characters.DOUBLE_QUOTES


def line_with_double_primes(line: str) -> list[Token]:
    """The tokens that a line would have if no `"` after a name were a quote."""
    return _Scanner(line).line(0, _pattern(_PRIME_OR_DOUBLE))[0]


def _other_readings(line: list[Token]) -> tuple[str, ...]:
    """What else to take as a prime, in a line that leaves a quote open."""
    if not line or line[-1].type != tree.INVALID or line[-1].text[0] not in _QUOTES:
        return ()
    return (_PRIME_UNLESS_QUOTE, _PRIME_OR_DOUBLE) if line[-1].text[0] == "'" else (_PRIME_OR_DOUBLE,)


class _Scanner:
    def __init__(self, text: str) -> None:
        self.text = text
        self.skeleton = characters.skeleton(text)
        self.tokens: list[Token] = []
        self.comments: list[Token] = []

    def run(self) -> None:
        position = 0
        while position < len(self.text):
            checkpoint()
            tokens, comments, end = self.line(position, _TOKEN)
            for prime in _other_readings(tokens):
                other = self.line(position, _pattern(prime))
                if other[0][-1].type != tree.INVALID:
                    tokens, comments, end = other
                    break
            self.tokens += tokens
            self.comments += comments
            position = end

    def line(self, position: int, pattern: re.Pattern[str]) -> tuple[list[Token], list[Token], int]:
        """Scan up to the first token of the next line."""
        text, skeleton = self.text, self.skeleton
        tokens: list[Token] = []
        comments: list[Token] = []
        directive = None
        match = self._label(position, pattern) or pattern.match(skeleton, position)
        while match and (kind := match.lastgroup):
            start, position = match.span(kind)
            if kind == "newline":
                return tokens, comments, position
            written = text[start:position]
            indent = MID_LINE if tokens else self._indent(start)
            if kind == "comment" or (written == "%%" and not tokens and self._ends_line(position)):
                comments.append(Token(tree.COMMENT, written, written, start, position, indent))
                if "\n" in written or "\r" in written:
                    return tokens, comments, position
            elif kind == "name" and written.isascii() and written[0] != "<" and '"' not in written:
                tokens.append(Token(tree.NAME, written, written, start, position, indent))
            elif written == "|":
                tokens.append(Token(tree.BAR, written, written, start, position, indent))
            else:
                token = self._token(kind, written, start, indent)
                tokens.append(token)
                position = token.end
                if token.type == tree.DIRECTIVE:
                    directive = token.value
            argument = directive and self._argument(directive, tokens[-1], position)
            match = argument or pattern.match(skeleton, position)
        return tokens, comments, len(text)

    def _label(self, position: int, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Not before `T"`, unless the pattern takes that as one name."""
        label = _LABEL.match(self.skeleton, position)
        head = label and pattern.match(self.skeleton, label.end())
        return None if head and self.skeleton[head.end()] in characters.DOUBLE_QUOTES else label

    def _indent(self, offset: int) -> int:
        before = self.skeleton[line_start(self.skeleton, offset) : offset]
        if not before.strip(" "):
            return len(before)
        before = before.replace(characters.INVISIBLE, "")
        return len(before[: len(before) - len(before.lstrip())].expandtabs())

    def _ends_line(self, offset: int) -> bool:
        match = _TOKEN.match(self.skeleton, offset)
        return match is None or match.lastgroup in (None, "newline", "comment")

    def _argument(self, directive: str, previous: Token, position: int) -> re.Match[str] | None:
        if directive == "target":
            return _TARGET.match(self.skeleton, position)
        if directive == "skip" or (directive == "token" and previous.type == tree.NAME):
            return _REGEX.match(self.skeleton, position) or _OPEN_REGEX.match(self.skeleton, position)
        return None

    def _token(self, kind: str, written: str, start: int, indent: int) -> Token:
        value = written
        match kind:
            case "name":
                value = characters.normal_name(written)
                type_ = tree.EMPTY if characters.is_empty_sign(value) else tree.NAME
            case "target":
                type_ = tree.NAME
            case "literal":
                value = characters.literal_value(written)
                type_ = tree.LITERAL if value else tree.EMPTY
            case "punctuation":
                type_ = tree.BAR if self.skeleton[start : start + len(written)] == "|" else tree.PUNCTUATION
            case "regex":
                type_ = tree.REGEX
            case "percent":
                return self._percent(written, start, indent)
            case _:
                if kind == "open_comment":
                    written = self.text[start : line_end(self.text, start)]
                line = self.text[line_start(self.text, start) : start + len(written)]
                type_, value = tree.INVALID, _complaint(kind, written, line)
        return Token(type_, written, value, start, start + len(written), indent)

    def _percent(self, written: str, start: int, indent: int) -> Token:
        end = start + len(written)
        if written in _RULE_KEYWORDS:
            return Token(_RULE_KEYWORDS[written], written, written, start, end, indent)
        if indent != MID_LINE and written != "%%":
            return Token(tree.DIRECTIVE, written, written[1:].replace("_", "-"), start, end, indent)
        if self.skeleton[start - 1].isspace():
            if written[1:] in FORMS:
                message = f"{code(written)} must be first on its line. Start a new line before it."
                return Token(tree.INVALID, written, message, start, end, indent)
            if meant := get_close_matches(written.lower(), _RULE_KEYWORDS, n=1, cutoff=0.75):
                message = f"{code(written)} means nothing in a rule. Did you mean {code(meant[0])}?"
                return Token(tree.INVALID, written, message, start, end, indent)
        # The remainder operator, as in `E%T`.
        run = re.compile(_RUN).match(self.skeleton, start)
        sign = self.text[start : run.end()] if run else "%"
        return Token(tree.PUNCTUATION, sign, sign, start, start + len(sign), indent)


def _complaint(kind: str, written: str, line: str) -> str:
    if kind == "open_comment":
        return "This comment is never closed. End it with `*/`, or write `'/*'` for the terminal."
    if kind == "open_regex":
        return "This regular expression is never closed. End it with `/`."
    if kind == "open_quote":
        if re.search(r"(['\"])\\\1(?!\1)", line):
            return "A backslash on this line escapes the quote after it. Write `'\\\\'` for a backslash."
        return "This quote is never closed. Close it on the same line; a prime goes right after its name."
    if written[0] == "\ufffd":
        return "This character was lost when the file was decoded. Reopen the file in its own encoding."
    return f"The control character U+{ord(written[0]):04X} cannot stand here. Delete it."
