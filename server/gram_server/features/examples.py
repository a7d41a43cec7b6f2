"""Searches for the examples of a version's conflicts, once its findings are out."""

import asyncio
import uuid
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from functools import partial

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from gram_server.server import GramServer
from gram_server.snapshot import Snapshot
from grammar_lang.explain.explainer import explainable
from grammar_lang.explain.explanation import Explanation
from grammar_lang.findings import Finding
from grammar_lang.mend.diagnosis import Diagnoser

# While the user types, the search would only be thrown away.
_SECONDS_BEFORE_SEARCH = 0.15
_SECONDS_BEFORE_PROGRESS = 0.5


async def find_examples(server: GramServer, snapshot: Snapshot) -> list[Explanation]:
    findings = explainable(snapshot.study, snapshot.findings)
    if not findings:
        return []
    await asyncio.sleep(_SECONDS_BEFORE_SEARCH)
    explainer = Diagnoser(snapshot.study)

    def explain(finding: Finding) -> Explanation:
        # The searches share their steps, and a second try would spend them twice.
        with server.jobs.unrepeatable():
            return explainer.explain(finding)

    explanations = []
    async with _progress(server, len(findings)) as report:
        for finding in findings:
            explanations.append(await server.work(partial(explain, finding), snapshot))
            report(len(explanations))
    return explanations


@asynccontextmanager
async def _progress(server: GramServer, total: int) -> AsyncIterator[Callable[[int], None]]:
    """Shown only if the work takes a while."""
    progress = server.work_done_progress
    token = str(uuid.uuid4())

    async def show() -> None:
        await asyncio.sleep(_SECONDS_BEFORE_PROGRESS)
        if server.client.has("window.workDoneProgress"):
            with suppress(JsonRpcException):
                await progress.create_async(token)
                progress.begin(token, types.WorkDoneProgressBegin("Finding examples of conflicts", percentage=0))

    def report(done: int) -> None:
        if token in progress.tokens:
            progress.report(
                token, types.WorkDoneProgressReport(message=f"{done} of {total}", percentage=100 * done // total)
            )

    showing = asyncio.ensure_future(show())
    try:
        yield report
    finally:
        showing.cancel()
        if progress.tokens.pop(token, None):
            progress.end(token, types.WorkDoneProgressEnd())
