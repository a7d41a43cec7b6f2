"""The rules of two files over one alphabet, in which a terminal is known by its text."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from grammar_lang.analysis import Analysis
from grammar_lang.grammar import END, Grammar, Production, Symbol
from grammar_lang.study import Study

Sentence: TypeAlias = tuple[Symbol, ...]  # in the shared alphabet


class Language:
    """It has one start symbol, which nothing uses, and no precedence."""

    def __init__(self, study: Study, letters: Sequence[Symbol], letter_count: int) -> None:
        """`letters` has the shared number of each of the file's terminals."""
        self.study = study
        self.letters = letters
        self._terminals = {letter: terminal for terminal, letter in enumerate(letters)}
        view = study.main
        own, shift = view.grammar, letter_count - view.grammar.terminal_count

        def shared(symbols: Iterable[Symbol]) -> tuple[Symbol, ...]:
            return tuple(letters[each] if own.is_terminal(each) else each + shift for each in symbols if each != END)

        start = len(own.names) + shift
        useful = (own.productions[each] for each in view.analysis.sets.productions)
        productions = [Production(head + shift, shared(body)) for head, body, _ in useful]
        productions += (Production(start, shared([each])) for each in own.starts)
        self.analysis = analysis_of(productions, start, letter_count, start + 1)
        self.grammar = self.analysis.grammar
        self.written_starts = shared(own.starts)
        self.rule_named = {own.names[each]: each + shift for each in view.written_nonterminals}

    def terminals(self, sentence: Sentence) -> list[Symbol]:
        """In the file's own numbers. The file must have them all."""
        return [self._terminals[letter] for letter in sentence]

    def spelled(self, sentence: Sentence) -> list[str]:
        return [self.study.main.grammar.names[each] for each in self.terminals(sentence)]


def analysis_of(productions: Iterable[Production], start: Symbol, letter_count: int, symbol_count: int) -> Analysis:
    return Analysis(Grammar(("",) * symbol_count, letter_count, tuple(productions), start, (None,) * letter_count))


def languages(old: Study, new: Study) -> tuple[Language, Language]:
    partner = _partners(old, new)
    letter_count = old.main.grammar.terminal_count
    letters = []
    for terminal in range(new.main.grammar.terminal_count):
        letters.append(partner.get(terminal, letter_count))
        if terminal not in partner:
            letter_count += 1
    return Language(old, range(old.main.grammar.terminal_count), letter_count), Language(new, letters, letter_count)


def _partners(old: Study, new: Study) -> dict[Symbol, Symbol]:
    """For the new terminals, the old ones. Names decide where one text has two terminals, or an alias came or went."""
    partner = {END: END}
    for by_text, by_name in ((True, True), (True, False), (False, True)):
        free = _keys(old, set(partner.values()), by_text, by_name)
        for key, terminal in _keys(new, set(partner), by_text, by_name).items():
            if key in free and (by_text or not _both_have_texts(old, free[key], new, terminal)):
                partner[terminal] = free[key]
    return partner


def _keys(study: Study, taken: set[Symbol], by_text: bool, by_name: bool) -> dict[tuple[str, str], Symbol]:
    document = study.document
    keys = {
        terminal: (document.text_of(terminal) if by_text else "", document.symbols.names[terminal] if by_name else "")
        for terminal in range(document.symbols.terminal_count)
        if terminal not in taken
    }
    uses = Counter(keys.values())
    return {key: terminal for terminal, key in keys.items() if uses[key] == 1}


def _both_have_texts(old: Study, old_terminal: Symbol, new: Study, new_terminal: Symbol) -> bool:
    pairs = ((old.document, old_terminal), (new.document, new_terminal))
    return all(document.text_of(terminal) != document.symbols.names[terminal] for document, terminal in pairs)
