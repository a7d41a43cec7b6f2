"""Declaring the precedence of operators that have none.

E -> E + E | id     %left +
                    E -> E + E | id
"""

from collections.abc import Iterator, Sequence

from grammar_lang.analysis.lr.conflict import conflict_of
from grammar_lang.editing.assist import Action, Assist, Site, fix_action
from grammar_lang.editing.expressions.usual import USUAL_LEVELS
from grammar_lang.editing.precedence import new_levels, spelled
from grammar_lang.findings import Code, Finding, Fix, replacement
from grammar_lang.grammar import END, Grammar, Symbol
from grammar_lang.syntax.document import Document
from grammar_lang.view import View
from grammar_lang.wording import listing


def _fixes(site: Site, finding: Finding) -> Iterator[Action]:
    subject = finding.subject
    if subject is None:
        return
    view = site.study.view(subject.method)
    if finding.code is Code.MISSING_PRECEDENCE:
        yield from map(fix_action, _declarations(view, subject.terminals, all_needed=False))
    elif END not in subject.terminals:
        (production,) = subject.productions
        own = view.grammar.precedence_terminal(production)
        conflict = conflict_of(view.analysis.lr(subject.method), subject.productions)
        has_tokens = all(view.grammar.is_terminal(conflict.after(item)[0]) for item in conflict.begun)
        if own and has_tokens and conflict.is_between_operators:
            yield from map(fix_action, _declarations(view, [own, *subject.terminals], all_needed=True))


def _declarations(view: View, operators: Sequence[Symbol], all_needed: bool) -> Iterator[Fix]:
    """For the first operator that has no precedence. With `all_needed`, the others get one too."""
    document, grammar = view.document, view.grammar
    operators = [each for each in dict.fromkeys(operators) if END < each < grammar.terminal_count]
    undeclared = [each for each in operators if grammar.precedence[each] is None]
    if not undeclared:
        yield from _associativities(document, operators)
        return
    yield from _usual(view, undeclared)
    signs = _signs_of_first(grammar, undeclared)
    name = " ".join(spelled(view, each) for each in signs)
    others = [spelled(view, each) for each in undeclared if each not in signs]
    rivals = listing([grammar.names[each] for each in operators if each not in signs], most=4) or "the others"
    lines_of_others = []
    if others and all_needed:
        lines_of_others.append(f"%left {' '.join(others)}")
        rivals += f" (and {lines_of_others[0]})"
    for side in ("left", "right"):
        title, line = f"Declare {name} {side}-associative", f"%{side} {name}"
        if not lines_of_others and not document.declarations.levels:
            yield Fix(title, new_levels(document, tighter=[line]))
        else:
            yield Fix(f"{title}, tighter than {rivals}", new_levels(document, tighter=[*lines_of_others, line]))
            yield Fix(f"{title}, looser than {rivals}", new_levels(document, [line], lines_of_others))


def _associativities(document: Document, operators: Sequence[Symbol]) -> Iterator[Fix]:
    for directive in dict.fromkeys(document.declarations.precedence_mentions[each].directive for each in operators):
        if directive.name == "precedence":
            for side in ("left", "right"):
                yield replacement(f"Change %precedence to %{side}", directive.keyword.span, f"%{side}")


def _signs_of_first(grammar: Grammar, operators: Sequence[Symbol]) -> list[Symbol]:
    """The signs of one operator, such as `?` and `:`, share a level."""
    for _, body, _ in grammar.productions:
        signs = [each for each in body if each in operators]
        if operators[0] in signs and len(signs) > 1:
            return list(dict.fromkeys(signs))
    return [operators[0]]


def _usual(view: View, operators: Sequence[Symbol]) -> Iterator[Fix]:
    document = view.document
    lines, ranked = [], 0
    for side, texts, _ in USUAL_LEVELS:
        if names := [spelled(view, each) for each in sorted(operators) if document.text_of(each) in texts.split()]:
            lines.append(f"%{side} {' '.join(names)}")
            ranked += len(names)
    if ranked == len(operators) > 1 and not document.declarations.levels:
        yield Fix(f"Declare the usual precedence: {', '.join(lines)}", new_levels(document, tighter=lines))


ASSIST = Assist(
    on="A conflict between operators",
    does="Declares the usual precedence, or left or right, tighter or looser.",
    mends=(Code.MISSING_PRECEDENCE, Code.SHIFT_REDUCE),
    fixes=_fixes,
)
