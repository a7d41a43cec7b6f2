"""Says where Lark will answer otherwise than the grammar that it was written from."""

from collections.abc import Iterator

from grammar_lang.notations.lark import overlaps, trial
from grammar_lang.syntax import tree
from grammar_lang.syntax.characters import quoted
from grammar_lang.syntax.document import Document
from grammar_lang.wording import code, code_listing, listing

_MOST_PAIRS = 3


def plain_texts(document: Document) -> dict[str, str]:
    """What the terminals without a regular expression match, by their names."""
    symbols = document.symbols
    used = sorted(symbol for symbol in symbols.used_in_rules if symbol and symbols.is_terminal(symbol))
    return {symbols.names[each]: document.text_of(each) for each in used if each not in document.declarations.patterns}


def of_lexers(document: Document, skips: list[str]) -> Iterator[str]:
    names = document.symbols.names
    patterns = {names[each]: pattern.pattern for each, pattern in document.declarations.patterns.items()}
    patterns |= {f"%skip /{source}/": source for source in skips}
    pairs = [
        f"{code(one)} and {code(other)}"
        for one, other in overlaps.rivals(patterns, plain_texts(document))
        if not (one.startswith("%skip ") and other.startswith("%skip "))
    ]
    if pairs:
        yield (
            f"Lark may cut input differently where tokens begin alike, such as {'; '.join(pairs[:_MOST_PAIRS])}. "
            "By default it takes any token that fits the rules, so it can accept a keyword as a name. "
            '`lexer="basic"` reserves keywords, but takes the first expression that matches, not the longest.'
        )


def on_tests(document: Document, grammar: str) -> Iterator[str]:
    tests = [
        ("" if each.arguments[0].type == tree.EMPTY else each.arguments[0].value, each.name == "accept")
        for each in document.directives
        if each.name in ("accept", "reject") and not each.broken
    ]
    if not tests:
        return
    results = trial.run(grammar, [text for text, _ in tests])
    if results is None:
        yield f"Lark did not finish the tests of this file in {trial.SECONDS} seconds, so its answers may differ."
        return
    setups_by_fault: dict[str, list[str]] = {}
    for setup, answers in results.items():
        setups_by_fault.setdefault(_fault(tests, answers), []).append(setup)
    passing = setups_by_fault.pop("", [])
    for fault, setups in setups_by_fault.items():
        who = "Lark" if len(setups) == len(results) else f"With {code_listing(setups, 'or')}, Lark"
        yield f"{who} {fault}."
    if passing and setups_by_fault:
        yield f"All tests of this file pass with {code(passing[0])}."


def _fault(tests: list[tuple[str, bool]], answers: trial.Answers) -> str:
    if isinstance(answers, str):
        return f"refuses the grammar: {code(answers)}"
    faults = []
    for verb, given in (("accepts", True), ("rejects", False)):
        wrong = [
            text for (text, wanted), answer in zip(tests, answers, strict=True) if answer == given and answer != wanted
        ]
        if wrong:
            faults.append(f"{verb} " + code_listing(quoted(text, '"') for text in wrong))
    return f"will differ from the tests of this file: it {listing(faults)}" if faults else ""
