"""Names that were typed with spaces in them, such as `statement list` for `statement_list`."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from grammar_lang.grammar import Symbol
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Rule, Token
from grammar_lang.syntax.words import is_ordinary, spelled_out
from grammar_lang.text import Span

_MOST_WORDS = 5


class SplitName(NamedTuple):
    rule: Rule
    words: tuple[Token, ...]
    meant: str

    @property
    def span(self) -> Span:
        return Span(self.words[0].start, self.words[-1].end)


def is_unused(document: Document, nonterminal: Symbol) -> bool:
    """Whether nothing but its own rules names it."""
    own = sum(
        document.symbols.of(each) == nonterminal for rule in document.rules_of[nonterminal] for each in rule.tokens
    )
    return nonterminal not in document.starts and own == len(document.occurrences[nonterminal])


def split_names(
    document: Document, nonterminals: Mapping[str, Symbol], undefined: Iterable[Token], strict: bool
) -> list[SplitName]:
    """Each has a word that is `undefined`. Unless the file is `strict`, that may also be an ordinary terminal."""
    loose = set(undefined)
    if not loose:
        return []
    by_letters = {spelled_out(name): name for name in reversed(list(nonterminals))}
    beginnings = {letters[:end] for letters in by_letters for end in range(2, len(letters))}
    found = [
        each
        for rule in document.rules
        if not loose.isdisjoint(rule.tokens)
        for each in _runs(document, rule, by_letters, beginnings)
        if not loose.isdisjoint(each.words) and not _spells_its_own_head(document, each)
    ]
    if strict or not found:
        return found
    elsewhere = Counter(token.value for token in loose)
    elsewhere.subtract(word.value for each in found for word in each.words if word in loose)

    def is_slip(split: SplitName) -> bool:
        terminals = [word.value for word in split.words if word in loose]
        if any(word.isupper() for word in terminals) and not split.meant.isupper():
            return False  # capitals mark tokens
        if split.rule.tokens[0].value != split.meant and is_unused(document, nonterminals[split.meant]):
            return True
        return any(not is_ordinary(word) and not elsewhere[word] for word in terminals)

    return list(filter(is_slip, found))


def _runs(document: Document, rule: Rule, by_letters: dict[str, str], beginnings: set[str]) -> Iterator[SplitName]:
    """Neighbouring names that spell a nonterminal; the longest, where they overlap."""
    tokens = rule.tokens
    start = 1
    while start < len(tokens):
        longest = None
        letters = ""
        for end, token in enumerate(tokens[start : start + _MOST_WORDS], start + 1):
            if token.type != tree.NAME or len(token.value) < 2 or token.value.startswith("<"):
                break
            letters += spelled_out(token.value)
            words = tokens[start:end]
            if len(words) > 1 and letters in by_letters and _only_spaces_between(document, words):
                longest = SplitName(rule, words, by_letters[letters])
            if letters not in beginnings:
                break
        if longest:
            yield longest
        start += len(longest.words) if longest else 1


def _only_spaces_between(document: Document, words: tuple[Token, ...]) -> bool:
    return not any(document.text[first.end : second.start].strip(" \t\xa0") for first, second in pairwise(words))


def _spells_its_own_head(document: Document, split: SplitName) -> bool:
    """`primary_key -> primary key ( names )`, unlike `name_list -> name list , name | name`."""
    rule, first = split.rule, split.words[0]
    head = document.head_of(rule)
    if head is None or rule.tokens[0].value != split.meant:
        return False
    bodies = [
        [each.value for each in alternative.elements if isinstance(each, Token)]
        for own in document.rules_of[head]
        for alternative in own.alternatives
    ]
    words = [word.value for word in split.words]
    others = [body for body in bodies if not set(words).issubset(body)]
    if words in bodies or not others:
        return True
    begins = any(alternative.elements[:1] == (first,) for alternative in rule.alternatives)
    is_item = document.symbols.is_nonterminal(first) or any(first.value in body for body in others)
    return begins and not is_item
