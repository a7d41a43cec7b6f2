"""A text as the rules that `reference` takes."""

from support import study


def rules_in(text):
    """With the start symbol first, and terminals by their text."""
    read = study(text)
    assert read.document.problems == ()
    grammar = read.main.grammar
    names = ["$", *(token.value for token in read.document.symbols.first_token.values()), *read.main.helpers]
    ordered = sorted(grammar.productions, key=lambda production: production.head != grammar.start)
    return [(names[head], tuple(names[each] for each in body)) for head, body, _ in ordered]
