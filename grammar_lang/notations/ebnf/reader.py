"""Reads a text as a standard's, whether it is one or not. `evidence` decides that.

After an edit only the passages around it are scanned. They are parsed, and so are those that name a rule which
the edit has added or removed. An edit that changes the dialect or the habits of the whole file costs a whole reading.
"""

import re
from bisect import bisect_right
from collections.abc import Container, Iterable, Iterator, Sequence
from typing import NamedTuple

from grammar_lang.budget import checkpoint
from grammar_lang.findings import Code, Finding, Severity
from grammar_lang.notations import limits
from grammar_lang.notations.ebnf import bnf, dialects, layout, settings
from grammar_lang.notations.ebnf.dialects import BNF, ISO, WIRTH, Dialect
from grammar_lang.notations.ebnf.parser import broken_rule, parse_rule
from grammar_lang.notations.ebnf.passages import Passage, passages_of
from grammar_lang.notations.ebnf.rules import StandardRule
from grammar_lang.notations.ebnf.scanner import Scanner
from grammar_lang.syntax import tree
from grammar_lang.syntax.splice import Splice
from grammar_lang.syntax.tree import Statement, Token

_SAYS_EMPTY = r"(?i)\b(?:empty|nothing|epsilon|eps|none|null|lambda|ε)\b|gram:"
_MOST_ADDED_SYMBOLS = 400_000
_FARTHEST_PROSE = 80  # from the separator


class Scan(NamedTuple):
    scanner: Scanner
    dialect: Dialect
    passages: list[Passage]
    comments: list[Token]
    unclosed: list[Token]


def _scanned(scanner: Scanner) -> Scan:
    tokens, comments, unclosed = scanner.run()
    dialect, passages = scanner.family, _passages(tokens, comments, scanner.family)
    if dialect is WIRTH and layout.is_iso([each.spacing for each in passages]):
        dialect, passages = ISO, _passages(tokens, comments, ISO)
    return Scan(scanner, dialect, passages, comments, unclosed)


def _passages(tokens: Sequence[Token], comments: Sequence[Token], dialect: Dialect) -> list[Passage]:
    groups = layout.statements_in(tokens, spaced_names=dialect is ISO, ends_at_terminator=dialect is not BNF)
    return list(passages_of(groups, comments))


def _scanned_again(scanner: Scanner, earlier: Scan) -> Scan | None:
    """None if the edit changes how the rest is cut."""
    if not scanner.takes_over(earlier.scanner):
        return None
    first_unclosed = earlier.unclosed[0].start if earlier.unclosed else None
    splice = Splice(
        earlier.scanner.text, scanner.text, earlier.passages, lambda each: each.begins_afresh, first_unclosed
    )
    tokens, comments, unclosed = scanner.run(splice.opener, until=splice.rejoins)
    passages = splice.statements(_passages(tokens, comments, earlier.dialect))
    if scanner.family is WIRTH and layout.is_iso([each.spacing for each in passages]) != (earlier.dialect is ISO):
        return None
    comments, unclosed = splice.tokens(earlier.comments, comments), splice.tokens(earlier.unclosed, unclosed)
    return Scan(scanner, earlier.dialect, passages, comments, unclosed)


