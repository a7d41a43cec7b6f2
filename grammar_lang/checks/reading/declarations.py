"""Declarations that name nothing, and names that are declared for nothing."""

from collections.abc import Iterator
from difflib import get_close_matches
from itertools import pairwise

from grammar_lang.findings import Code, Finding, Fix, Severity, replacement
from grammar_lang.grammar import END
from grammar_lang.study import Study
from grammar_lang.syntax.declarations import Mention
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.symbols import symbol_tokens
from grammar_lang.syntax.tree import NAME, REGEX, Token
from grammar_lang.text import Edit, Span, line_removal
from grammar_lang.wording import code


def check(study: Study) -> Iterator[Finding]:
    document = study.document
    yield from _start_without_rule(document)
    for rule in document.rules:
        for alternative in rule.unmoved_alternatives:
            if alternative.prec:
                yield from _prec_without_level(document, rule.place(alternative.prec))
    yield from _unused_tokens(document)
    yield from _end_of_input_in_rules(study) if document.is_yacc else _aliases(document)


def _start_without_rule(document: Document) -> Iterator[Finding]:
    start = document.declarations.start
    if start is None or document.start is None or document.symbols.is_nonterminal(start.token):
        return
    names = document.symbols.names
    close = get_close_matches(start.token.text, names[document.symbols.terminal_count :], n=1)
    meant = close[0] if close else names[document.start]
    message = (
        f"The start symbol {code(start.token.text)} has no rule. Write one, or name another, such as {code(meant)}."
    )
    fix = replacement(f"Change to {meant}", start.token.span, meant)
    yield Finding(Code.UNDEFINED_SYMBOL, Severity.ERROR, start.token.span, message, fixes=(fix,))


def _prec_without_level(document: Document, prec: Token) -> Iterator[Finding]:
    name = code(prec.text)
    if document.symbols.is_nonterminal(prec):
        message = f"{name} has a rule, but `%prec` takes a terminal. Name one from a precedence declaration."
        yield Finding(Code.INVALID_DECLARATION, Severity.ERROR, prec.span, message)
    elif document.symbols.of(prec) not in document.declarations.precedence:
        message = (
            f"{name} has no precedence, so this `%prec` gives none. Declare it, as in "
            f"{code(f'%precedence {prec.text}')}, below the operators that bind less tightly."
        )
        yield Finding(Code.UNDEFINED_SYMBOL, Severity.WARNING, prec.span, message)


def _unused_tokens(document: Document) -> Iterator[Finding]:
    declarations, symbols = document.declarations, document.symbols
    used = set(map(symbols.of, symbols.in_rules))
    for terminal, mention in (declarations.precedence_mentions | declarations.tokens).items():
        if terminal not in used and not mention.directive.broken:
            message = f"{code(mention.token.text)} is declared, but no rule uses it. Use it, or delete it."
            if not document.is_yacc:
                fixes = (_removal(document, terminal, mention),)
                yield Finding(Code.UNUSED_TOKEN, Severity.WARNING, mention.token.span, message, fixes=fixes)
            elif not _is_end_of_input(mention):
                # The lexer may need it, and Bison does not warn.
                yield Finding(Code.UNUSED_TOKEN, Severity.HINT, mention.token.span, message)


def _end_of_input_in_rules(study: Study) -> Iterator[Finding]:
    document = study.document
    ends = {symbol for symbol, mention in document.declarations.tokens.items() if _is_end_of_input(mention)}
    ends |= {document.symbols.named("YYEOF") or END} - {END}
    uses = [
        each for rule in document.rules if ends for each in symbol_tokens(rule) if document.symbols.of(each) in ends
    ]
    table = study.main.analysis.lalr1 if uses else None
    # Where no state acts differently on the two, it makes no difference that they are one.
    choices = (
        (
            {tuple(table.actions(state, each)) for each in (END, *ends)} - {()}
            for state in range(len(table.states.kernels))
        )
        if table
        else ()
    )
    for token in uses if any(len(each) > 1 for each in choices) else ():
        message = (
            f"{code(token.text)} is the end of the input to Bison, but an ordinary terminal to gram, "
            "so Bison finds a conflict "
            "that is not counted here. Leave the end of the input implicit."
        )
        yield Finding(Code.END_MARKER, Severity.WARNING, token.span, message)


def _aliases(document: Document) -> Iterator[Finding]:
    for directive in (each for each in document.directives if each.name == "token"):
        for name, string in pairwise(directive.arguments):
            if name.type == NAME and name.text.isupper() and string.text.startswith('"'):
                message = (
                    f"{code(name.text)} and {code(string.text)} are two terminals: a .gram file has no aliases. "
                    "Use one of them throughout, or save a whole yacc file as `.y`."
                )
                yield Finding(Code.DOUBTFUL_SYMBOL, Severity.WARNING, string.span, message)


def _is_end_of_input(mention: Mention) -> bool:
    """As in `%token END 0`."""
    return any(name is mention.token and number.text == "0" for name, number in pairwise(mention.directive.tokens))


def _removal(document: Document, terminal: int, mention: Mention) -> Fix:
    declarations = document.declarations
    places = (each.get(terminal) for each in (declarations.tokens, declarations.precedence_mentions))
    return Fix(
        f"Delete the declaration of {mention.token.text}", tuple(_cut(document, each) for each in places if each)
    )


def _cut(document: Document, mention: Mention) -> Edit:
    tokens, text = mention.directive.tokens, document.text
    index = tokens.index(mention.token)
    last = tokens[index + 1] if index + 1 < len(tokens) and tokens[index + 1].type == REGEX else mention.token
    if any(token is not mention.token for token in symbol_tokens(mention.directive)):
        return Edit(Span(len(text[: mention.token.start].rstrip(" \t")), last.end), "")
    return line_removal(text, mention.directive.span)
