"""Writing an EBNF construct as plain rules.

S -> a b*           S  -> a S'
                    S' -> b S' | ε
"""

from dataclasses import replace

from grammar_lang.editing.draft import Draft, Option, Words
from grammar_lang.grammar import Symbol
from grammar_lang.syntax.tree import Construct


def expand(draft: Draft, head: Symbol, construct: Construct) -> None:
    """Equal constructs of the rule share the new nonterminal, or an LR parser would have to choose between them."""
    key = draft.document.symbols.element_shape(construct)
    choices = [replace(draft.option_of(each), place=None, comments_of=None) for each in construct.alternatives]
    words = (
        _repetition(draft, head, construct, choices)
        if construct.repeated
        else _choice(draft, head, choices, construct.optional)
    )
    draft[head] = [
        option.saying(each for word in option.words for each in (words if word.key == key else (word,)))
        for option in draft[head]
    ]


def _choice(draft: Draft, head: Symbol, choices: list[Option], optional: bool) -> Words:
    if len(choices) == 1 and not optional:
        return choices[0].words
    return (draft.word(draft.add_rule(head, choices + [Option(())] * optional, "opt" if optional else "choice")),)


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
