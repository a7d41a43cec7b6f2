"""The verdicts at the top of the file, and the commands behind them."""

from lsprotocol import types

from gram_server.requests import answer, apply_edit, checked, failure
from gram_server.server import GramServer
from gram_server.snapshot import Snapshot
from grammar_lang.classes import TITLES, class_named
from grammar_lang.editing.directives import set_targets
from grammar_lang.refactor.fitting_target import fitting_targets
from grammar_lang.study import Study
from grammar_lang.text import Span

SHOW_VERDICTS, SET_TARGET = "gram.showVerdicts", "gram.setTarget"
_ALWAYS_SHOWN = ("ll1", "slr1", "lalr1", "operator")


def shown_methods(study: Study) -> list[str]:
    return [method for method in TITLES if method in _ALWAYS_SHOWN or method in study.required]


def register(server: GramServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_CODE_LENS)
    async def code_lenses(params: types.CodeLensParams) -> list[types.CodeLens]:
        snapshot = server.snapshots.get(params.text_document.uri)
        if snapshot is None or not snapshot.settings.code_lens:
            return []
        # The diagnostics need some of the same tables, and matter more.
        snapshot = await checked(server, snapshot)
        lenses: list[types.CodeLens] = await answer(server, lambda: _lenses(server, snapshot), snapshot)
        return lenses

    @server.command(SHOW_VERDICTS)
    async def show_verdicts(uri: str) -> None:
        snapshot = await _open(server, uri)

        def describe() -> str:
            verdicts = (snapshot.study.verdict(method) for method in shown_methods(snapshot.study))
            return " ".join(f"{TITLES[each.method]}: {each.reason}." for each in verdicts)

        server.tell(await answer(server, describe))

    @server.command(SET_TARGET)
    async def set_target(uri: str, targets: list[str]) -> None:
        snapshot = await _open(server, uri)
        try:
            names = [class_named(target) for target in targets]
        except ValueError as error:
            raise failure(str(error)) from None
        await apply_edit(server, snapshot, "Write %target", lambda: set_targets(snapshot.document, names))


async def _open(server: GramServer, uri: str) -> Snapshot:
    snapshot = server.snapshots.get(uri)
    if snapshot is None or not await answer(server, lambda: snapshot.study.has_grammar):
        raise failure("That document is not open, or has no rules.")
    return snapshot


def _lenses(server: GramServer, snapshot: Snapshot) -> list[types.CodeLens]:
    study = snapshot.study
    if not snapshot.settings.code_lens or not study.has_grammar:
        return []
    title = study.summary(shown_methods(study))
    if study.document.has_broken_rule:
        title += " (without the broken rules)"
    verdicts_command = str(server.client_options.get("verdictsCommand") or SHOW_VERDICTS)
    commands = [types.Command(title, verdicts_command, arguments=[snapshot.uri])]
    has_target = study.document.notation.targets(study.document)
    if server.client.applies_edits and not has_target and (fitting := fitting_targets(study)):
        commands.append(
            types.Command(f"Write %target {' '.join(fitting)}", SET_TARGET, arguments=[snapshot.uri, fitting])
        )
    return [types.CodeLens(snapshot.positions.range(Span(0, 0)), command) for command in commands]
