"""The `$2` or `$name` under the cursor, for the features that tell of it."""

from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.semantics import Reference, Semantics
from grammar_lang.syntax.tree import Rule


def reference_at(document: Document, offset: int) -> tuple[Reference, Semantics] | None:
    rule = document.statement_at(offset)
    if not isinstance(rule, Rule) or all(each.type not in tree.ACTION_TYPES for each in document.tokens_at(offset)):
        return None
    semantics = document.notation.semantics(document)
    if semantics and (reference := semantics.reference_at(rule, offset)):
        return reference, semantics
    return None
