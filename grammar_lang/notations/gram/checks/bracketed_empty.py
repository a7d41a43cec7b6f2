"""The empty string as plain-text notes write it: `{e}`, `(empty)`, `[epsilon]`."""

from collections import Counter
from collections.abc import Iterator

from grammar_lang.findings import Finding, Fix, replacement
from grammar_lang.notations.gram.checks.other_notations import doubt
from grammar_lang.notations.gram.errors import CLOSERS, quoting
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Alternative, Token
from grammar_lang.syntax.words import WORDS_FOR_EMPTY
from grammar_lang.text import Span
from grammar_lang.wording import code

_Bracketed = tuple[Token, Token, Token]
_ALSO_TERMINALS = frozenset({"e", "null", "nil", "^"})
_WORDS = WORDS_FOR_EMPTY | _ALSO_TERMINALS | {"∈", "∅"}


def check(document: Document) -> Iterator[Finding]:
    for opener, word, closer in found_in(document):
        span = Span(opener.start, closer.end)
        reading = "two terminals" if word.type == tree.EMPTY else "three terminals"
        message = (
            f"{code(span.of(document.text))} is read as {reading}. For the empty string, write `ε`. "
            "If not, quote the brackets."
        )
        keep = Fix("Quote the brackets", tuple(quoting(document.text, _brackets_like(document, opener, closer))))
        yield doubt(span, message, replacement("Change to ε", span, "ε"), keep)


def _brackets_like(document: Document, opener: Token, closer: Token) -> Iterator[Token]:
    """All of them: beside quoted ones, bare ones would look like EBNF."""
    return (token for rule in document.rules for token in rule.tokens if token.is_bare(opener.text, closer.text))


def found_in(document: Document) -> list[_Bracketed]:
    if not document.has_bare_punctuation:
        return []
    suspects = [
        found
        for rules in document.rules_of.values()
        for rule in rules
        if len(rules) > 1 or len(rule.unmoved_alternatives) > 1
        if not _WORDS.isdisjoint(map(str.lower, rule.spellings)) or _has_empty_sign(rule.unmoved_tokens)
        for alternative in rule.alternatives
        if (found := _bracketed_word(document, alternative))
    ]
    if not suspects:
        return []
    elsewhere = Counter(token.value for rule in document.rules for token in rule.tokens)
    elsewhere.subtract(token.value for suspect in suspects for token in suspect)
    return [each for each in suspects if _stands_for_empty(each, elsewhere)]


def _has_empty_sign(tokens: tuple[Token, ...]) -> bool:
    return any(token.type == tree.EMPTY for token in tokens)


def _bracketed_word(document: Document, alternative: Alternative) -> _Bracketed | None:
    match alternative.elements:
        case (Token() as opener, Token() as word, Token() as closer):
            if not opener.is_bare(*CLOSERS) or not closer.is_bare(CLOSERS[opener.text]):
                return None
            is_word = word.text.lower() in _WORDS and word.text != "E"
            if word.type == tree.EMPTY or (is_word and word.value not in document.symbols.defined_names):
                return opener, word, closer
    return None


def _stands_for_empty(suspect: _Bracketed, elsewhere: Counter[str]) -> bool:
    opener, word, closer = suspect
    is_tight = opener.end == word.start and word.end == closer.start
    brackets_are_new = not elsewhere[opener.value]
    word_is_new = word.type == tree.EMPTY or not elsewhere[word.value]
    signs = (is_tight, brackets_are_new, word_is_new)
    # `( e )` is often an expression in brackets.
    if word.text.lower() in _ALSO_TERMINALS and opener.text != "{":
        return all(signs)
    return sum(signs) >= 2
