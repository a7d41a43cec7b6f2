"""Lexes sample input by a file's %token and %skip.

Python cannot interrupt a regular expression on a thread, and one that backtracks holds up every other thread.
So the user's expressions run in a process of their own, under a time limit.
"""

import marshal
import sys
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from grammar_lang.budget import LimitExceeded
from grammar_lang.grammar import END, Symbol
from grammar_lang.parsing import matching
from grammar_lang.parsing.matching import NO_TOKEN, Match, Matcher
from grammar_lang.study import Study
from grammar_lang.wording import code

SECONDS = 2
_CHARACTERS_A_SECOND = 100_000
_LARGEST_REMEMBERED_REQUEST = 100_000  # in bytes
_ASCII_FORMS = {"−": "-", "–": "-", "∗": "*"}


class Lexeme(NamedTuple):
    terminal: Symbol
    text: str  # empty for the end, and for a token that a repair put in
    start: int

    @property
    def is_stray(self) -> bool:
        """Whether it is text that no terminal matches."""
        return self.terminal == NO_TOKEN


class Tables(NamedTuple):
    texts: dict[str, Symbol]
    patterns: list[tuple[str, Symbol]]
    skips: list[str]


def lexer_tables(study: Study) -> Tables:
    document = study.document
    declarations = document.declarations
    used = {symbol for production in study.main.grammar.productions for symbol in production.body} - {END}
    plain = [each for each in sorted(used) if document.symbols.is_terminal(each) and each not in declarations.patterns]
    error = document.error_token
    if error in plain:
        plain.remove(error)
    texts: dict[str, Symbol] = {}
    # A keyboard has no typographic minus, and a yacc token answers to its name as well as to its alias.
    spellings = [(document.text_of(each), each) for each in plain]
    spellings += [(_ASCII_FORMS.get(document.text_of(each), ""), each) for each in plain]
    spellings += [(document.symbols.first_token[each].value, each) for each in plain]
    for text, terminal in spellings:
        if text:
            texts.setdefault(text, terminal)
    patterns = [(pattern.pattern, terminal) for terminal, pattern in declarations.patterns.items()]
    return Tables(texts, patterns, [each.pattern for each in declarations.skips] or [r"\s"])


def lex_all(study: Study, inputs: Sequence[str]) -> list[list[Lexeme] | LimitExceeded]:
    """Each list ends with the end marker. After the first input that takes too long, there are no more."""
    tables, declarations = lexer_tables(study), study.document.declarations
    seconds = SECONDS + sum(map(len, inputs)) // _CHARACTERS_A_SECOND
    answers: Sequence[list[Match] | str]
    if declarations.patterns or declarations.skips:
        # Format 2 writes equal values as equal bytes, which the cache relies on.
        request = marshal.dumps((tuple(tables), list(inputs), seconds), 2)
        if len(request) < _LARGEST_REMEMBERED_REQUEST:
            answers = _remembered(request, seconds)
        else:
            answers = _in_own_process(request, seconds)
    else:
        answers = list(map(Matcher(*tables).matches, inputs))
    return [
        _too_slow(answer, seconds) if isinstance(answer, str) else _lexemes(text, answer)
        for text, answer in zip(inputs, answers, strict=False)
    ]


def _lexemes(text: str, matches: list[Match]) -> list[Lexeme]:
    lexemes = [Lexeme(terminal, text[start:end], start) for terminal, start, end in matches]
    lexemes.append(Lexeme(END, "", len(text)))
    return lexemes


def lex(study: Study, text: str) -> list[Lexeme]:
    (result,) = lex_all(study, [text])
    if isinstance(result, LimitExceeded):
        raise result
    return result


def _too_slow(pattern: str, seconds: int) -> LimitExceeded:
    culprit = f"The regular expression {code(f'/{pattern}/')}" if pattern else "A regular expression"
    return LimitExceeded(
        f"{culprit} still backtracks after {seconds} seconds. "
        "Rewrite it so that no repetition can match the same text in two ways"
    )


def _in_own_process(request: bytes, seconds: int) -> list[list[Match] | str]:
    import subprocess  # on demand: it is slow to import

    command = [sys.executable, "-I", "-S", "-W", "ignore", matching.__file__]
    try:
        # The process stops itself where there are alarms, and can then name the pattern.
        output = subprocess.run(command, input=request, capture_output=True, timeout=seconds + 2, check=True).stdout
    except subprocess.TimeoutExpired:
        return [""]
    answers: list[list[Match] | str] = marshal.loads(output)
    return answers


_remembered = lru_cache(maxsize=16)(_in_own_process)