class Reading:
    """It takes over what an edit leaves of the `earlier` version, but neither changes that nor refers to it."""

    def __init__(self, text: str, family: Dialect, earlier: "Reading | None" = None) -> None:
        scanner = Scanner(text, family)
        self.scan: Scan = (earlier and _scanned_again(scanner, earlier.scan)) or _scanned(scanner)
        self.text, self.dialect, passages = text, self.scan.dialect, self.scan.passages
        limits.check_size(passages, self.scan.comments)
        self._heads: set[str] = {each.head for each in passages if each.head}
        self._habits: bnf.Habits | None = bnf.habits_of(each.signs for each in passages) if family is BNF else None
        self._parsed_rules: list[StandardRule] = self._rules(earlier)
        self.rules = list(_within_limit(self._parsed_rules))
        prose = {rule.place(rule.prose).start for rule in self._parsed_rules if rule.prose}
        self.comments = [each for each in self.scan.comments if each.start not in prose]
        self.statements: list[Statement] = list(self.rules)
        self.problems = [rule.problem for rule in self.rules if rule.problem]
        self._add_settings()

    def _rules(self, earlier: "Reading | None") -> list[StandardRule]:
        if earlier is None or (earlier.dialect, earlier._habits) != (self.dialect, self._habits):
            return list(map(self._parsed, self.scan.passages))
        # A passage that has only moved still has the same tuple of tokens.
        known = dict(
            zip((id(each.unmoved_tokens) for each in earlier.scan.passages), earlier._parsed_rules, strict=True)
        )
        changed = {head.split()[0] for head in self._heads ^ earlier._heads}
        rules = []
        for passage in self.scan.passages:
            rule = known.get(id(passage.unmoved_tokens))
            if rule is None or (changed and not passage.words.isdisjoint(changed)):
                rule = self._parsed(passage)
            elif delta := passage.span.start - rule.span.start:
                rule = rule.moved(delta)
            rules.append(rule)
        return rules

    def _parsed(self, passage: Passage) -> StandardRule:
        checkpoint()
        tokens: Iterable[Token] = passage.tokens
        if self.dialect is ISO:
            tokens = layout.with_names_joined(tokens, self._heads)
        if self._habits:
            group = bnf.with_operators_marked(list(tokens), self._habits)
        else:
            group = list(layout.with_exceptions_parted(tokens, self._heads))
        prose = passage.comment and passage.place(passage.comment)
        if prose and _is_prose(prose, group):
            group.insert(2, prose._replace(type=dialects.PROSE))
        else:
            prose = None
        rule = parse_rule([_with_meaning(each, self._heads, self.dialect) for each in group], self.dialect, self._heads)
        rule.prose = prose
        return rule

    def _add_settings(self) -> None:
        for comment in filter(settings.is_setting, self.comments):
            before = bisect_right(self.rules, comment.start, key=lambda each: each.span.start)
            setting = settings.setting_in(comment, before > 0 and comment.start < self.rules[before - 1].span.end)
            if isinstance(setting, Finding):
                self.problems.append(setting)
            else:
                self.statements.append(setting)
        self.statements.sort(key=lambda each: each.span)


def _within_limit(rules: Iterable[StandardRule]) -> Iterator[StandardRule]:
    added = 0
    for rule in rules:
        added += rule.added_symbols
        if rule.added_symbols and added > _MOST_ADDED_SYMBOLS:
            message = (
                f"With this rule, counts and options written out add more than {_MOST_ADDED_SYMBOLS:,} symbols, "
                "so it is not analysed. Give optional parts rules of their own, and write a repetition for a count."
            )
            yield broken_rule(rule.tokens, Finding(Code.LIMIT, Severity.ERROR, rule.tokens[0].span, message))
        else:
            yield rule


def _is_prose(comment: Token, group: Sequence[Token]) -> bool:
    """A comment that is the whole body of a rule describes it in words, as in Go."""
    if [each.type for each in group[1:4]] not in ([tree.SEPARATOR], [tree.SEPARATOR, tree.TERMINATOR]):
        return False
    is_body = comment.start < group[2].start if len(group) > 2 else not comment.starts_line
    if not is_body or not comment.text.startswith("/*"):
        return False
    says_empty = re.search(_SAYS_EMPTY, comment.text) and len(comment.text.split()) < 7
    return group[1].end <= comment.start <= group[1].end + _FARTHEST_PROSE and not says_empty


def _with_meaning(token: Token, heads: Container[str], dialect: Dialect) -> Token:
    """Of a name that has no rule."""
    if token.type != tree.NAME or token.value in heads:
        return token
    if token.value.lower() in ("eps", "epsilon", "<empty>", "<epsilon>"):
        return token._replace(type=tree.EMPTY)
    if token.value.startswith("<any ") or (dialect is not BNF and token.value.startswith("<") and " " in token.value):
        return token._replace(type=dialects.PROSE)
    return token
