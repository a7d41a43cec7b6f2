"""Places where a rule may end or begin otherwise than the reader took it to."""

from collections.abc import Iterator
from itertools import pairwise, takewhile

from grammar_lang.findings import Code, Finding, Fix, Related, Severity, replacement
from grammar_lang.notations.gram.checks.double_primes import paired_up
from grammar_lang.notations.gram.errors import quote_fix
from grammar_lang.notations.gram.separators import ARROWS
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Rule, Token
from grammar_lang.text import Edit, Span, insertion, line_start
from grammar_lang.wording import code


def check(document: Document) -> Iterator[Finding]:
    rules = [rule for rule in document.rules if not rule.broken]
    if document.has_bare_punctuation:
        yield from _terminators(rules)
        yield from _glued_terminators(rules)
    for rule in rules:
        for line in unfinished_lines(rule):
            # In `T" -> a T"` the arrow is there, inside what is read as a literal.
            if all(name != line[0] for name, _, _ in paired_up(document, rule)):
                yield _missing_arrow(rule, line)
        if document.has_bare_punctuation:
            yield from _indented_heads(document, rule)
    for before, after in pairwise(document.statements):
        if isinstance(before, Rule) and isinstance(after, Rule) and not (before.broken or after.broken):
            yield from _accidental_head(before, after)


def _terminators(rules: list[Rule]) -> Iterator[Finding]:
    open_ended = next((rule for rule in rules if not rule.terminator), None)
    terminators = [rule.terminator for rule in rules if rule.terminator]
    if open_ended is None or not terminators:
        yield from (finding for rule in rules for finding in _ends_like_its_siblings(rule))
        return
    related = (Related(open_ended.tokens[0].span, "This rule has no terminator"),)
    for token in terminators:
        message = (
            f"This {code(token.text)} is read as the end of the rule, but other rules have no such ending. "
            "If it is a terminal, quote it. If not, end all rules alike."
        )
        fixes = [quote_fix(token)]
        if _can_drop(token, rules):
            fixes.append(replacement(f"Delete the {token.text}", token.span, ""))
        yield Finding(Code.DOUBTFUL_TERMINATOR, Severity.WARNING, token.span, message, related, tuple(fixes))


def _ends_like_its_siblings(rule: Rule) -> Iterator[Finding]:
    """`S -> a ; | b ;`"""
    end = rule.terminator
    if end is None or end.starts_line or rule.tokens[-2].is_bare(end.text):
        return
    if any(token.is_bare(end.text) and bar.type == tree.BAR for token, bar in pairwise(rule.tokens)):
        message = (
            f"This {code(end.text)} is read as the end of the rule, "
            "but the one that ends another alternative is a terminal. If this is one too, quote it."
        )
        yield Finding(Code.DOUBTFUL_TERMINATOR, Severity.WARNING, end.span, message, fixes=(quote_fix(end),))


def _glued_terminators(rules: list[Rule]) -> Iterator[Finding]:
    if not any(rule.terminator and rule.terminator.text == "." for rule in rules):
        return
    for token in (rule.tokens[-1] for rule in rules):
        if token.type == tree.PUNCTUATION and token.text.endswith(".") and token.text.strip("."):
            spaced = f"{token.text[:-1]} ."
            message = (
                f"{code(token.text)} is read as one terminal. If the `.` ends the rule, write {code(spaced)}. "
                "If not, quote it."
            )
            fixes = (replacement(f"Split into {spaced}", token.span, spaced), quote_fix(token))
            yield Finding(Code.GLUED_SYMBOLS, Severity.WARNING, token.span, message, fixes=fixes)


def _can_drop(terminator: Token, rules: list[Rule]) -> bool:
    """Not if the next head relies on it, nor if another `;` would become the terminator."""
    index = next(index for index, rule in enumerate(rules) if rule.terminator is terminator)
    head_is_safe = index + 1 == len(rules) or 0 <= rules[index + 1].tokens[0].indent <= rules[index].tokens[0].indent
    return head_is_safe and not rules[index].tokens[-2].is_bare(";", ".")


def unfinished_lines(rule: Rule) -> Iterator[list[Token]]:
    """Lines that continue the rule, though they stand where a head would."""
    head_indent = rule.unmoved_tokens[0].indent
    for index in rule.line_beginners:
        if index > 1 and rule.unmoved_tokens[index].indent <= head_indent:
            tokens = rule.tokens
            if tokens[index - 1].type not in tree.OPENER_TYPES:
                yield [tokens[index], *takewhile(lambda each: not each.starts_line, tokens[index + 1 :])]


def _missing_arrow(rule: Rule, line: list[Token]) -> Finding:
    separator = rule.tokens[1].text
    message = (
        f"This line has no {code(separator)}, so it continues the rule for {code(rule.tokens[0].text)}. "
        "For a new rule, "
        f"write {code(f'{line[0].text} {separator} …')}; for another alternative, begin with `|`; or else indent it."
    )
    mistyped = len(line) > 1 and line[1].type == tree.PUNCTUATION and set(line[1].text) <= set("-–—−>:=~")
    new_rule = Edit(line[1].span, separator) if mistyped else insertion(line[0].end, f" {separator}")
    fixes = (
        Fix(f"Start a rule for {line[0].text}", (new_rule,)),
        Fix("Make it another alternative", (insertion(line[0].start, "  | "),)),
        Fix("Indent it", (insertion(line[0].start, "    "),)),
    )
    return Finding(Code.DOUBTFUL_HEAD, Severity.WARNING, Span(line[0].start, line[-1].end), message, fixes=fixes)


def _indented_heads(document: Document, rule: Rule) -> Iterator[Finding]:
    head, separator = rule.tokens[:2]
    if separator.text in ARROWS:
        return
    for before, name, sign in zip(rule.tokens[1:], rule.tokens[2:], rule.tokens[3:], strict=False):
        if (
            name.starts_line
            and name.type == tree.NAME
            and sign.is_bare(separator.text)
            and before.type not in tree.OPENER_TYPES
        ):
            message = (
                f"This line is indented, so it continues the rule for {code(head.text)}, with {code(sign.text)} as a "
                f"terminal. For a new rule, line it up with that head. If not, quote the {code(sign.text)}."
            )
            indentation = Span(line_start(document.text, name.start), name.start)
            outdent = replacement(f"Start a rule for {name.text}", indentation, " " * max(0, head.indent))
            span = Span(name.start, sign.end)
            yield Finding(Code.DOUBTFUL_HEAD, Severity.WARNING, span, message, fixes=(outdent, quote_fix(sign)))


def _accidental_head(before: Rule, rule: Rule) -> Iterator[Finding]:
    if rule.unmoved_tokens[1].text in (*ARROWS, before.unmoved_tokens[1].text):
        return
    head, separator = rule.tokens[:2]
    if before.tokens[-1].type in tree.OPENER_TYPES or head.indent > before.tokens[0].indent:
        message = (
            f"{code(f'{head.text} {separator.text}')} is read as the start of a new rule. If it continues the rule for "
            f"{code(before.tokens[0].text)}, quote the {code(separator.text)}. If not, "
            f"write {code(before.tokens[1].text)}."
        )
        same = replacement(f"Change to {before.tokens[1].text}", separator.span, before.tokens[1].text)
        span = Span(head.start, separator.end)
        yield Finding(Code.DOUBTFUL_HEAD, Severity.WARNING, span, message, fixes=(quote_fix(separator), same))
