"""Hovers: the sets of a nonterminal or an alternative, the standing of a terminal, and what `$2` means."""

from collections.abc import Iterator
from contextlib import suppress

from lsprotocol import types

from gram_server import markdown
from gram_server.action_references import reference_at
from gram_server.requests import on_document
from gram_server.server import GramServer
from gram_server.snapshot import Snapshot
from grammar_lang.budget import LimitExceeded
from grammar_lang.grammar import EPSILON, ProductionId, Symbol, TerminalSet
from grammar_lang.parsing.samples import run_samples
from grammar_lang.report.data import first_names
from grammar_lang.report.drawing import tree_lines
from grammar_lang.report.explanations import derivation_lines
from grammar_lang.report.tables import matrix_names
from grammar_lang.study import Study
from grammar_lang.syntax import tree
from grammar_lang.syntax.lowering import Role
from grammar_lang.syntax.semantics import Asks, Reference, Semantics
from grammar_lang.syntax.tree import Construct, Directive, Rule, Token
from grammar_lang.text import newline_of
from grammar_lang.view import View
from grammar_lang.wording import count

_LONGEST_SENTENCE = 100
_MOST_CONFLICTS = 2
_MOST_TREE_LINES = 40
_ASSOCIATIVITY = {
    "left": "left-associative",
    "right": "right-associative",
    "nonassoc": "non-associative",
    "precedence": "no associativity",
}
_RELATIONS = {"<": "⋖ yields to", "=": "≐ is in one handle with", ">": "⋗ takes precedence over"}


def register(server: GramServer) -> None:
    on_document(
        server, types.TEXT_DOCUMENT_HOVER, lambda snapshot, params: hover(snapshot, params, server.client.hover_format)
    )


def hover(
    snapshot: Snapshot, params: types.HoverParams, kind: types.MarkupKind = types.MarkupKind.Markdown
) -> types.Hover | None:
    offset = snapshot.positions.offset(params.position)
    paragraphs, span = [], None
    for token in snapshot.document.tokens_at(offset):
        if paragraphs := list(_about(snapshot.study, token)):
            span = token.span
            break
    if found := reference_at(snapshot.document, offset):
        reference, semantics = found
        paragraphs = list(_reference(snapshot.document.text, reference, semantics))
        span = reference.span if paragraphs else None
    explanations = [each for each in snapshot.explanations if each.finding.span.holds(offset) and each.examples]
    for explanation in explanations[:_MOST_CONFLICTS]:
        span = span or explanation.finding.span
        paragraphs += [
            f"**{explanation.finding.code}**",
            markdown.prose(explanation.headline()),
            markdown.block("\n".join(derivation_lines(explanation)), "text", _MOST_TREE_LINES),
        ]
    if span is None:
        return None
    if kind is types.MarkupKind.PlainText:
        paragraphs = [markdown.as_plain_text(each) for each in paragraphs]
    return types.Hover(types.MarkupContent(kind, "\n\n".join(paragraphs)), snapshot.positions.range(span))


def _about(study: Study, token: Token) -> Iterator[str]:
    document = study.document
    if token.type == tree.DIRECTIVE and (form := document.notation.directive_forms.get(token.value)):
        yield from (markdown.block(form.example), markdown.prose(form.meaning))
    if not study.has_grammar:
        return
    statement, found = document.statement_at(token.start), document.symbol_at(token.start)
    if found and found[0] is token:
        _, symbol = found
        describe = _terminal if document.symbols.is_terminal(symbol) else _nonterminal
        yield from describe(study, symbol)
    elif isinstance(statement, Directive) and token is not statement.tokens[0]:
        yield from _sample(study, statement)
    elif isinstance(statement, Rule):
        for construct in tree.constructs_in(statement.alternatives):
            if token in construct.operators:
                yield from _construct(study.main, construct)
                return
        for production in study.main.productions_from(statement):
            origin = study.main.origins[production]
            on_it = origin.alternative.opener is token or origin.alternative.elements == (token,)
            if on_it and origin.role is not Role.LEAVE and not isinstance(origin.construct, Token):
                yield from _alternative(study.main, production)
                return


def _reference(text: str, reference: Reference, semantics: Semantics) -> Iterator[str]:
    target, position = reference.target, reference.position
    if target is not None:
        subject = "a mid-rule action" if target.type == tree.MID_ACTION else markdown.span(target.text)
        subject += ", which this action makes" if reference.is_result else f", symbol {position} of this alternative"
    elif position is not None:
        subject = f"the symbol {count(1 - position, 'place')} before this alternative"
    else:
        return
    yield f"{markdown.span(reference.span.of(text))} is the {reference.asks.value} of {subject}."
    if reference.asks is Asks.VALUE:
        declared = semantics.type_at(target) if target else ""
        shown = markdown.span(reference.tag or declared) if reference.tag or declared else "none is declared"
        if declared and reference.tag not in ("", declared):
            shown += f" here, but declared as {markdown.span(declared)}"
        yield f"**Type**: {shown}"


