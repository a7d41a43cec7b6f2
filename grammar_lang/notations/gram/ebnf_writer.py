"""Writes a grammar that has EBNF as a `.gram` file with `%ebnf`, rule for rule."""

import re
from collections.abc import Iterator, Sequence

from grammar_lang.grammar import END, Symbol
from grammar_lang.notations import writing
from grammar_lang.notations.gram.symbols import EMPTY_WORDS
from grammar_lang.syntax import tree
from grammar_lang.syntax.characters import quoted
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.lowering import quantifier_of
from grammar_lang.syntax.notation import Export
from grammar_lang.syntax.tree import Alternative, Construct, Element, Rule, Token
from grammar_lang.text import line_end

_NAME = re.compile(r"\w+(?:-\w+)*|<\w[^<>|\"]*>")
_WIDTH = 100


def write(document: Document) -> Export:
    writer = _Writer(document)
    return Export("\n".join([*writer.heading(), "", *writer.rules()]) + "\n", writer.notes)


class _Writer:
    def __init__(self, document: Document) -> None:
        self._document, symbols = document, document.symbols
        named = writing.named_terminals(document)
        wanted = {head: symbols.names[head] for head in document.rules_of}
        literals: dict[Symbol, str] = {}
        self._described: list[Symbol] = []  # the terminals that stand for more than their text
        for terminal in range(END + 1, symbols.terminal_count):
            token = symbols.first_token[terminal]
            if terminal in named and _NAME.fullmatch(named[terminal]):
                wanted[terminal] = named[terminal]
            elif terminal in document.declarations.patterns or symbols.key(token) != "'" + token.value:
                wanted[terminal] = token.text
                self._described.append(terminal)
            else:
                literals[terminal] = quoted(token.value, '"' if "'" in token.value else "'")
        # With the `?` none is legal as it is, so those that come out alike are numbered.
        described = {each: "?" + _token_name(wanted[each]) for each in self._described}
        self._names = writing.assign_names(wanted | described, _NAME.fullmatch, _mended, EMPTY_WORDS)
        self.notes = writing.renamings(document, self._names)
        self._tokens = [each for each in wanted if symbols.is_terminal(each) and self._names[each][0] != "<"]
        self._names |= literals

    def heading(self) -> Iterator[str]:
        document, names = self._document, self._names
        yield "%ebnf"
        if targets := document.notation.targets(document):
            yield f"%target {' '.join(targets)}"
        if document.start is not None and document.start != next(iter(document.rules_of)):
            yield f"%start {names[document.start]}"
        undescribed = [names[each] for each in self._tokens if each not in self._described]
        # Declared, they are no longer taken for slips or for several symbols.
        yield from writing.declaration_lines("%token", undescribed)
        for terminal in self._described:
            if pattern := document.declarations.patterns.get(terminal):
                yield f"%token {names[terminal]} /{pattern.pattern}/"
            else:
                yield from writing.as_comments([document.symbols.names[terminal]])
                yield f"%token {names[terminal]}"

    def rules(self) -> Iterator[str]:
        document = self._document
        comments = list(reversed(document.comments))
        for rule in document.rules:
            while comments and comments[-1].start < line_end(document.text, rule.span.end):
                yield from _comment(comments.pop())
            yield self._rule(rule)
        for comment in reversed(comments):
            yield from _comment(comment)

    def _rule(self, rule: Rule) -> str:
        head = self._document.head_of(rule)
        if head is None:
            return "\n".join(writing.as_comments([rule.span.of(self._document.text)]))
        name = self._names[head]
        if rule.broken:
            return f"{name} ->{self._document.text[rule.tokens[:2][-1].end : rule.span.end]}"
        bodies = [self._body(each) for each in rule.alternatives]
        line = f"{name} -> {' | '.join(bodies)}"
        return line if len(line) <= _WIDTH else f"{name} -> " + f"\n{' ' * len(name)}  | ".join(bodies)

    def _body(self, alternative: Alternative) -> str:
        return " ".join(filter(None, map(self._element, alternative.elements))) or "ε"

    def _element(self, element: Element) -> str:
        if isinstance(element, Token):
            symbol = self._document.symbols.of(element)
            return "" if symbol is None else self._names[symbol]
        inside = " | ".join(map(self._body, element.alternatives))
        return (inside if _is_one_symbol(element) else f"({inside})") + quantifier_of(element)


def _is_one_symbol(construct: Construct) -> bool:
    elements: Sequence[Element] = construct.alternatives[0].elements
    is_single = len(construct.alternatives) == len(elements) == 1
    return is_single and isinstance(elements[0], Token) and elements[0].type in tree.SYMBOL_TYPES


def _mended(name: str) -> str:
    return re.sub(r"\W+", "_", name).strip("_") or "token"


def _token_name(text: str) -> str:
    """Such as `not_a_z` for `[^a-z]`, and `Char_except_x` for `Char - 'x'`."""
    words = re.findall(r"\w+", text.replace("[^", "not ").replace(" - ", " except "))
    name = "_".join(words[:6])[:40]
    return name if len(name) > 3 and name[0].isalpha() else f"chars_{name}".rstrip("_")


def _comment(comment: Token) -> list[str]:
    """The numbers of rules are left out, and so are the settings, which became directives."""
    words = re.sub(r"^(?:#+|//+|[/(]\*+)|\*+[/)]$", "", comment.text).strip()
    return [] if re.fullmatch(r"[\[(]?\w*\d\w*[\]).]|gram:.*", words) else writing.as_comments([words])
