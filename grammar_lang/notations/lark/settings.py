"""The comments that speak to gram, since Lark allows no directive but its own."""

import re
from collections.abc import Container, Iterable

from grammar_lang.classes import TITLES, class_named
from grammar_lang.findings import Code, Finding, Severity
from grammar_lang.syntax.tree import Token
from grammar_lang.wording import code, listing

_SETTING = re.compile(r"(?://|#)+\s*gram:\s*(\S*)(.*)")
_NO_TARGET = ("earley", "cyk", "none")


def is_setting(comment: str) -> bool:
    return _SETTING.match(comment) is not None


class Settings:
    def __init__(self, comments: Iterable[Token], rules: Container[str]) -> None:
        self.targets: list[str] = []
        self.target_comments: list[Token] = []
        self.starts: list[str] = []
        self.warnings: list[Finding] = []
        for comment in comments:
            if match := _SETTING.match(comment.text):
                self._read(comment, match[1], match[2].replace(",", " ").split(), rules)

    @property
    def is_off(self) -> bool:
        return bool(self.target_comments) and not self.targets

    def _read(self, comment: Token, keyword: str, words: list[str], rules: Container[str]) -> None:
        if keyword == "target" and words:
            try:
                targets = [class_named(each) for each in words if each.lower() not in _NO_TARGET]
            except ValueError:
                self._warn(comment, f"A target is one of {listing([*TITLES, *_NO_TARGET], 'or', most=20)}.")
                return
            self.target_comments.append(comment)
            self.targets = list(dict.fromkeys(self.targets + targets))
        elif keyword == "start" and words:
            self.starts += [each for each in words if each in rules]
            for word in (each for each in words if each not in rules):
                self._warn(comment, f"{code(word)} has no rule, so it cannot be a start. Correct the name.")
        else:
            self._warn(comment, "Write `// gram: target lalr1`, `// gram: target earley` or `// gram: start NAME`.")

    def _warn(self, comment: Token, message: str) -> None:
        self.warnings.append(Finding(Code.INVALID_DECLARATION, Severity.WARNING, comment.span, message))
