"""Towards an operator grammar: no ε-production, and no two nonterminals side by side.

    E -> E A E | id     E -> E + E | E * E | id
    A -> + | *

Substitution need not end when both neighbours are recursive. Then the right one gives up its first terminal:
`X Y` becomes `X a Y/a`, where the new nonterminal Y/a derives what follows `a` in the sentences of Y.
"""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from grammar_lang.analysis.graph import components, reachable
from grammar_lang.editing.assist import Action, Assist, Command, Site, command_action, run_on_draft
from grammar_lang.editing.current import drop_orphans, productive_sets, symbols_of
from grammar_lang.editing.draft import MOST_OPTIONS, Draft, Refused, too_large
from grammar_lang.editing.option import Option, Words, distinct
from grammar_lang.editing.substitution import substituted
from grammar_lang.findings import Code, Finding
from grammar_lang.grammar import Symbol, members
from grammar_lang.refactor.remove_epsilon import make_nonempty

_LONGEST_OPTION = 200


def to_operator(draft: Draft, head: Symbol | None) -> None:
    view = draft.study.view("operator")
    operator = view.analysis.operator
    faulty = {*operator.empty, *(each.production for each in operator.adjacent)}
    heads = {draft.document.head_of(view.origins[each].rule) or 0 for each in faulty}
    if head is not None:
        heads &= {head}
    if not heads:
        return
    for each in sorted(heads):
        if any(word.is_action for option in draft.without_ebnf(each) for word in option.words):
            raise Refused(
                f"A mid-rule action of {draft.name(each)} is an empty rule to the parser, which no operator grammar "
                "has. Move it to the end first."
            )
    if head is None and any(view.analysis.sets.nullable[start] for start in draft.starts):
        raise Refused(
            "The language holds the empty string, which no operator grammar derives. Take that case out first."
        )
    neighbours = {symbol for each in heads for symbol in draft.mentions(each)} if head is not None else set()
    make_nonempty(draft, sorted(each for each in heads | neighbours if each in draft.document.rules_of))
    separator = _Separator(draft)
    useful = view.analysis.usefulness.useful
    for each in sorted(heads | draft.changed.keys() if head is None else heads):
        if each in useful:
            draft[each] = separator.separated(draft[each])
    drop_orphans(draft)


class _Separator:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._before = draft.copy()
        self._sets = sets = productive_sets(draft)
        mentions = [[s for p in own for s in sets.grammar.productions[p].body] for own in sets.productions_of]
        self._recursive = {
            each for group in components(mentions) for each in group if len(group) > 1 or each in mentions[each]
        }
        self._quotients: dict[tuple[Symbol, Symbol], list[Words]] = {}

    def _adjacency(self, option: Option) -> int | None:
        pairs = enumerate(pairwise(option.words))
        return next((index for index, pair in pairs if all(map(self._draft.nonterminal, pair))), None)

    def _is_productive(self, option: Option) -> bool:
        known = (each for each in symbols_of(self._draft, option.words) if each < len(self._sets.first))
        return all(self._sets.first[each] or self._sets.nullable[each] for each in known)

    def separated(self, options: list[Option]) -> list[Option]:
        done: list[Option] = []
        pending = options[::-1]
        while pending:
            option = pending.pop()
            position = self._adjacency(option) if self._is_productive(option) else None
            if position is None:
                done.append(option)
            else:
                pending += reversed(self._split(option, position))
            if len(done) + len(pending) > MOST_OPTIONS or len(option.words) > _LONGEST_OPTION:
                raise too_large(f"a rule more than {MOST_OPTIONS:,} alternatives, or one of {_LONGEST_OPTION} symbols")
        return distinct(done)

    def _split(self, option: Option, position: int) -> list[Option]:
        draft, before = self._draft, self._before
        choices = []
        for place in (position + 1, position):
            symbol = option.words[place].symbol or 0
            if symbol < len(before.names):
                before.without_ebnf(symbol)
                results = substituted(before, option, place)
                settles = all(self._adjacency(each) is None for each in results)
                if settles or symbol not in self._recursive:
                    choices.append((not settles, len(results), results))
        if choices:
            draft.copied |= before.copied
            return min(choices, key=lambda choice: choice[:2])[2]
        right = option.words[position + 1].symbol or 0
        if self._sets.nullable[right]:
            raise Refused(f"{draft.name(right)} can be empty. Remove the ε-productions of the whole file first.")
        return [
            option.saying((*option.words[: position + 1], draft.word(terminal), *rest, *option.words[position + 2 :]))
            for terminal in members(self._sets.first[right])
            for rest in self._after(right, terminal)
        ]

    def _openers(self, symbol: Symbol, terminal: Symbol) -> Iterator[Option]:
        if self._sets.grammar.is_terminal(symbol):
            return
        for option in self._before.plain(symbol):
            if not option.words or self._sets.nullable[option.words[0].symbol or 0]:
                raise Refused(f"{self._draft.name(symbol)} can begin with nothing. Remove the ε-productions first.")
            if self._is_productive(option) and self._sets.first[option.words[0].symbol or 0] >> terminal & 1:
                yield option

    def _after(self, symbol: Symbol, terminal: Symbol) -> list[Words]:
        """What can follow the terminal when it begins the symbol: Y/a, nothing, or either."""
        if symbol == terminal:
            return [()]
        if (symbol, terminal) not in self._quotients:
            draft = self._draft

            def units(head: Symbol) -> list[Symbol]:
                return [each.words[0].symbol or 0 for each in self._openers(head, terminal) if len(each.words) == 1]

            chain = reachable([symbol], units)
            rests: list[Words] = [()] if terminal in chain else []
            self._quotients[symbol, terminal] = rests
            longer = [each for head in chain for each in self._openers(head, terminal) if len(each.words) > 1]
            if longer:
                quotient = draft.add_rule(symbol, longer, "rest")
                rests.insert(0, (draft.word(quotient),))
                draft.copied.update(each.place for each in longer if each.place)
                options = [
                    Option(rest + each.words[1:])
                    for each in longer
                    for rest in self._after(each.words[0].symbol or 0, terminal)
                ]
                draft[quotient] = self.separated(options)
        return self._quotients[symbol, terminal]


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    if finding.code is Code.ADJACENT_NONTERMINALS:
        title = f"Substitute away the adjacent nonterminals of {site.name}"
        yield command_action(site.study, title, _COMMAND, site.head)
    yield command_action(site.study, "Make the whole grammar an operator grammar", _COMMAND, None)


_COMMAND = Command("to-operator", partial(run_on_draft, to_operator), with_rule="That rule")
ASSIST = Assist(
    does="Removes ε-productions and substitutes away adjacent nonterminals.",
    command=_COMMAND,
    mends=(Code.ADJACENT_NONTERMINALS, Code.EMPTY_PRODUCTION),
    fixes=_fixes,
)
