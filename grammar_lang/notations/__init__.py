"""The table of notations, and reading a text in the right one."""

from grammar_lang.findings import Code, Finding, Severity
from grammar_lang.notations import foreign
from grammar_lang.notations.ebnf import Ebnf
from grammar_lang.notations.gram import Gram
from grammar_lang.notations.gram.pasted import Standard
from grammar_lang.notations.lark import Lark
from grammar_lang.notations.yacc import Yacc
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Export, Notation, Writer
from grammar_lang.syntax.tree import Token
from grammar_lang.text import Span, apply_edits


class _GramInEbnfFile(Gram):
    """An edit may make such a text a standard's."""

    def reread(self, previous: Document, text: str) -> Document:
        return _EBNF.reread(previous, text)

    def reread_as_gram(self, previous: Document, text: str) -> Document:
        return super().reread(previous, text)

    def looks_at_comment(self, document: Document, comment: Token, edited: str) -> bool:
        return True


def _read_standard(document: Document) -> Standard | None:
    standard = _EBNF.as_standard(document)
    return Standard(standard.dialect.title, standard) if standard else None


_PLAIN = _GramInEbnfFile()
_EBNF = Ebnf(_PLAIN, _PLAIN.reread_as_gram)
_TABLE: tuple[Writer, ...] = (
    Gram(_read_standard),  # also of any text that no other claims
    Yacc(),
    Lark(),
    _EBNF,
)
NOTATIONS = tuple(each for each in _TABLE if isinstance(each, Notation))
WRITERS = {each.name: each for each in _TABLE}
SUFFIXES = tuple(suffix for notation in NOTATIONS for suffix in notation.suffixes)
_FOREIGN_FORMATS = {
    Gram.name: foreign.among_dot_gram,
    Ebnf.name: foreign.among_dot_gram,
    Yacc.name: foreign.among_dot_y,
}
LONGEST_TEXT = 2_000_000


def notation_of(text: str, path: str, language_id: str = "") -> Notation:
    """By the file's name, or else by what an editor calls it. On standard input, by the text."""
    for notation in NOTATIONS:
        if path.lower().endswith(notation.suffixes):
            return notation
    for notation in NOTATIONS:
        if language_id in notation.language_ids or (path == "-" and notation.recognises(text)):
            return notation
    return NOTATIONS[0]


def read(text: str, path: str = "") -> Document:
    """Reading never throws: what cannot be understood becomes a finding."""
    return read_as(notation_of(text, path), text)


def read_as(notation: Notation, text: str) -> Document:
    if len(text) > LONGEST_TEXT:
        message = f"The file has more than {LONGEST_TEXT:,} characters, so it is not analysed. Split it."
        return Document(notation, text, problems=[Finding(Code.LIMIT, Severity.ERROR, Span(0, 0), message)])
    return _as_foreign(notation, text) or notation.read(text)


def _as_foreign(notation: Notation, text: str) -> Document | None:
    recognise = _FOREIGN_FORMATS.get(notation.name)
    finding = recognise(text) if recognise else None
    return Document(notation, text, problems=[finding]) if finding else None


def read_again(previous: Document, text: str) -> Document:
    """Read an edited text in the notation of the version before it."""
    if previous.statements and len(text) <= LONGEST_TEXT:
        return _as_foreign(previous.notation, text) or previous.notation.reread(previous, text)
    return read_as(previous.notation, text)


def convert(document: Document, writer: Writer) -> Export:
    if writer.name == document.notation.name:
        return Export(apply_edits(document.text, document.notation.formatting(document) or ()), [])
    text, notes = writer.write(document)
    return Export(text, document.notation.losses(document) + notes)
