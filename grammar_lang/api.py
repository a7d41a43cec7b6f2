"""The functions that `grammar_lang` exports. They return what the command line prints as JSON."""

import os
from collections.abc import Iterable
from typing import Any

from grammar_lang.assists import REFACTORINGS
from grammar_lang.budget import LimitExceeded
from grammar_lang.classes import class_named, method_named
from grammar_lang.compare.comparison import compare
from grammar_lang.discovery import read_at
from grammar_lang.editing.draft import Refused
from grammar_lang.grammar import Symbol
from grammar_lang.mend.diagnosis import checked_with_examples
from grammar_lang.report.comparison import comparison_data
from grammar_lang.report.data import DEFAULT_METHODS, analysis_data, finding_data
from grammar_lang.study import Study
from grammar_lang.syntax.characters import normal_name
from grammar_lang.text import apply_edits
from grammar_lang.wording import code, code_listing, listing

_Path = str | os.PathLike[str]


class GrammarError(ValueError):
    """The text is not a grammar that the request can be carried out on. The message says why."""


def check(text: str, *, targets: Iterable[str] = (), path: _Path = "-") -> list[dict[str, Any]]:
    """The findings, as `gram check --format json` lists them. `targets` override the file's %target."""
    path = os.fspath(path)
    study = Study(read_at(text, path), [class_named(target) for target in _names(targets)])
    return [finding_data(finding, study.document, path) for finding in checked_with_examples(study)]


def analyze(text: str, *, methods: Iterable[str] = DEFAULT_METHODS, path: _Path = "-") -> dict[str, Any]:
    """Sets, tables and verdicts, as `gram analyze --format json` prints them."""
    return analysis_data(_whole(text, path), [method_named(method) for method in _names(methods)])


def fix(text: str, name: str, *, rule: str | None = None, path: _Path = "-") -> str:
    """The text after the refactoring, as `gram fix --apply NAME` prints it."""
    if name not in REFACTORINGS:
        raise ValueError(f"{code(name)} is not a refactoring. Use {listing(REFACTORINGS, 'or', most=20)}.")
    study = _whole(text, path)
    try:
        return apply_edits(text, REFACTORINGS[name](study, head_named(study, rule)).edits)
    except (Refused, LimitExceeded) as refusal:
        raise GrammarError(str(refusal)) from None


def diff(old: str, new: str, *, old_path: _Path = "-", new_path: _Path = "-") -> dict[str, Any]:
    """What differs between two grammars, as `gram diff --format json` prints it."""
    try:
        return comparison_data(compare(_whole(old, old_path), _whole(new, new_path)))
    except LimitExceeded as limit:
        raise GrammarError(str(limit)) from None


def head_named(study: Study, name: str | None) -> Symbol | None:
    if name is None:
        return None
    document = study.document
    for spelling in (name, f"<{name}>"):
        if (head := document.symbols.named(normal_name(spelling))) in document.rules_of:
            return head
    heads = code_listing(document.symbols.names[document.symbols.terminal_count :], most=10)
    raise ValueError(f"{code(name)} has no rule. The heads are {heads}.")


def terminal_named(study: Study, name: str) -> Symbol:
    document = study.document
    terminals = range(document.symbols.terminal_count)
    by_text = {document.text_of(each): each for each in terminals[1:]}
    found = (by_text | {document.symbols.names[each]: each for each in terminals}).get(name)
    if found is None:
        raise ValueError(f"{code(name)} is not a terminal of this grammar.")
    return found


def _names(names: Iterable[str]) -> Iterable[str]:
    return names.split(",") if isinstance(names, str) else names


def _whole(text: str, path: _Path) -> Study:
    study = Study(read_at(text, os.fspath(path)))
    if reason := study.why_it_is_not_whole():
        raise GrammarError(reason)
    return study
