"""The actions that cannot be carried to another place, because they work on the parser itself."""

from collections.abc import Iterator

from grammar_lang.analysis.graph import reachable
from grammar_lang.notations.yacc.context import Action, Context, Schedule
from grammar_lang.syntax.semantics import Step, Uncarried
from grammar_lang.wording import code

_STACK = frozenset({"YYBACKUP", "yyvsp", "yyval", "yylsp", "yyloc", "yyssp", "yylen", "yystack_", "yylhs", "yypvt"})
_LOOKAHEAD = frozenset({"yychar", "yyclearin", "yylval", "yylloc", "yytext", "yyleng", "yyla", "YYLEX", "yylex"})
_RECOVERY = frozenset({"yyerrok", "YYRECOVERING", "yyerrstatus"})
_ACCEPTING = frozenset({"YYACCEPT", "return"})
_FAILING = frozenset({"YYERROR", "YYFAIL", "syntax_error"})
_LEAVING = _ACCEPTING | _FAILING | {"YYABORT", "YYNOMEM"}


def check(context: Context, schedule: Schedule) -> None:
    for step in schedule.body.steps:
        if step.pinned_by:
            raise Uncarried(step, f"comes with {code(step.pinned_by)}, which holds only for the alternative as it is")
        if step.code and (reason := next(_reasons(context, schedule, step, context.actions[step.code]), None)):
            raise Uncarried(step, reason)


def _reasons(context: Context, schedule: Schedule, step: Step, action: Action) -> Iterator[str]:
    is_late, is_whole = schedule.is_late(step), schedule.is_whole(step)
    is_moved = step.is_inlined or schedule.is_reshaped or step.head != schedule.body.head
    for index, reference in action.references.items():
        text = code(action.c.texts[index])
        if reference.position is None and not reference.is_result:
            yield f"uses {text}, which means no single symbol of its alternative"
        elif reference.position is not None and reference.position <= 0 and is_moved:
            yield f"uses {text}, which reaches below its own symbols into a stack that would change"
    if step.is_inlined and action.c.jumps_out:
        yield "leaves by `goto`, which would skip the code that it is joined with"
    if step.is_inlined and action.assigns_location(of_result=False):
        yield "assigns to the location of one of its symbols"
    recovers = context.document.symbols.named("error") is not None
    macros = context.host.macros
    for written in action.c.words:
        for word in reachable([written], lambda each: macros.get(each, ())):
            uses = f"uses {code(word)}" if word == written else f"uses {code(word)} through {code(written)}"
            if word in _STACK:
                yield f"{uses}, which depends on the symbols that its alternative has on the stack"
            elif word in _LOOKAHEAD and (is_late or step.is_inlined):
                yield f"{uses}, and the parser might have read another token by the time that it runs"
            elif word in _RECOVERY and is_late:
                yield f"{uses}, and would run later, when error recovery has gone on"
            elif word in _ACCEPTING and is_late:
                yield f"{uses}, and would end the parse only after more input"
            elif word in _FAILING and recovers and not is_whole:
                yield f"{uses}, and error recovery would begin in another state"
            elif word in _LEAVING and context.types.has_destructors and not is_whole:
                yield f"{uses}, and `%destructor` would then run for other symbols"
