"""What to say about input that is no token."""

from grammar_lang.syntax.characters import is_empty_sign, literal_value
from grammar_lang.view import View
from grammar_lang.wording import code

_ESCAPED = {"\\n": "line end", "\\t": "tab"}


def stray_message(view: View, text: str) -> str:
    message, advice = f"{code(text)} is no token of this grammar", _advice(view, text)
    return f"{message}; {advice}" if advice else message


def _advice(view: View, text: str) -> str:
    document = view.document
    patterns = document.declarations.patterns
    if text.isspace() and not document.notation.has_directives:
        return "the grammar does not ignore it"
    if text.isspace():
        return "`%skip` replaces the default, so add `%skip /\\s+/`"
    if text == "$":
        return "leave the end marker out"
    if is_empty_sign(text):
        return "the empty input is written as nothing"
    if text in _ESCAPED and document.symbols.by_key.get("'" + literal_value(f"'{text}'")):
        return f"write the {_ESCAPED[text]} itself, not its escape"
    if text[0] in "'\"":
        return "write a terminal without its quotes"
    if (named := document.symbols.named(text)) is not None and named in patterns:
        return f"in its place write text that matches {code(f'/{patterns[named].pattern}/')}"
    if patterns or not text[0].isalnum():
        return ""
    error = document.error_token
    bare = (
        token.text
        for symbol, token in document.symbols.first_token.items()
        if document.symbols.is_terminal(symbol)
        and symbol in view.analysis.usefulness.useful
        and symbol != error
        and token.text.isidentifier()
    )
    if example := max(bare, key=_stands_for_many, default=None):
        advice = f"a terminal such as {code(example)} is written as its name"
        declaration = document.notation.token_declaration(example)
        return f"{advice}, unless it is declared as {code(declaration)}" if declaration else advice
    return ""


def _stands_for_many(name: str) -> bool:
    return name.lower().startswith(("id", "num", "int", "name", "var"))
