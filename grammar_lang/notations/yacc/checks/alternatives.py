"""The directives, names and types inside an alternative that are repeated, or have no place there."""

from collections.abc import Iterator
from itertools import pairwise

from grammar_lang.findings import Finding, Fix, describe_first
from grammar_lang.notations.yacc import annotations, settings
from grammar_lang.notations.yacc.checks.file import File, Reading, discouraged, invalid, needless
from grammar_lang.notations.yacc.scanner import COUNTED, MERGE, REFERENCE, TAG
from grammar_lang.notations.yacc.value_types import tag_text
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Rule, Token
from grammar_lang.text import Span, insertion
from grammar_lang.wording import code

_KEYWORDS = frozenset({tree.PREC, tree.EMPTY, COUNTED, MERGE})
_NOTABLE = _KEYWORDS | {tree.BAR, REFERENCE, TAG}


def check(file: File) -> Iterator[Finding]:
    is_glr = settings.is_glr(file.document.directives)
    for rule in file.rules:
        if not rule.broken:
            yield from _in_rule(file, rule, is_glr)
    yield from _emptiness(file)
    yield from _merged_types(file) if is_glr else _needs_glr(file)


def _in_rule(file: File, rule: Rule, is_glr: bool) -> Iterator[Finding]:
    tokens = rule.tokens
    firsts: dict[str, Token] = {}
    for index, token in enumerate(tokens):
        if token.type not in _NOTABLE:
            continue
        before = tokens[index - 1]
        if token.type == tree.BAR:
            firsts = {}
        elif token.type == REFERENCE:
            if token.text[1:-1].strip() == before.text:
                message = f"{code(before.text)} has this name already. Delete it, or choose another."
                yield needless(token.span, message, file.deletion(token.span))
        elif token.type == TAG:
            if before.type != MERGE and _is_final(rule, tokens[index + 1]):
                message = "Only a mid-rule action takes a type. Delete it; `%type` gives one to the rule."
                yield needless(token.span, message, file.deletion(token.span))
        elif token.value == "dprec" and tokens[index + 1].value == "0":
            message = "`%dprec` takes a positive number. Write 1 or more; the higher one wins."
            yield invalid(tokens[index + 1].span, message)
        elif token.value in ("prec", "empty", "dprec") or (token.value == "merge" and is_glr):
            first = firsts.setdefault(token.value, token)
            if first is not token and (file.dialect.may_be_bison or token.type != tree.PREC):
                fixes = [file.deletion(token.span)] if token.type == tree.EMPTY else []
                if token.type == tree.PREC:
                    ends = {one.start: other.end for one, other in pairwise(tokens)}
                    fixes = [file.deletion(Span(each.start, ends[each.start])) for each in (token, first)]
                message = f"An alternative takes one {code(token.text)}. Delete one."
                yield invalid(token.span, message, *fixes, first=first.span)


def _is_final(rule: Rule, action: Token) -> bool:
    """The reader gives a mid-rule action another type."""
    return any(action in each.elements for each in rule.alternatives if each.start <= action.start < each.end)


def _emptiness(file: File) -> Iterator[Finding]:
    """One %empty makes Bison ask for it in every empty alternative."""
    unmarked = []
    for reading in file.readings:
        signs = [each for each in reading.alternative.elements if isinstance(each, Token) and each.type == tree.EMPTY]
        if signs and reading.scope.parts:
            message = "This alternative is not empty. Delete `%empty`, or put `|` between it and the rest."
            yield invalid(signs[0].span, message, file.deletion(signs[0].span))
        elif not signs and not reading.scope.parts:
            unmarked.append(reading)
    if file.uses_empty_sign and file.dialect.may_be_bison:
        yield from describe_first(unmarked, _unmarked)


def _unmarked(reading: Reading) -> Finding:
    alternative = reading.alternative
    fix = Fix("Write %empty", (insertion(alternative.opener.end, " %empty"),))
    message = "This alternative is empty, and the file marks others with `%empty`. Write it here too."
    return discouraged(alternative.span, message, fix)


def _needs_glr(file: File) -> Iterator[Finding]:
    document = file.document
    keywords = [directive.keyword for directive in document.directives if directive.name == "expect-rr"]
    keywords += [each.keyword for _, found in annotations.annotated(document) for each in found]
    for keyword in keywords:
        if keyword.value != "expect":
            consequence = ": it accepts no conflict" if keyword.value == "expect-rr" else ""
            message = (
                f"{code(keyword.text)} has no effect without `%glr-parser`{consequence}. "
                "Delete it, or add `%glr-parser` for a parser that follows both choices."
            )
            yield needless(keyword.span, message)


def _merged_types(file: File) -> Iterator[Finding]:
    document = file.document
    firsts: dict[str, tuple[str, Token]] = {}
    for alternative, found in annotations.annotated(document):
        rule = document.statement_at(alternative.start)
        assert isinstance(rule, Rule)
        own = file.semantics.type_of(document.head_of(rule))
        for function in (each.argument for each in found if each.keyword.value == "merge"):
            wanted, first = firsts.get(tag_text(function), ("", function))
            if not wanted:
                firsts[tag_text(function)] = own, function
            elif wanted != own:
                message = f"{code(function.text)} merges values of the type {code(f'<{wanted}>')}, "
                message += f"which {code(rule.tokens[0].text)} does not have. Give this rule a function of its own."
                yield invalid(function.span, message, first=first.span)
