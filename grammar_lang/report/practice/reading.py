"""Reads what a student typed into a cell."""

import re
from collections.abc import Iterable, Mapping

from grammar_lang.grammar import END, ProductionId, Symbol
from grammar_lang.syntax.characters import is_empty_sign, literal_value, normal_name
from grammar_lang.view import View
from grammar_lang.wording import code

EMPTY: Symbol = -1  # ε, as a member of a set
_EMPTY_WORDS = ("eps", "epsilon", "lambda", "empty", "%empty", "\\epsilon", "\\varepsilon", "\\lambda", "''", '""')
_END_WORDS = ("$end", "eof", "EOF", "⊣", "#")
_ARROWS = ("->", "-->", "→", "⟶", "=>", "⇒", "::=", ":=", ":", "=")
_NOTHING = ("", "-", "–", "—", "∅", "Ø", "error", "err")
_QUOTED = r"""'(?:\\.|[^'\\])+'|"(?:\\.|[^"\\])+\""""
_SEPARATORS = (",", ";", "/", "|")
_LONGEST_ANSWER = 5000


class Unreadable(Exception):
    """Its message says what to type."""


def _answer(typed: str) -> str:
    if len(typed) > _LONGEST_ANSWER:
        raise Unreadable(f"This has more than {_LONGEST_ANSWER:,} characters. Shorten it.")
    return _normal(typed)


def _normal(text: str) -> str:
    straight = re.sub("[“”]", '"', text)
    # The brackets keep a closing quote from being taken for a prime.
    return normal_name(f"({straight})")[1:-1].strip()


