"""One nonterminal for each precedence level, with the trees that the declarations chose.

%left +                         E -> E + T | T
%left *                         T -> T * F | F
E -> E + E | E * E | id         F -> id
"""

from collections.abc import Iterator, Sequence
from functools import partial

from grammar_lang.editing.assist import Action, Assist, Command, Outcome, Site, command_action, run_on_draft
from grammar_lang.editing.draft import Draft, Refused
from grammar_lang.editing.expressions.groupings import Grouping, ranking
from grammar_lang.editing.expressions.levels import Levels
from grammar_lang.editing.expressions.operators import Operators, is_expression
from grammar_lang.editing.safety import attempt
from grammar_lang.findings import Code, Finding
from grammar_lang.grammar import Symbol, members
from grammar_lang.study import Study
from grammar_lang.text import Edit, Span, line_removal

_MOST_REASONS = 3


def expressions(draft: Draft, head: Symbol | None) -> list[Symbol]:
    unfinished = draft.study.main.grammar.unfinished
    return [
        each for each in draft.chosen(head) if (each == head or each not in unfinished) and is_expression(draft, each)
    ]


def stratify(draft: Draft, heads: Sequence[Symbol], grouping: Grouping | None = None) -> None:
    """The grouping counts where the declarations are silent. A rule that is refused is noted, and the others go on."""

    def write(draft: Draft, head: Symbol, keep_prec: bool) -> None:
        operators = Operators(draft, head)
        Levels(operators, ranking(operators, grouping).ranks if grouping else {}).write(keep_prec)

    # Two expressions may share rules, so each is read as the one before has left them.
    trial = draft.copy()
    done = [each for each in heads if attempt(trial, partial(write, head=each, keep_prec=True), keeps_precedence=True)]
    draft.refusals += trial.refusals
    if done and _only_these_need_declarations(draft, [Operators(draft, each) for each in done]):
        for each in done:
            write(draft, each, keep_prec=False)
        draft.other_edits += _without_declarations(draft)
    else:
        draft.take_over(trial)


def _only_these_need_declarations(draft: Draft, layouts: list[Operators]) -> bool:
    view, document = draft.study.view("lalr1"), draft.document
    written_out: dict[tuple[Symbol, Symbol], set[Symbol]] = {}  # by the head of an alternative and its last symbol
    for operators in layouts:
        tokens = {token for each in operators.tokens.values() for token in each}
        written_out |= {(operators.members[each].head, operators.head): tokens for each in operators.right_open}
    for production, terminals in view.analysis.lalr1.settled.items():
        head, body, _ = view.grammar.productions[production]
        if not body or not written_out.get((head, body[-1]), set()).issuperset(members(terminals)):
            return False
    with_prec = {document.head_of(rule) for rule in document.rules if any(each.prec for each in rule.alternatives)}
    rewritten = {head for operators in layouts for head in operators.heads}
    shares_rules = len(rewritten) < sum(len(operators.heads) for operators in layouts)
    # The matrix tells a prefix operator from an infix one by its %prec.
    return not shares_rules and with_prec <= (set() if "operator" in draft.study.required else rewritten)


def _without_declarations(draft: Draft) -> Iterator[Edit]:
    document = draft.document
    used = {symbol for production in draft.study.main.grammar.productions for symbol in production.body}
    for directive in document.declarations.levels:
        if words := document.notation.declared_by_level(document, directive, used):
            yield Edit(Span(directive.span.start, directive.arguments[-1].end), f"%token {' '.join(words)}")
        else:
            yield line_removal(document.text, directive.span)


def stratified(study: Study, head: Symbol | None, grouping: Grouping | None = None) -> Outcome:
    """If all the expressions together would add conflicts, takes them one by one, and leaves out those that do."""
    heads = expressions(Draft(study), head)
    try:
        return _without_new_conflicts(study, heads, grouping)
    except _MoreConflicts:
        if len(heads) == 1:
            raise
    taken: list[Symbol] = []
    outcome, left_out = Outcome([]), []
    for each in heads:
        try:
            trial = _without_new_conflicts(study, [*taken, each], grouping)
        except Refused as refusal:
            left_out.append(str(refusal))
            continue
        left_out += trial.left_out
        if not trial.left_out:
            outcome, taken = trial, [*taken, each]
    if not taken:
        raise Refused(" ".join(left_out[:_MOST_REASONS]))
    return outcome._replace(left_out=left_out)


class _MoreConflicts(Refused):
    pass


def _without_new_conflicts(study: Study, heads: list[Symbol], grouping: Grouping | None) -> Outcome:
    outcome = run_on_draft(lambda draft, _: stratify(draft, heads, grouping), study, None, keeps_precedence=True)
    if outcome.edits:
        before, after = study.verdict("lalr1"), study.edited(outcome.edits).verdict("lalr1")
        if after.faults > before.faults:
            name = study.main.name(heads[-1])
            raise _MoreConflicts(
                f"The declarations also settle conflicts of {name} with other rules, so its levels would have "
                f"{after.reason}. Look for a place where an operator follows {name} as something else, or where "
                "an EBNF repetition or an empty rule hides an operand, and rewrite that first."
            )
    return outcome


def _at_cursor(site: Site) -> Iterator[Action]:
    if is_expression(Draft(site.study), site.head):
        title = f"Stratify {site.name}: one nonterminal for each precedence level"
        yield command_action(site.study, title, _COMMAND, site.head)


def _fixes(site: Site, _: Finding) -> Iterator[Action]:
    """The left recursion of an expression can be removed only after this."""
    draft = Draft(site.study)
    if is_expression(draft, site.head) and not Operators(draft, site.head).undeclared():
        yield from _at_cursor(site)


_COMMAND = Command("stratify", stratified, with_rule="That rule")
ASSIST = Assist(
    does="One nonterminal for each precedence level, with the trees that the declarations chose, also through other "
    "rules. Deletes declarations that are then idle.",
    command=_COMMAND,
    mends=(Code.LEFT_RECURSION,),
    fixes=_fixes,
    at_cursor=_at_cursor,
)
