"""Inlining a nonterminal.

S -> A c | d        S -> a c | b c | d
A -> a | b
"""

from collections import Counter
from collections.abc import Iterator
from functools import partial

from grammar_lang.editing.assist import INLINE, Action, Assist, Command, Site, draft_action, run_on_draft
from grammar_lang.editing.current import drop_orphans
from grammar_lang.editing.draft import MOST_OPTIONS, Draft, Refused, too_large
from grammar_lang.editing.option import Option, distinct
from grammar_lang.editing.safety import attempt
from grammar_lang.editing.substitution import substituted, users_of
from grammar_lang.grammar import Symbol
from grammar_lang.syntax.tree import Token


def inline_everywhere(draft: Draft, symbol: Symbol) -> None:
    name = draft.name(symbol)
    if symbol in draft.starts:
        raise Refused(f"{name} is the start symbol, so its rule must stay. Inline a single use instead.")
    if symbol in draft.mentions(symbol):
        raise Refused(f"{name} is recursive, so inlining it would never end. Inline a single use instead.")
    for head in users_of(draft, symbol):
        options = draft[head]
        while any(word.key == symbol for option in options for word in option.words):
            options = [each for option in options for each in _first_use_inlined(draft, option, symbol)]
            if len(options) > MOST_OPTIONS:
                raise too_large(f"{draft.name(head)} more than {MOST_OPTIONS:,} alternatives")
        draft[head] = distinct(options)
        if symbol in draft.mentions(head):
            draft.without_ebnf(head)  # refuses: the use is inside an EBNF construct

    draft[symbol] = []


def _first_use_inlined(draft: Draft, option: Option, symbol: Symbol) -> list[Option]:
    position = next((index for index, word in enumerate(option.words) if word.key == symbol), None)
    return [option] if position is None else substituted(draft, option, position)


def inline_use(draft: Draft, head: Symbol, use: Token) -> None:
    options = []
    for option in draft[head]:
        position = next((index for index, word in enumerate(option.words) if word.element is use), None)
        options += [option] if position is None else substituted(draft, option, position)
    draft[head] = distinct(options)
    drop_orphans(draft)


def inline(draft: Draft, symbol: Symbol | None) -> None:
    """Without a symbol, inlines those that have one alternative and one use."""
    if symbol is not None:
        inline_everywhere(draft, symbol)
        return
    uses = Counter(each for head in draft.heads for each in draft.mentions(head))
    for head in draft.heads:
        if uses[head] == 1 and len(draft[head]) == 1 and head not in draft.starts and head not in draft.mentions(head):
            attempt(draft, partial(inline_everywhere, symbol=head))


def _at_cursor(site: Site) -> Iterator[Action]:
    found = site.document.symbol_at(site.span.start)
    if found is None or found[1] not in site.document.rules_of:
        return
    use, symbol = found
    if any(word.element is use for option in Draft(site.study)[site.head] for word in option.words):
        here = partial(inline_use, head=site.head, use=use)
        yield draft_action(site.study, f"Inline {use.text} here", INLINE, here)
    yield draft_action(site.study, f"Inline {use.text} everywhere", INLINE, partial(inline_everywhere, symbol=symbol))


ASSIST = Assist(
    does="Without `--rule`, each nonterminal that has one alternative and one use. The editor can inline a single use.",
    command=Command("inline", partial(run_on_draft, inline), with_rule="That nonterminal, everywhere"),
    at_cursor=_at_cursor,
)