class Reader:
    """Knows each spelling of each symbol. The grammar's own names come before all others."""

    def __init__(self, view: View, more_names: Mapping[str, Symbol] | None = None) -> None:
        self._grammar = grammar = view.grammar
        self._texts = {view.document.text_of(each): each for each in range(1, grammar.terminal_count)}
        self._symbols = dict.fromkeys(_EMPTY_WORDS, EMPTY) | dict.fromkeys(_END_WORDS, END) | self._texts
        self._symbols |= {name.replace("''", '"'): symbol for symbol, name in enumerate(grammar.names)}
        self._symbols |= {_normal(name): symbol for symbol, name in enumerate(grammar.names)}
        self._symbols |= more_names or {}
        known = sorted(filter(str.strip, [*self._symbols, *_ARROWS]), key=len, reverse=True)
        self._word = re.compile("|".join([*map(re.escape, known), r"\w+", r"\S"]))
        self._quoted = re.compile(_QUOTED)

    def _words(self, text: str) -> list[re.Match[str]]:
        words, position = [], 0
        while word := self._word.search(text, position):
            quoted = self._quoted.match(text, word.start())
            if quoted and self._symbol(quoted.group()) is not None:
                word = quoted
            words.append(word)
            position = word.end()
        return words

    def _symbol(self, word: str) -> Symbol | None:
        if word in self._symbols:
            return self._symbols[word]
        if self._quoted.fullmatch(word):
            value = literal_value(word)
            return self._texts.get(value, self._symbols.get(value))
        return EMPTY if is_empty_sign(word) else None

    def members(self, typed: str) -> set[Symbol]:
        """Braces around the whole are the set's own. A comma that touches the member before it only parts them."""
        text = _answer(typed)
        if text in _NOTHING and text not in self._symbols:
            return set()
        if text.startswith("{") and text.endswith("}"):
            text = text[1:-1]
        found, member_end = set(), -1
        for word in self._words(text):
            symbol = self._symbol(word.group())
            if word.group() == "," and (symbol is None or word.start() == member_end):
                continue
            if symbol is None or symbol in self._grammar.nonterminals:
                raise Unreadable(
                    f"{code(word.group())} is not a terminal of this grammar. List terminals, with spaces between."
                )
            found.add(symbol)
            member_end = word.end()
        return found

    def productions(self, typed: str, head: Symbol) -> set[ProductionId]:
        """By number, or by text, with or without the head."""
        text = _answer(typed)
        if text in _NOTHING and text not in self._symbols:
            return set()
        if re.fullmatch(r"[\d\s,;/|]*\d[\d\s,;/|]*", text):
            return {self.numbered(each) for each in re.findall(r"\d+", text)}
        words = [word.group() for word in self._words(text)]
        found = set()
        while words:
            if len(words) > 1 and self._symbol(words[0]) in self._grammar.nonterminals and words[1] in _ARROWS:
                production, length = self._opening(words[2:], self._symbol(words[0]) or head)
                length += 2
            else:
                production, length = self._opening(words, head)
            if production is None:
                raise Unreadable("This is not a production of the grammar. Give its number, or its text.")
            found.add(production)
            words = words[length + 1 :]
        return found

    def _opening(self, words: list[str], head: Symbol) -> tuple[ProductionId | None, int]:
        """The longest production that the words open with, up to a separator or their end, and its count of words."""
        own = self._grammar.productions_of[head]
        bodies: dict[tuple[Symbol | None, ...], ProductionId] = {
            self._grammar.productions[each].body: each for each in reversed(own)
        }
        symbols = [self._symbol(word) for word in words]
        ends = [index for index, word in enumerate(words) if word in _SEPARATORS] + [len(words)]
        for end in reversed(ends):
            body = tuple(each for each in symbols[:end] if each != EMPTY)
            if body in bodies:
                return bodies[body], end
        return None, 0

    def numbered(self, digits: str) -> ProductionId:
        total = len(self._grammar.productions)
        if len(digits) > len(str(total)) + 1 or not 1 <= int(digits) <= total:
            raise Unreadable(f"There is no production {code(digits)}. They are numbered from 1 to {total}.")
        return int(digits) - 1

    def actions(self, typed: str) -> set[str]:
        """Each spelled as the table spells it: s3, r2, acc, or a bare state."""
        text = _answer(typed)
        if text.lower() in _NOTHING:
            return set()
        found = set()
        action = re.compile(
            r"(?:(?P<accept>acc(?:ept)?|a)\b|r(?:educe)?(?:\s*by)?\s*(?P<reduce>\d+)"
            r"|(?:(?P<shift>s(?:hift|h)?)|g(?:oto)?)?\s*(?:to\s*)?I?(?P<state>\d{1,9}))[\s,;/|]*",
            re.IGNORECASE,
        )
        while match := action.match(text):
            if match["accept"]:
                found.add("acc")
            elif match["reduce"]:
                found.add(f"r{self.numbered(match['reduce']) + 1}")
            else:
                found.add(f"{'s' if match['shift'] else ''}{int(match['state'])}")
            text = text[match.end() :]
        if by_text := re.fullmatch(r"r(?:educe)?(?:\s+by)?\s+(.+)", text, re.IGNORECASE):
            return found | {f"r{each + 1}" for each in self.productions(by_text[1], self._grammar.start)}
        if text:
            raise Unreadable("This is not an entry. Write `s3`, `r2` or `acc`, or in GOTO the number of a state.")
        return found


def relations(typed: str) -> set[str]:
    """Of `<`, `=` and `>`. Their dots may be left out."""
    text = _answer(typed)
    if text in _NOTHING:
        return set()
    found = set(re.sub(r"[\s.·•⋅∙*\u0307,/;]", "", text).translate(str.maketrans("⋖≐≗⋗", "<==>")))
    if not found <= set("<=>"):
        raise Unreadable("This is not a relation. Write `<`, `=` or `>`, with or without a dot.")
    return found


def in_order(symbols: Iterable[Symbol]) -> list[Symbol]:
    """As sets are shown: `$` and then ε come last."""
    return sorted(symbols, key=lambda symbol: (symbol == EMPTY, symbol == END, symbol))
