"""A `#` or `//` that was meant as a terminal, and makes a comment of the rest of its line."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from grammar_lang.findings import Finding, Fix
from grammar_lang.notations.gram.checks.other_notations import doubt
from grammar_lang.notations.gram.errors import CLOSERS, quoting
from grammar_lang.notations.gram.separators import ARROWS
from grammar_lang.syntax import tree
from grammar_lang.syntax.characters import is_empty_sign, normal_name, quoted
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Rule, Token
from grammar_lang.syntax.words import WORDS_FOR_EMPTY, is_ordinary
from grammar_lang.wording import code

_CHARACTER_CODE = re.compile(r"#x[0-9A-Fa-f]+\b")
# Terminals that begin like a comment: those of Scheme and the C preprocessor, and compound operators.
_LONGER_SIGN = r"(?:#(?:t|f|true|false|include|define|undef|ifn?def|elif|endif|pragma)|##|#=|//=)(?![^\s|<])"
_SIGN = re.compile(rf"{_LONGER_SIGN}|#\w+(?=[^|#]*\|\s*#\w)|#|//")
_LATER_SIGN = re.compile(rf"{_LONGER_SIGN}|#\w+|#|//")
_WORD = re.compile(r"""<\w[^<>|]*>|\w+(?:-\w+)*['’′]*|'[^']+'|"[^"]+"|[|()\[\]{},;]|[^\w\s|()\[\]{},;]+""")
_LONGEST_REST = 300


class _Line(NamedTuple):
    """The line as it would read if its signs were terminals."""

    rule: Rule
    place: int  # of the rule's first token after the comment
    signs: list[Token]
    words: list[str]  # after the first sign, and without the others

    @property
    def before(self) -> Token:
        return self.rule.tokens[self.place - 1]


def check(document: Document) -> Iterator[Finding]:
    for comment in document.comments:
        if comment.starts_line or not comment.text.startswith(("#", "//")):
            continue
        line = _line_of(document, comment)
        if line is None:
            continue
        if _CHARACTER_CODE.match(comment.text) and comment.start - line.before.end <= 1:
            yield doubt(
                comment.span,
                "`#` starts a comment, so the rest of this line is not read. Write a character as in `'\\x20'`.",
            )
        elif _reads_like_a_rule(document, line):
            sign = line.signs[0]
            message = (
                f"{code(sign.text)} starts a comment, so the rest of this line is not read. For a terminal, quote it."
            )
            fix = Fix(f"Quote it: {quoted(sign.text)}", tuple(quoting(document.text, line.signs)))
            yield doubt(sign.span, message, fix)


def _line_of(document: Document, comment: Token) -> _Line | None:
    end = comment.start
    while end > 0 and document.text[end - 1] in " \t\xa0":
        end -= 1
    rule = document.statement_at(end - 1)
    if not isinstance(rule, Rule) or not rule.has_separator or len(comment.text) > _LONGEST_REST:
        return None
    index = bisect_left(rule.tokens, comment.start, key=lambda token: token.start)
    if rule.tokens[index - 1].end != end:
        return None
    signs: list[Token] = []
    words: list[str] = []
    found = _SIGN.match(comment.text)
    while found:
        sign, position = found.group(), found.end()
        signs.append(Token(tree.PUNCTUATION, sign, sign, comment.start + found.start(), comment.start + position))
        found = _LATER_SIGN.search(comment.text, position)
        words += _WORD.findall(comment.text, position, found.start() if found else len(comment.text))
        if found and words[-1:] != ["|"] and not _are_symbols(document, _WORD.findall(comment.text, found.end())):
            break  # at a real comment
    return _Line(rule, index, signs, words)


def _reads_like_a_rule(document: Document, line: _Line) -> bool:
    before, words = line.before, line.words
    # Comments that are lined up stand further off.
    is_close = line.signs[0].start - before.end <= 1
    if before.type in tree.OPENER_TYPES or before.text.endswith("|"):
        if words[:1] == ["|"]:
            return _are_choices(document, words)
        return is_close and not line.rule.broken and _begins_an_alternative(document, line)
    if not is_close or line.rule.broken or before.type == tree.TERMINATOR:
        return False
    if not words:
        return _is_one_terminal(line)
    return before.type in tree.SYMBOL_TYPES and _continues_an_alternative(document, line)


def _is_one_terminal(line: _Line) -> bool:
    """Unlike `####`."""
    return len(line.signs) == 1


def _begins_an_alternative(document: Document, line: _Line) -> bool:
    """`E -> n | # E`, unlike `E -> n | # nothing`, and a remark on an alternative in the next line."""
    words, sign = line.words, line.signs[0].text
    if not words and _is_one_terminal(line):
        return True
    following = line.rule.tokens[line.place : line.place + 1]
    if any(token.type not in (tree.BAR, tree.TERMINATOR) for token in following):
        return False
    if sign[1:].isalnum():
        return True
    if not words or is_empty_sign(words[0]) or words[0].lower() in WORDS_FOR_EMPTY:
        return False
    return _are_symbols(document, words) and ("|" in words or any(_has_rule(document, word) for word in words))


def _continues_an_alternative(document: Document, line: _Line) -> bool:
    words = line.words
    if line.before.value == line.rule.tokens[0].value and _has_rule(document, words[0]) and words[1:2] in ([], ["|"]):
        return True
    if words[0] == "|" or not _are_symbols(document, words):
        return False
    written = [token.text for token in line.rule.tokens]
    closes_a_bracket = any(
        written.count(opener) - written.count(closer) == words.count(closer) - words.count(opener) > 0
        for opener, closer in CLOSERS.items()
    )
    return "|" in words or closes_a_bracket or any(_is_unused_rule(document, word) for word in words)


def _are_choices(document: Document, words: list[str]) -> bool:
    """Short alternatives may have a new name each. Prose has more."""
    new_names = 0
    for word in words:
        if word == "|":
            new_names = 0
        elif not _are_symbols(document, [word]) and not is_ordinary(word):
            new_names += 1
        if new_names > 1:
            return False
    return True


def _are_symbols(document: Document, words: list[str]) -> bool:
    return all(
        len(word) == 1 or not word[0].isalnum() or document.symbols.named(normal_name(word)) is not None
        for word in words
    ) and not any(word in ARROWS for word in words)


def _has_rule(document: Document, word: str) -> bool:
    return document.symbols.named(normal_name(word)) in document.rules_of


def _is_unused_rule(document: Document, word: str) -> bool:
    symbol = document.symbols.named(normal_name(word))
    if symbol is None or symbol not in document.rules_of or symbol in document.starts:
        return False
    return len(document.occurrences[symbol]) == len(document.rules_of[symbol])
