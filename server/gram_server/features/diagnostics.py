"""Checks a version of a document, and publishes what is found."""

import asyncio
import logging
from functools import cache
from pathlib import Path
from typing import Any

from lsprotocol import types

from gram_server.client import Client
from gram_server.features.examples import find_examples
from gram_server.server import GramServer
from gram_server.snapshot import Snapshot
from grammar_lang import checks
from grammar_lang.budget import Cancelled
from grammar_lang.checks.carried import carried_over
from grammar_lang.findings import Code, Finding, Severity, arranged
from grammar_lang.mend.diagnosis import joined
from grammar_lang.text import Span

# When the tables take longer than this, the cheap findings go ahead of them. Doing so always would flicker.
_PATIENCE_SECONDS = 0.1
_FADED = frozenset({Code.UNREACHABLE, Code.UNUSED_TOKEN, Code.DUPLICATE_ALTERNATIVE})


async def check_and_publish(server: GramServer, snapshot: Snapshot) -> None:
    try:
        if snapshot.is_ignored:
            _publish(server, snapshot, [])
        elif not snapshot.superseded:
            await _check(server, snapshot)
            snapshot.checked.set()
            await server.work(snapshot.forget_earlier, snapshot)
            snapshot.explanations = await find_examples(server, snapshot)
            if snapshot.explanations:
                _publish(server, snapshot, joined(snapshot.findings, snapshot.explanations))
    except Cancelled:
        pass
    except Exception as error:
        logging.getLogger(__name__).exception("Checking %s failed", snapshot.uri)
        message = f"gram failed on this file ({error!r}). Please report this, with the grammar."
        internal_error = Finding(Code.INTERNAL_ERROR, Severity.ERROR, Span(0, 0), message)
        _publish(server, snapshot, [*snapshot.findings, internal_error])
    finally:
        snapshot.checked.set()


async def _check(server: GramServer, snapshot: Snapshot) -> None:
    findings = None
    if snapshot.last_checked is not None:
        earlier_document, earlier_findings = snapshot.last_checked
        findings = carried_over(earlier_document, earlier_findings, snapshot.text)
    if findings is not None:
        _publish(server, snapshot, findings)
    # In the foreground: requests wait for the same reading, so it must not pause for them.
    document = await server.work(lambda: snapshot.document)
    if findings is None:
        findings = await _fresh_findings(server, snapshot)
        _publish(server, snapshot, findings)
    snapshot.last_checked = (document, findings)


async def _fresh_findings(server: GramServer, snapshot: Snapshot) -> list[Finding]:
    cheap = await server.work(lambda: checks.text_findings(snapshot.study), snapshot)
    costly = asyncio.ensure_future(server.work(lambda: checks.class_findings(snapshot.study), snapshot))
    done, _ = await asyncio.wait([costly], timeout=_PATIENCE_SECONDS)
    if cheap and not done:
        _publish(server, snapshot, cheap)
    return cheap + await costly


def _publish(server: GramServer, snapshot: Snapshot, findings: list[Finding]) -> None:
    if not snapshot.superseded:
        snapshot.findings = arranged(findings)
        diagnostics = [diagnostic(server.client, snapshot, finding) for finding in snapshot.findings]
        # `versionSupport` says only whether a client heeds the version, and some rely on it without saying so.
        params = {"uri": snapshot.uri, "diagnostics": diagnostics, "version": snapshot.version}
        server.protocol.notify(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)


def diagnostic(client: Client, snapshot: Snapshot, finding: Finding) -> dict[str, Any]:
    """As plain data, which is sent much faster than protocol objects."""
    range_of = snapshot.positions.plain_range
    data: dict[str, Any] = {
        "range": range_of(finding.span),
        "message": finding.message,
        "severity": finding.severity_in_editor.value,
        "code": finding.code.value,
        "source": "gram",
    }
    if client.related_information:
        data["relatedInformation"] = [
            {"location": {"uri": snapshot.uri, "range": range_of(span)}, "message": message}
            for span, message in finding.related
        ]
    if client.code_descriptions and (link := _manual_links().get(finding.code)):
        data["codeDescription"] = {"href": link}
    if client.fades and finding.code in _FADED:
        data["tags"] = [types.DiagnosticTag.Unnecessary.value]
    return data


@cache
def _manual_links() -> dict[str, str]:
    """Links into the manual that comes with the server, so they work offline and fit this version."""
    package = Path(__file__).resolve().parent.parent
    for manual in (package / "diagnostics.md", package.parent.parent / "docs" / "diagnostics.md"):
        if manual.is_file():
            return _heading_links(manual)
    return {}


def _heading_links(manual: Path) -> dict[str, str]:
    links = {}
    for number, line in enumerate(manual.read_text(encoding="utf-8").splitlines(), start=1):
        if line.startswith("### "):
            links[line.removeprefix("### ")] = f"{manual.as_uri()}#L{number}"
    return links
