"""A whole text in another notation, pasted into a `.gram` file. It gets one finding, whose fix converts it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from grammar_lang.findings import Code, Finding, Fix, Severity, replacement, syntax_error
from grammar_lang.notations.gram import reader
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Rule, Token
from grammar_lang.text import Span, line_end, newline_of


class Standard(NamedTuple):
    title: str
    document: Document


# Reads the text of a document as a standard's, if it is one.
StandardReader: TypeAlias = Callable[[Document], Standard | None]


def in_place_of_errors(document: Document, read_standard: StandardReader) -> Document:
    """Only a text that has errors is set aside, so one that can be read keeps its meaning."""
    errors = [each for each in document.syntax_problems if each.code is Code.SYNTAX_ERROR]
    finding = (_latex(document) or _standard(document, read_standard)) if errors else None
    if finding is None:
        return document
    text = document.text
    whole = Rule((Token(tree.INVALID, text, finding.message, 0, len(text), 0),), True, ())
    return Document(document.notation, text, [whole], problems=[finding])


def in_place_of_doubts(document: Document, doubts: Sequence[Finding], read_standard: StandardReader) -> list[Finding]:
    """For a text that can be read. A lone doubt says more than this could, and only gains the fix."""
    has_doubts = any(each.severity is Severity.WARNING for each in doubts)
    standard = read_standard(document) if has_doubts and not document.problems and not document.directives else None
    if standard is None or standard.document.problems:
        return list(doubts)
    fix = _conversion(document, standard)
    if len(doubts) == 1:
        return [replace(doubts[0], fixes=(*doubts[0].fixes, fix))]
    message = (
        f"This looks like {standard.title}, but a .gram file reads its signs as terminals. "
        "Convert it, or save it as `.ebnf`."
    )
    return [Finding(Code.LOOKS_LIKE_EBNF, Severity.WARNING, min(each.span for each in doubts), message, fixes=(fix,))]


def _first_line(document: Document) -> Span:
    start = document.statements[0].span.start
    return Span(start, line_end(document.text, start))


def _replacing_all(document: Document, text: str) -> Fix:
    whole = Span(int(document.text.startswith("\ufeff")), len(document.text))
    return replacement("Convert to gram's notation", whole, text.replace("\n", newline_of(document.text)))


def _conversion(document: Document, standard: Standard) -> Fix:
    from grammar_lang.notations.gram.ebnf_writer import write  # on demand, to start sooner

    return _replacing_all(document, write(standard.document).text.replace("\r", ""))


def _standard(document: Document, read_standard: StandardReader) -> Finding | None:
    standard = read_standard(document)
    if standard is None or len(standard.document.problems) >= len(document.problems):
        return None
    message = f"This is {standard.title}, which a .gram file does not read. Convert it, or save it as `.ebnf`."
    return syntax_error(_first_line(document), message, _conversion(document, standard))


def _latex(document: Document) -> Finding | None:
    if "\\" not in document.text:
        return None
    from grammar_lang.notations.gram import latex

    bare = "".join(
        document.text[token.start : token.end + 1] if document.text[token.end : token.end + 1].isspace() else token.text
        for rule in document.rules
        for token in rule.tokens
        if token.type != tree.LITERAL
    )
    has_own_arrows = any(rule.separator and rule.separator.text != "::=" for rule in document.rules)
    if has_own_arrows or document.declarations.targets or not latex.is_latex(bare):
        return None
    text = latex.converted(document.text)
    result = reader.read(document.notation, text)
    if result.start is None:
        return None
    message = "This is LaTeX, which a .gram file does not read. Convert it."
    return syntax_error(_first_line(document), message, _replacing_all(document, text))
