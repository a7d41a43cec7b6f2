"""Names that are not defined, and templates that are defined or used wrongly."""

from collections.abc import Iterator
from difflib import get_close_matches

from grammar_lang.findings import MOST_PER_CODE, Code, Finding, Severity, replacement
from grammar_lang.notations.lark import elements
from grammar_lang.notations.lark.elements import Use
from grammar_lang.notations.lark.modules import Definition, Module, Piece
from grammar_lang.notations.lark.scanner import is_terminal_name
from grammar_lang.syntax.tree import Token
from grammar_lang.wording import code, count


def invalid(token: Token, message: str) -> Finding:
    return Finding(Code.INVALID_DECLARATION, Severity.ERROR, token.span, message)


def check(module: Module) -> Iterator[Finding]:
    undefined: list[tuple[Token, Piece]] = []
    for definition in module.definitions.values():
        for piece in definition.pieces:
            known = (module.definitions, definition.parameters, definition.bound)
            names = elements.names_in(piece.alternatives)
            undefined += [(name, piece) for name in names if not any(name.text in each for each in known)]
            yield from _templates(module, definition, piece)
    for piece in module.ignored:
        names = elements.names_in(piece.alternatives)
        undefined += [(name, piece) for name in names if name.text not in module.definitions]
    for number, (name, piece) in enumerate(undefined):
        yield module.absent.get(name.text) or _undefined(module, name, piece, guesses=number < MOST_PER_CODE)


def _undefined(module: Module, name: Token, piece: Piece, guesses: bool) -> Finding:
    fault = f"{code(name.text)} is not defined."
    if piece.statement is None:
        return invalid(name, f"The imported {code(piece.head.text)} uses {fault} Mend the file that it comes from.")
    advice = "define it, or `%import` or `%declare` it" if is_terminal_name(name.text) else "write a rule for it"
    spellings = {each.lower(): each for each in module.definitions if "__" not in each} if guesses else {}
    close = [spellings[each] for each in get_close_matches(name.text.lower(), spellings, n=1, cutoff=0.75)]
    if not close:
        return Finding(Code.UNDEFINED_SYMBOL, Severity.ERROR, name.span, f"{fault} To use it, {advice}.")
    message = f"{fault} Did you mean {code(close[0])}? If not, {advice}."
    fix = replacement(f"Change to {close[0]}", name.span, close[0])
    return Finding(Code.UNDEFINED_SYMBOL, Severity.ERROR, name.span, message, fixes=(fix,))


def _templates(module: Module, definition: Definition, piece: Piece) -> Iterator[Finding]:
    for number, name in enumerate(definition.parameters):
        if name in module.definitions or name in definition.parameters[:number]:
            yield invalid(
                piece.head, f"The parameter {code(name)} has the name of a rule or of another parameter. Rename it."
            )
    for leaf in elements.leaves(piece.alternatives):
        for use in elements.within(leaf):
            if isinstance(use, Use) and use.template.text not in definition.parameters:
                template = module.definitions.get(use.template.text)
                if template and not template.is_broken and len(template.parameters) != len(use.arguments):
                    yield wrong_arguments(use, template, len(use.arguments))


def wrong_arguments(token: Token, template: Definition, given: int) -> Finding:
    if not template.parameters:
        return invalid(token, f"{code(template.name)} is not a template. Delete the braces and what they hold.")
    form = code(f"{template.name}{{{', '.join(template.parameters)}}}")
    return invalid(
        token, f"{form} takes {count(len(template.parameters), 'argument')}, not {given}. Give one for each."
    )
