"""Declaring a name as a terminal.

%token a            %token a
S -> a b            %token b
                    S -> a b
"""

from collections.abc import Iterator

from grammar_lang.editing.assist import Action, Assist, Site, fix_action
from grammar_lang.editing.directives import new_directives
from grammar_lang.findings import Code, Finding, Fix


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    document = site.document
    # The first %token of a `.gram` file would make every other undeclared name an error.
    if site.word and not site.is_after_prec and document.notation.requires_declarations(document):
        edit = new_directives(document, [f"%token {site.word.text}"], ["token"])
        yield fix_action(Fix(f"Declare {site.word.text} as a token", (edit,)))


ASSIST = Assist(
    on="An undefined name",
    does="Declares it as a token, in a file that declares its tokens.",
    mends=(Code.UNDEFINED_SYMBOL, Code.DOUBTFUL_SYMBOL),
    fixes=_fixes,
)
