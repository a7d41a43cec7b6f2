"""Grammars for Lark, which gram writes."""

from grammar_lang.syntax.document import Document
from grammar_lang.syntax.notation import Export, Writer


class Lark(Writer):
    name = "lark"

    def write(self, document: Document) -> Export:
        from grammar_lang.notations.lark.writer import write  # on demand, to start sooner

        return write(document)
