"""Findings as SARIF 2.1.0, for code scanning."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

from grammar_lang.report import manual
from grammar_lang.version import __version__

_LEVELS = {"error": "error", "warning": "warning", "information": "note", "hint": "note"}


def sarif(findings: Sequence[dict[str, Any]], complete: bool) -> dict[str, Any]:
    """From findings as `finding_data` gives them. `complete` says whether every file could be read."""
    codes = list(dict.fromkeys(finding["code"] for finding in findings))
    results = [_result(finding, codes.index(finding["code"])) for finding in findings]
    rules = [_rule(code, {each["level"] for each in results if each["ruleId"] == code}) for code in codes]
    run = {
        "tool": {"driver": {"name": "gram", "version": __version__, "rules": rules}},
        "invocations": [{"executionSuccessful": complete}],
        "columnKind": "unicodeCodePoints",
        "results": results,
    }
    return {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}


def _rule(code: str, levels: set[str]) -> dict[str, Any]:
    """A code's severity depends on the file's targets, so the rule takes the highest of its results."""
    rule: dict[str, Any] = {
        "id": code,
        "name": code.title().replace("-", ""),
        "defaultConfiguration": {"level": next(each for each in _LEVELS.values() if each in levels)},
    }
    if entry := manual.entries().get(code):
        rule["shortDescription"] = {"text": entry.summary}
        rule["fullDescription"] = {"text": entry.description}
        rule["help"] = {"text": entry.text, "markdown": entry.markdown}
    return rule


def _result(finding: dict[str, Any], rule_index: int) -> dict[str, Any]:
    return {
        "ruleId": finding["code"],
        "ruleIndex": rule_index,
        "level": _LEVELS[finding["severity"]],
        "message": _message(finding["message"]),
        "locations": [_location(finding)],
        "relatedLocations": [
            {"id": number, "message": _message(each["message"])} | _location(each)
            for number, each in enumerate(finding["related"])
        ],
    }


def _message(text: str) -> dict[str, str]:
    """In SARIF, `{0}` is a placeholder and `[text](target)` a link."""
    return {"text": text.replace("{", "{{").replace("}", "}}").replace("](", "\\](")}


def _location(place: dict[str, Any]) -> dict[str, Any]:
    path = place["path"]
    uri = Path(path).as_uri() if os.path.isabs(path) else quote(os.fsencode(Path(path).as_posix()))
    region = {
        "startLine": place["line"],
        "startColumn": place["column"],
        "endLine": place["end_line"],
        "endColumn": place["end_column"],
    }
    return {"physicalLocation": {"artifactLocation": {"uri": uri}, "region": region}}
