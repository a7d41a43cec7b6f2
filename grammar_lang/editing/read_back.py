"""The last guard of a refactoring: its text must mean what its draft says."""

from collections import Counter
from collections.abc import Hashable
from functools import cache, partial

from grammar_lang.editing.draft import Draft
from grammar_lang.editing.option import Word
from grammar_lang.grammar import Symbol
from grammar_lang.study import Study
from grammar_lang.syntax.characters import normal_name
from grammar_lang.syntax.document import Document


def reads_back(draft: Draft, document: Document) -> bool:
    if sum(rule.broken for rule in document.rules) > sum(rule.broken for rule in draft.document.rules):
        return False
    if document.start is None:
        return False
    result = Draft(Study(document))
    heads = {_key(result, head): head for head in result.heads}
    if heads.keys() != {_key(draft, head) for head in draft.heads}:
        return False
    if tuple(heads.get(_key(draft, start)) for start in draft.starts) != document.starts:
        return False
    changed = [head for head, options in draft.changed.items() if options]
    return _meanings(draft, changed) == _meanings(result, [heads[_key(draft, head)] for head in changed])


def _key(draft: Draft, symbol: Symbol) -> str:
    """Numbers differ between two readings; this does not."""
    symbols = draft.document.symbols
    if symbols.is_terminal(symbol):
        return "'" + draft.document.text_of(symbol)
    return normal_name(draft.names[symbol])


def _meanings(draft: Draft, heads: list[Symbol]) -> list[Counter[Hashable]]:
    key = cache(partial(_key, draft))

    def meaning(word: Word) -> str:
        if word.is_action:
            return "{}"
        return word.text if word.symbol is None else key(word.symbol)

    return [
        Counter((tuple(map(meaning, each.words)), each.prec and meaning(each.prec)) for each in draft[head])
        for head in heads
    ]
