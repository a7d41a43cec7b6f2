"""What the tokens of each family of dialects look like."""

import re
from functools import cache

from grammar_lang.notations.ebnf.dialects import BNF, WIRTH, Dialect
from grammar_lang.syntax import characters

# The patterns run on the skeleton of the text, where \x01 is invisible and \x02 a combining mark.
WORD = r"\w[\w\x02]*+(?:(?:-|\x01++)\w[\w\x02]*+)*+"
_ANGLE = r"<\w[^<>|\"\r\n]{0,200}+(?<![\s=-])>|⟨\w[^⟨⟩|\r\n]{0,200}+⟩"
_HEAD = rf"(?:{_ANGLE}|{WORD})\s*+(?:::)?="
_LABEL = rf"(?:\[\w{{0,3}}?\d\w*+\]|\(\d++\)|\d++[.)])(?=\s*+{_HEAD})"
CONSTRAINT_OPENING = r"\[\s*+(?i:wfc|vc|nsc|ws|gn|xgc|xgs)\s*+:"
CONSTRAINT = rf"{CONSTRAINT_OPENING}[^\]]{{0,300}}+\]"
# SQL's, and XPath's reference to a rule of another standard.
_PROSE = r"!! (?:[^\r\n]++|\r?\n[ \t]++(?=\w))++|\[https?://[^\s\]]{1,400}+\]\w*+"
_CURLED = r"[‘’][^‘’\r\n]*+[‘’]|[“”„][^“”„\r\n]*+[“”]"
_ONE_QUOTE = r"""(?:'''|\"\"\")(?![^\s|,;.)\]}])"""
RAW = r"""'[^'\r\n]*+'|"[^"\r\n]*+\""""
_ESCAPED = r"""'(?:\\[^\r\n]|[^'\\\r\n])*+'|"(?:\\[^\r\n]|[^"\\\r\n])*+\""""


@cache
def token_pattern(family: Dialect, has_escapes: bool, has_tex_quotes: bool) -> re.Pattern[str]:
    comments = [CONSTRAINT]
    if family is BNF:
        # There `#` and `//` may be terminals. `--p` and `--h2` mark the prose between the rules of SQL.
        comments += [r"(?:\#|//) [^\W\d][^\r\n]*+", r"(?<![^\r\n])(?:\#|//|--|;)[^\r\n]{2,}+"]
        signs = r"\.\.\.|[()\[\]{}|,;]|(?<=[>)\]}'\"])[?*+]"
        signs += rf"|(?:(?!{_ANGLE}|::=|\.\.\.|/\*)[^\w\s()\[\]{{}}|,;'\"\x01\x03])++"
    else:
        comments += [r"(?:\#(?!x[0-9A-Fa-f]++\b)|//)[^\r\n]*+", r"(?<![^\r\n])@(?:terminals|pass)\b[^\r\n]*+"]
        signs = r"\.\.\.?|\(/(?!\*)|/\)|\(:|:\)" if family is WIRTH else r"\.\.\.?"
    backquoted = r"`[^\r\n][^'\r\n]{0,400}+'" if has_tex_quotes else r"`[^`\r\n]++`"
    nested = r"\(\*\s" if family is BNF else r"\(\*"
    paragraph = r"(?<![^\r\n])--p\b" if family is BNF else "(?!)"
    return re.compile(
        rf"[\s\x01]*+(?:(?P<block>/\*)|(?P<paragraph>{paragraph})"
        rf"|(?P<comment>{'|'.join(comments)}|{_LABEL})|(?P<nested>{nested})"
        rf"|(?P<separator>{family.separator})|(?P<code>\#x[0-9A-Fa-f]++\b)|(?P<name>{WORD}|{_ANGLE})"
        rf"|(?P<raw>{_ONE_QUOTE}|{backquoted})|(?P<literal>{_ESCAPED if has_escapes else RAW}|{_CURLED})"
        rf"|(?P<directive>(?<![^\r\n])%[a-z][^\r\n]*+)|(?P<prose>{_PROSE})"
        rf"|(?P<sign>{signs}|[^\s\x01]))"
    )


def is_name(text: str) -> bool:
    return re.fullmatch(rf"{WORD}(?: {WORD})*|{_ANGLE}", characters.skeleton(text)) is not None
