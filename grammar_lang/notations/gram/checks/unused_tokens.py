"""Terminals that are declared for nothing."""

from collections.abc import Iterator

from grammar_lang.findings import Code, Finding, Fix, Severity
from grammar_lang.syntax import tree
from grammar_lang.syntax.declarations import Mention
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.symbols import symbol_tokens
from grammar_lang.text import Edit, Span, line_removal
from grammar_lang.wording import code


def check(document: Document) -> Iterator[Finding]:
    declarations = document.declarations
    for terminal, (_, token) in document.unused_terminals().items():
        mentions = (declarations.tokens.get(terminal), declarations.precedence_mentions.get(terminal))
        fix = Fix(f"Delete the declaration of {token.text}", tuple(_cut(document, each) for each in mentions if each))
        message = f"{code(token.text)} is declared, but no rule uses it. Use it, or delete it."
        yield Finding(Code.UNUSED_TOKEN, Severity.WARNING, token.span, message, fixes=(fix,))


def _cut(document: Document, mention: Mention) -> Edit:
    tokens, text = mention.directive.tokens, document.text
    if all(token is mention.token for token in symbol_tokens(mention.directive)):
        return line_removal(text, mention.directive.span)
    following = tokens[tokens.index(mention.token) + 1 :]
    last = following[0] if following and following[0].type == tree.REGEX else mention.token
    return Edit(Span(len(text[: mention.token.start].rstrip(" \t")), last.end), "")
