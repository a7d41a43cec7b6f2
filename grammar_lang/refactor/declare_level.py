"""Declaring the level that a %prec names.

S -> a %prec HIGH       %precedence HIGH
                        S -> a %prec HIGH
"""

from collections.abc import Iterator

from grammar_lang.editing.assist import Action, Assist, Site, fix_action
from grammar_lang.editing.precedence import new_levels
from grammar_lang.findings import Code, Finding, Fix


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    if site.word and site.is_after_prec:
        edits = new_levels(
            site.document, tighter=[f"%{site.document.notation.plain_level(site.document)} {site.word.text}"]
        )
        yield fix_action(Fix(f"Declare {site.word.text} as the tightest level", edits))


ASSIST = Assist(
    on="A `%prec` that names no level",
    does="Declares the name as the tightest level.",
    mends=(Code.UNDEFINED_SYMBOL, Code.DOUBTFUL_SYMBOL),
    fixes=_fixes,
)
