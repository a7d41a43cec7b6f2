"""Quick fixes for slips that need more than the finding's own span.

%token a            %token a b
S -> a b            S -> a b
"""

from collections.abc import Iterator

from grammar_lang.editing.comments import Comments
from grammar_lang.editing.directives import new_directive
from grammar_lang.editing.draft import Draft, Option
from grammar_lang.editing.printer import Entry, Printer
from grammar_lang.editing.style import end_of_lines, parts_rules_with_blank_lines, style_of
from grammar_lang.findings import Finding, Fix
from grammar_lang.grammar import Symbol
from grammar_lang.study import Study
from grammar_lang.syntax import tree
from grammar_lang.syntax.directives import PRECEDENCE_DIRECTIVES
from grammar_lang.syntax.tree import Rule
from grammar_lang.text import Edit, Span, insertion


def define_name(study: Study, finding: Finding) -> Iterator[Fix]:
    document = study.document
    rule, found = document.statement_at(finding.span.start), document.symbol_at(finding.span.start)
    if not isinstance(rule, Rule) or found is None or found[0].type != tree.NAME:
        return
    name = found[0].text
    if any(alternative.prec is found[0] for alternative in rule.alternatives):
        yield Fix(
            f"Declare {name} as the tightest level",
            (new_directive(document, f"%precedence {name}", PRECEDENCE_DIRECTIVES),),
        )
        return
    printer, style = Printer(Draft(study)), style_of(document, rule).for_head(name)
    gap = printer.newline * (1 + parts_rules_with_blank_lines(document)) + style.indent
    text = gap + printer.rule(style, [Entry(Option(()), Comments())])
    yield Fix(f"Create a rule for {name}", (insertion(end_of_lines(document, rule.span.end), text),))
    # The first %token of a file makes every other undeclared name an error.
    if document.is_yacc or document.declarations.tokens:
        yield Fix(f"Declare {name} as a token", (new_directive(document, f"%token {name}", ["token"]),))


def make_start(study: Study, head: Symbol) -> Iterator[Fix]:
    document = study.document
    name, declared = document.symbols.names[head], document.declarations.start
    edit = Edit(declared.token.span, name) if declared else new_directive(document, f"%start {name}")
    yield Fix(f"Make {name} the start symbol", (edit,))


def drop_alternative(draft: Draft, head: Symbol, span: Span) -> None:
    options = draft[head]
    draft[head] = [option for option in options if not option.place or option.place.span != span]
    for rule in draft.document.rules_of[head] if len(draft[head]) == len(options) else ():
        for alternative in tree.walk(rule.alternatives):
            if alternative.span == span:  # inside an EBNF group
                kept = " ".join(
                    each.text for each in draft.document.comments_in(Span(alternative.opener.start, alternative.end))
                )
                draft.other_edits.append(Edit(Span(alternative.opener.start, alternative.end), kept and kept + "\n"))
