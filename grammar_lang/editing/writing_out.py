"""Writes the options and groups of EBNF as alternatives of their rule, which is how an LR parser sees them."""

from grammar_lang.editing.draft import Draft
from grammar_lang.editing.option import Option, Word, distinct
from grammar_lang.editing.substitution import users_of
from grammar_lang.grammar import Symbol
from grammar_lang.syntax import tree
from grammar_lang.syntax.tree import Construct, Token


def write_out_options(draft: Draft, symbol: Symbol) -> None:
    """Those that mention the symbol. `a [ x ] b` becomes `a b | a x b`. A repetition stays as it is."""
    for head in users_of(draft, symbol):
        while any(_holder(draft, word, symbol) for option in draft[head] for word in option.words):
            draft[head] = distinct(each for option in draft[head] for each in _written_out(draft, option, symbol))


def _holder(draft: Draft, word: Word, symbol: Symbol) -> Construct | None:
    construct = word.element
    if not isinstance(construct, Construct) or construct.repeated:
        return None
    inside = list(tree.walk(construct.alternatives))
    tokens = (each for alternative in inside for each in alternative.elements if isinstance(each, Token))
    has_symbol = any(draft.document.symbols.of(each) == symbol for each in tokens)
    return construct if has_symbol and not any(each.prec for each in inside) else None


def _written_out(draft: Draft, option: Option, symbol: Symbol) -> list[Option]:
    for position, word in enumerate(option.words):
        if construct := _holder(draft, word, symbol):
            choices = [draft.option_of(each).words for each in construct.alternatives]
            if construct.optional:
                choices.insert(0, ())
            return [option.saying((*option.words[:position], *each, *option.words[position + 1 :])) for each in choices]
    return [option]
