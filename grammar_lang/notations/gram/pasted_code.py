"""What to say of the parts of a yacc file that come along when its rules are pasted."""

import re
from collections.abc import Iterator
from itertools import pairwise

from grammar_lang.findings import Code, Finding, Severity, replacement
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Token
from grammar_lang.text import Span
from grammar_lang.wording import code

# They say nothing about the language.
PASSED_OVER = frozenset({"type", "nterm"})
PASTED_ACTION = re.compile(r"\{(?:[^{}'\"]*\$[$\d][^{}]*|\s*\w\w+\([^{}]*\);\s*)\}")
_DIRECTIVES = frozenset({"{", "}", "union", "code", "define", "destructor", "printer", "locations", "require"})
_OTHER_WAY = "or save a whole yacc file as `.y`."


def advice_on_pasted_directive(keyword: Token) -> str | None:
    return f"Delete it, {_OTHER_WAY}" if keyword.value in _DIRECTIVES else None


def pasted_action(span: Span) -> Finding:
    message = f"This looks like a yacc action, but a .gram file reads it as terminals. Delete it, {_OTHER_WAY}"
    fix = replacement("Delete the action", span, "")
    return Finding(Code.DOUBTFUL_SYMBOL, Severity.WARNING, span, message, fixes=(fix,))


def pasted_aliases(document: Document) -> Iterator[Finding]:
    for directive in document.directives:
        if directive.name != "token":
            continue
        for name, string in pairwise(directive.arguments):
            if name.type == tree.NAME and name.text.isupper() and string.text.startswith('"'):
                message = (
                    f"{code(name.text)} and {code(string.text)} are two terminals: a .gram file has no aliases. "
                    f"Use one of them throughout, {_OTHER_WAY}"
                )
                yield Finding(Code.DOUBTFUL_SYMBOL, Severity.WARNING, string.span, message)
