"""What the writers of the notations share."""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from itertools import count as counting
from itertools import groupby
from typing import NamedTuple

from grammar_lang.grammar import END, Symbol
from grammar_lang.study import Study, View
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Rule, Token
from grammar_lang.text import LINE_END, line_end
from grammar_lang.wording import code, count, listing, printable

_QUANTIFIER_WORDS = {"+": "list", "*": "opt", "?": "opt"}


class Export(NamedTuple):
    text: str
    notes: list[str]  # what the notation could not express


def ascii_words(name: str) -> str:
    """Such as `else_part` for `<else-part>`, and `E_prime` for `E'`."""
    if name.startswith("$@"):
        return f"action_{name[2:]}"
    name = re.sub(r"[+*?]$", lambda sign: f" {_QUANTIFIER_WORDS[sign.group()]}", name)
    name = re.sub(r"(?<=\w)['’′]+(?=>?$)", lambda primes: " prime" * len(primes.group()), name)
    return "_".join(
        re.findall(r"[A-Za-z0-9_]+", unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode())
    )


def assign_names(
    wanted: dict[Symbol, str],
    is_legal: Callable[[str], object],
    mend: Callable[[str], str],
    reserved: Container[str] = (),
) -> dict[Symbol, str]:
    """A legal name is kept. Any other is mended, and numbered if it clashes."""
    names = {symbol: name for symbol, name in wanted.items() if is_legal(name) and name not in reserved}
    taken = set(names.values())
    for symbol, name in wanted.items():
        if symbol not in names:
            stem = mend(name)
            options = (stem if number == 1 else f"{stem}_{number}" for number in counting(1))
            names[symbol] = next(each for each in options if each not in taken and each not in reserved)
            taken.add(names[symbol])
    return names


def renamings(document: Document, names: dict[Symbol, str]) -> list[str]:
    written = document.symbols.names
    changed = [
        f"{code(written[each])} is {code(names[each])}"
        for each in sorted(names)
        if each < len(written) and names[each] != written[each]
    ]
    return [f"Names that the notation does not allow are changed: {listing(changed)}."] * bool(changed)


def named_terminals(document: Document) -> dict[Symbol, str]:
    terminals = range(END + 1, document.symbols.terminal_count)
    names = {each: next((t.value for t in document.occurrences[each] if t.type == tree.NAME), "") for each in terminals}
    return {symbol: name for symbol, name in names.items() if name}


def as_comments(texts: Iterable[str]) -> list[str]:
    # A backslash at the end would pull the next line into the comment in yacc.
    return [
        re.sub(r"\\$", r"\\.", f"// {printable(line.strip())}".rstrip())
        for text in texts
        for line in LINE_END.split(text)
    ]


def comments_by_head(document: Document) -> dict[Symbol | None, list[str]]:
    """Each comment goes above the rule that it stands in or before. Those of directives go under None."""
    found: dict[Symbol | None, list[str]] = {}
    ends = [line_end(document.text, statement.span.end) for statement in document.statements]
    for comment in document.comments:
        if not comment.text.startswith("%"):
            owner = document.statements[min(bisect_left(ends, comment.start), len(ends) - 1)]
            words = re.sub(r"^(?:#+|//+|/\*+)|\*+/$", "", comment.text).strip()
            found.setdefault(document.head_of(owner) if isinstance(owner, Rule) else None, []).extend(
                as_comments([words])
            )
    return found


def plain_rules(view: View, names: dict[Symbol, str]) -> Iterator[str]:
    """The productions in the layout that yacc and .gram files share."""
    grammar, comments = view.grammar, comments_by_head(view.document)
    # In the order of the file, since that decides reduce/reduce conflicts.
    for head, run in groupby(grammar.productions, lambda production: production.head):
        yield from ("", *comments.pop(head, ()), names[head])
        for index, (_, body, prec) in enumerate(run):
            words = " ".join(names[symbol] for symbol in body) or "%empty"
            yield f"  {'|' if index else ':'} {words}" + (f" %prec {names[prec]}" if prec else "")
        yield "  ;"


def declaration_lines(keyword: str, words: Sequence[str]) -> Iterator[str]:
    return (f"{keyword} {' '.join(words[start : start + 8])}" for start in range(0, len(words), 8))


def precedence_lines(document: Document, names: dict[Symbol, str]) -> Iterator[str]:
    for number, directive in enumerate(document.declarations.levels, 1):
        members = [names[symbol] for symbol, level in document.declarations.precedence.items() if level.level == number]
        yield f"%{directive.name} {' '.join(members)}"


def left_out(study: Study, names: Iterable[str], why: str) -> tuple[list[str], list[str]]:
    """Comment lines that keep the directives with these names, and a note about them."""
    document = study.document
    directives = [each for each in document.directives if each.name in names]
    keywords = listing(dict.fromkeys(code(each.tokens[0].text) for each in directives))
    return as_comments(each.span.of(document.text) for each in directives), [f"{keywords}: {why}."] * bool(directives)


def yacc_losses(document: Document) -> list[str]:
    """What a yacc file holds besides its grammar."""
    tokens: list[Token] = [token for statement in document.statements for token in statement.tokens]
    in_rules = [token for rule in document.rules for token in rule.tokens]
    passed_over = (each for each in document.directives if each.name == "mention" or each.name.startswith("yacc "))
    amounts = {
        "action": sum(token.type == tree.ACTION for token in in_rules),
        "type tag": sum(token.type == "TAG" for token in tokens),
        "named reference": sum(token.type == "REFERENCE" for token in in_rules),
        "token number": sum(
            token.type == "NUMBER" for each in document.directives if each.name == "token" for token in each.tokens
        ),
        "prologue or epilogue block": sum(
            each.text.startswith("%") and each.text.strip() != "%%" for each in document.comments
        ),
    }
    lost = [count(number, noun) for noun, number in amounts.items() if number]
    lost += dict.fromkeys(code(each.tokens[0].text) for each in passed_over)
    lost += dict.fromkeys(code(token.text) for token in in_rules if token.type in ("COUNTED", "MERGE"))
    return [f"Left out: {listing(lost, most=40)}."] * bool(lost)
