"""Writing an EBNF construct as plain rules.

S -> a b*           S  -> a S'
                    S' -> b S' | ε
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from grammar_lang.editing.assist import REWRITE, Action, Assist, Site, draft_action
from grammar_lang.editing.draft import Draft
from grammar_lang.editing.option import Option, Word, Words
from grammar_lang.grammar import Symbol
from grammar_lang.syntax.tree import Construct
from grammar_lang.wording import shortened


def expand(draft: Draft, head: Symbol, construct: Construct) -> None:
    """Equal constructs of the rule share the new nonterminal, or an LR parser would have to choose between them."""
    key = draft.document.symbols.element_shape(construct)
    choices = [replace(draft.option_of(each), place=None, comments_of=None) for each in construct.alternatives]
    if construct.repeated:
        words = _repetition(draft, head, construct, choices)
    else:
        words = _choice(draft, head, choices, construct.optional)
    options = []
    for option in draft[head]:
        expanded: list[Word] = []
        for word in option.words:
            expanded += words if word.key == key else [word]
        options.append(option.saying(expanded))
    draft[head] = options


def _choice(draft: Draft, head: Symbol, choices: list[Option], optional: bool) -> Words:
    if len(choices) == 1 and not optional:
        return choices[0].words
    if optional:
        return (draft.word(draft.add_rule(head, [*choices, Option(())], "opt")),)
    return (draft.word(draft.add_rule(head, choices, "choice")),)


def _repetition(draft: Draft, head: Symbol, construct: Construct, choices: list[Option]) -> Words:
    if "ll1" not in draft.study.targets:
        loop = draft.add_rule(head, suffix="list")
        again = [each.saying((draft.word(loop), *each.words)) for each in choices]
        draft[loop] = ([Option(())] if construct.optional else choices) + again
        return (draft.word(loop),)
    once = () if construct.optional else _choice(draft, head, choices, optional=False)
    loop = draft.add_rule(head, suffix="list")
    rounds = [Option(once)] if once else choices
    draft[loop] = [*(each.saying((*each.words, draft.word(loop))) for each in rounds), Option(())]
    return (*once, draft.word(loop))


def _at_cursor(site: Site) -> Iterator[Action]:
    for option in Draft(site.study)[site.head]:
        for construct in (word.element for word in option.words):
            if isinstance(construct, Construct) and construct.span.holds(site.span.start):
                title = f"Expand {shortened(site.study.main.written(construct), 40)} to plain rules"
                yield draft_action(site.study, title, REWRITE, partial(expand, head=site.head, construct=construct))


ASSIST = Assist(
    on="An EBNF construct",
    does="Expands it to plain rules: right-recursive if LL(1) is among the targets, otherwise left-recursive.",
    at_cursor=_at_cursor,
)
