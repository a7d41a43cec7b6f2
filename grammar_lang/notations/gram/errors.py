"""Plain words for the place where a statement stopped making sense."""

from collections.abc import Iterable, Iterator

from grammar_lang.findings import Finding, Fix, replacement, syntax_error
from grammar_lang.notations.gram.separators import ARROWS
from grammar_lang.syntax import tree
from grammar_lang.syntax.characters import quoted
from grammar_lang.syntax.directives import FORMS
from grammar_lang.syntax.tree import Token
from grammar_lang.text import Edit, Span
from grammar_lang.wording import code

CLOSERS = {"(": ")", "[": "]", "{": "}"}
OPENING_TYPES, CLOSING_TYPES = ("LPAR", "LSQB", "LBRACE"), ("RPAR", "RSQB", "RBRACE")


def quote_fix(token: Token) -> Fix:
    return Fix(f"Quote it: {quoted(token.text)}", (Edit(token.span, quoted(token.text)),))


def quoting(text: str, tokens: Iterable[Token]) -> Iterator[Edit]:
    """With a space on any side where there was none: a quote right after a name would be a prime."""
    done = None
    for token in tokens:
        before = "" if token.start == done or text[token.start - 1].isspace() else " "
        after = " " if text[token.end : token.end + 1].strip() else ""
        yield Edit(token.span, before + quoted(token.text) + after)
        done = token.end


def directive_error(tokens: list[Token], index: int) -> Finding:
    token = tokens[index] if index < len(tokens) else tokens[0]
    if token.type == tree.INVALID:
        return syntax_error(token.span, token.value)
    form = FORMS[tokens[0].value]
    if token.type == tree.EMPTY and form.keyword in ("TOKEN", "LEVEL"):
        message = f"{code(token.text)} is the empty string, not a terminal. Delete it or quote it."
        return syntax_error(token.span, message, quote_fix(token))
    return syntax_error(token.span, form.usage(tokens[0].text))


def rule_error(tokens: list[Token], index: int) -> Finding:
    if index <= 1:
        return _no_head(tokens)
    token = tokens[index] if index < len(tokens) else None
    if token and token.type == tree.INVALID:
        return syntax_error(token.span, token.value)
    if token and token.type == "STRAY_ARROW":
        return _stray_arrow(token)
    if token and token.type == "UNQUOTED" and token.text == ",":
        message = "Under %ebnf, symbols follow each other without commas. Delete it or, for the terminal, write `','`."
        return syntax_error(token.span, message, quote_fix(token), replacement("Delete the comma", token.span, " "))
    if token and token.type == "UNQUOTED" and token.text == "-":
        return _must_be_quoted(
            token, "For the terminal, write `'-'`. EBNF's exception `a - b` is not context-free: list what remains."
        )
    if token and token.type == "UNQUOTED":
        return _must_be_quoted(token, f"Under %ebnf, punctuation must be quoted: write {code(quoted(token.text))}.")
    if tokens[index - 1].type == tree.PREC:
        return syntax_error(tokens[index - 1].span, "`%prec` needs a terminal after it, as in `%prec NEG`.")
    opener = _open_bracket(tokens[:index])
    if token is None or (opener and token.type == tree.TERMINATOR):
        opener = opener or tokens[-1]
        closer = code(CLOSERS.get(opener.text, ")"))
        return _must_be_quoted(opener, f"This {code(opener.text)} is never closed. Add {closer}, or quote it.")
    if token.type == tree.PREC and opener:
        return syntax_error(token.span, "`%prec` cannot stand inside a group. Move it to the alternative's end.")
    if token.text in CLOSERS.values():
        wanted = f"Write {code(CLOSERS[opener.text])}" if opener else "Delete it"
        return _must_be_quoted(token, f"This {code(token.text)} closes nothing. {wanted}, or quote it.")
    if tokens[index - 2].type == tree.PREC:
        written = code(f"%prec {tokens[index - 1].text}")
        return syntax_error(token.span, f"{written} must end its alternative. Move it after the last symbol.")
    message = f"{code(token.text)} needs a symbol or a group before it. For the terminal, quote it."
    return _must_be_quoted(token, message)


def _must_be_quoted(token: Token, message: str) -> Finding:
    return syntax_error(token.span, message, quote_fix(token))


def _open_bracket(tokens: list[Token]) -> Token | None:
    stack = []
    for token in tokens:
        if token.type in OPENING_TYPES:
            stack.append(token)
        elif token.type in CLOSING_TYPES:
            stack.pop()
    return stack[-1] if stack else None


def _stray_arrow(arrow: Token) -> Finding:
    quote_it = f"quote it: {code(quoted(arrow.text))}"
    if arrow.starts_line:
        message = f"This arrow has no head. Put a name before it, use `|` for another alternative, or {quote_it}."
        return syntax_error(arrow.span, message, replacement("Change to |", arrow.span, "|"), quote_fix(arrow))
    message = f"An arrow can only follow a rule's head. Start each rule on a new line, or, for a terminal, {quote_it}."
    return _must_be_quoted(arrow, message)


def _no_head(tokens: list[Token]) -> Finding:
    first = tokens[0]
    line = [first]
    for token in tokens[1:]:
        if token.starts_line:
            break
        line.append(token)
    if first.type == tree.INVALID:
        return syntax_error(first.span, first.value)
    arrow = next((token for token in line if token.text in ARROWS), None)
    if arrow is first:
        return _stray_arrow(first)
    if arrow and first.type == tree.EMPTY and arrow is line[1]:
        return syntax_error(first.span, f"{code(first.text)} is the empty string. Give the rule another name.")
    if arrow:
        message = (
            "The head of a rule is one name, such as `expr` or `<long name>`, first on its line. "
            f"Mend the head, or, if the arrow is a terminal, quote it: {code(quoted(arrow.text))}."
        )
        return syntax_error(Span(first.start, arrow.end), message)
    span = Span(first.start, line[-1].end)
    if first.type == tree.BAR:
        return syntax_error(span, "This alternative belongs to no rule. Move it up to its rule, or give it a head.")
    example = code(f"{first.text if first.type == tree.NAME else 'S'} -> …")
    message = f"This is not a rule. A rule has a name and an arrow, as in {example}; a comment starts with `#`."
    return syntax_error(span, message)
