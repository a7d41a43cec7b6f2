"""Names that are not defined, and templates that are defined or used wrongly."""

from collections import Counter
from collections.abc import Container, Iterator
from difflib import get_close_matches

from grammar_lang.findings import MOST_PER_CODE, Code, Finding, Severity, replacement
from grammar_lang.notations.lark import elements
from grammar_lang.notations.lark.definitions import Definition, Piece
from grammar_lang.notations.lark.elements import Use
from grammar_lang.notations.lark.modules import Module
from grammar_lang.notations.lark.scanner import is_terminal_name
from grammar_lang.syntax.tree import Token, moved_token
from grammar_lang.wording import code, count

_MOST_COMPARISONS = 100_000  # of undefined names with defined ones, to guess what was meant
_LONGEST_GUESS = 60


def invalid(token: Token, message: str) -> Finding:
    return Finding(Code.INVALID_DECLARATION, Severity.ERROR, token.span, message)


def check(module: Module) -> Iterator[Finding]:
    undefined: list[tuple[Token, Piece]] = []
    for definition in module.definitions.values():
        for piece in definition.pieces:
            if not piece.body.names.keys() <= module.definitions.keys():
                undefined += _unknown(module, piece, {*definition.parameters, *definition.bound})
            if definition.parameters or piece.body.uses_templates:
                yield from _templates(module, definition, piece)
    for piece in module.ignored:
        undefined += _unknown(module, piece, ())
    guesses = min(MOST_PER_CODE, _MOST_COMPARISONS // (len(module.definitions) + 1))
    for number, (name, piece) in enumerate(undefined):
        may_guess = number < guesses and len(name.text) <= _LONGEST_GUESS
        yield module.absent.get(name.text) or _undefined(module, name, piece, may_guess)


def _unknown(module: Module, piece: Piece, own: Container[str]) -> list[tuple[Token, Piece]]:
    names = elements.names_in(piece.body.alternatives)
    unknown = (each for each in names if each.text not in module.definitions and each.text not in own)
    return [(moved_token(each, piece.shift), piece) for each in unknown]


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
    parameters = Counter(definition.parameters)
    for name, times in parameters.items():
        if name in module.definitions or times > 1:
            yield invalid(
                piece.head, f"The parameter {code(name)} has the name of a rule or of another parameter. Rename it."
            )
    for leaf in piece.body.distinct_leaves:
        for use in elements.within(leaf):
            if isinstance(use, Use) and use.template.text not in parameters:
                template = module.definitions.get(use.template.text)
                if template and not template.is_broken and len(template.parameters) != len(use.arguments):
                    yield wrong_arguments(elements.moved_leaf(use, piece.shift), template, len(use.arguments))


def alias_in_inlined(alias: Token, rule: Definition) -> Finding:
    message = f"{code(rule.name)} is always inlined, so Lark refuses an alias in it. Delete this, or the `_`."
    return invalid(alias, message)


def wrong_arguments(token: Token, template: Definition, given: int) -> Finding:
    if not template.parameters:
        return invalid(token, f"{code(template.name)} is not a template. Delete the braces and what they hold.")
    form = code(f"{template.name}{{{', '.join(template.parameters)}}}")
    return invalid(
        token, f"{form} takes {count(len(template.parameters), 'argument')}, not {given}. Give one for each."
    )