def _sample(study: Study, directive: Directive) -> Iterator[str]:
    for _, outcome in run_samples(study, only=directive):
        if isinstance(outcome, LimitExceeded):
            yield markdown.prose(f"{outcome}.")
        elif outcome.trees:
            yield markdown.block(
                "\n".join(tree_lines(outcome.view, outcome.trees[0], compact=True)), "text", _MOST_TREE_LINES
            )
        else:
            yield markdown.block(f"Rejected: {outcome.errors[0].message}", "text")


def _set(view: View, terminals: TerminalSet, nullable: bool = False) -> str:
    names = view.grammar.terminal_names(terminals)
    return markdown.members([*names, EPSILON] if nullable else names)


def _nonterminal(study: Study, symbol: Symbol) -> Iterator[str]:
    view, document = study.main, study.document
    analysis = view.analysis
    yield markdown.block(
        newline_of(document.text).join(rule.span.of(document.text) for rule in document.rules_of[symbol])
    )
    if symbol in view.grammar.unfinished:
        yield "This rule has a syntax error, so its sets are incomplete."
    elif not analysis.usefulness.productive[symbol]:
        yield "It derives no sentence, so FOLLOW and the tables leave it out."
    elif symbol not in analysis.usefulness.useful:
        yield "No sentence uses it, so FOLLOW and the tables leave it out."
    yield f"**Nullable**: {'yes' if analysis.sets_as_written.nullable[symbol] else 'no'}"
    yield f"**FIRST** = {markdown.members(first_names(view, symbol))}"
    yield f"**FOLLOW** = {_set(view, analysis.sets.follow[symbol])}"
    if not view.grammar.unfinished and analysis.shortest.length.get(symbol, _LONGEST_SENTENCE + 1) <= _LONGEST_SENTENCE:
        with suppress(LimitExceeded):
            yield f"**Shortest sentence**: {markdown.span(view.grammar.spell(analysis.shortest.sentence([symbol])))}"
    matrix = study.view("operator").analysis.operator.matrix_within_limit
    if matrix and symbol in analysis.usefulness.useful:
        yield f"**LEADING** = {markdown.members(matrix_names(matrix, matrix.leading[symbol]))}"
        yield f"**TRAILING** = {markdown.members(matrix_names(matrix, matrix.trailing[symbol]))}"


def _alternative(view: View, production: ProductionId) -> Iterator[str]:
    analysis, origin = view.analysis, view.origins[production]
    head, body, _ = view.grammar.productions[production]
    written = " ".join(map(view.written, origin.alternative.elements)) or EPSILON
    yield markdown.block(
        written
        if origin.construct
        else f"{view.grammar.names[head]} {origin.rule.alternatives[0].opener.text} {written}"
    )
    sets = analysis.sets_as_written
    yield f"**FIRST** = {_set(view, sets.first_of(body), sets.all_nullable(body))}"
    predict = analysis.ll1.predict.get(production)
    if predict is None:
        yield "No sentence uses this alternative, so nothing predicts it."
        return
    yield f"**Predict** = {_set(view, predict)}"
    if contested := predict & analysis.ll1.contested.get(head, 0):
        yield f"Another alternative is predicted on {_set(view, contested)} too."


def _construct(view: View, construct: Construct) -> Iterator[str]:
    yield markdown.block(view.written(construct))
    predict = dict.fromkeys(Role, 0)
    for production, origin in enumerate(view.origins):
        if origin.construct is construct:
            predict[origin.role] |= view.analysis.ll1.predict.get(production, 0)
    if construct.repeated or construct.optional:
        go, stop = ("Continues", "Ends") if construct.repeated else ("Taken", "Left out")
        yield f"**{go}** on {_set(view, predict[Role.ENTER])}"
        yield f"**{stop}** on {_set(view, predict[Role.LEAVE])}"
        if both := predict[Role.ENTER] & predict[Role.LEAVE]:
            yield f"On {_set(view, both)} one token of lookahead cannot decide."
    elif predict[Role.ALTERNATIVE]:
        yield f"**Predict** = {_set(view, predict[Role.ALTERNATIVE])}"


def _terminal(study: Study, symbol: Symbol) -> Iterator[str]:
    document = study.document
    declarations = document.declarations
    yield f"**Terminal** {markdown.span(document.symbols.names[symbol])}"
    mentions = [each[symbol] for each in (declarations.tokens, declarations.precedence_mentions) if symbol in each]
    if mentions:
        yield markdown.block("\n".join(dict.fromkeys(each.directive.span.of(document.text) for each in mentions)))
    elif symbol not in declarations.patterns:
        yield "It has no declaration, and matches its own text."
    if precedence := declarations.precedence.get(symbol):
        level = f"level {precedence.level} of {len(declarations.levels)} (higher binds tighter)"
        yield f"**Precedence**: {level}, {_ASSOCIATIVITY[precedence.associativity]}"
    matrix = study.view("operator").analysis.operator.matrix_within_limit
    if matrix and symbol in matrix.terminals:
        for relation, meaning in _RELATIONS.items():
            if others := matrix.rows[relation][symbol]:
                yield f"**{meaning}** {markdown.members(matrix_names(matrix, others))}"
