"""What the writers of the notations share."""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from itertools import count as counting
from itertools import groupby

from grammar_lang.grammar import END, Symbol
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Rule
from grammar_lang.text import LINE_END, line_end
from grammar_lang.view import View
from grammar_lang.wording import code, listing, printable

_QUANTIFIER_WORDS = {"+": "list", "*": "opt", "?": "opt"}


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
    return [f"Names that the notation does not allow are changed: {listing(changed)}."] if changed else []


def named_terminals(document: Document) -> dict[Symbol, str]:
    names: dict[Symbol, str] = {}
    for terminal in range(END + 1, document.symbols.terminal_count):
        for token in document.occurrences[terminal]:
            if token.type == tree.NAME:
                names.setdefault(terminal, token.value)
    return names


def as_comments(texts: Iterable[str]) -> list[str]:
    # A backslash at the end would pull the next line into the comment in Bison.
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
            head = document.head_of(owner) if isinstance(owner, Rule) else None
            found.setdefault(head, []).extend(as_comments([words]))
    return found


def plain_rules(view: View, names: dict[Symbol, str]) -> Iterator[str]:
    """The productions in the layout that Bison and .gram files share."""
    grammar, comments = view.grammar, comments_by_head(view.document)
    # In the order of the file, since that decides reduce/reduce conflicts.
    for head, run in groupby(grammar.productions, lambda production: production.head):
        yield from ("", *comments.pop(head, ()), names[head])
        for index, (_, body, prec) in enumerate(run):
            words = " ".join(names[symbol] for symbol in body) or "%empty"
            if prec:
                words += f" %prec {names[prec]}"
            yield f"  | {words}" if index else f"  : {words}"
        yield "  ;"


def declaration_lines(keyword: str, words: Sequence[str]) -> Iterator[str]:
    return (f"{keyword} {' '.join(words[start : start + 8])}" for start in range(0, len(words), 8))


def precedence_lines(document: Document, names: dict[Symbol, str]) -> Iterator[str]:
    for number, directive in enumerate(document.declarations.levels, 1):
        members = [names[symbol] for symbol, level in document.declarations.precedence.items() if level.level == number]
        yield f"%{directive.name} {' '.join(members)}"


def left_out(document: Document, names: Container[str], why: str) -> tuple[list[str], list[str]]:
    """Comment lines that keep the directives with these names, and a note about them."""
    directives = [each for each in document.directives if each.name in names]
    if not directives:
        return [], []
    keywords = listing(dict.fromkeys(code(each.keyword.text) for each in directives))
    return as_comments(each.span.of(document.text) for each in directives), [f"{keywords}: {why}."]
