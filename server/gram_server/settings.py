"""The settings under `gram`. A value of the wrong kind is reported and ignored."""

from dataclasses import dataclass
from typing import Any

from grammar_lang.classes import class_named
from grammar_lang.notations import NOTATIONS
from grammar_lang.syntax.notation import Notation


@dataclass(frozen=True)
class Settings:
    default_targets: tuple[str, ...] = ()
    inlay_hints: bool = False
    code_lens: bool = True
    ignored: frozenset[Notation] = frozenset()  # the notations whose files are not analysed


def parse_settings(values: Any) -> tuple[Settings, list[str]]:
    """Takes the section itself or an object that holds it. Returns the settings and complaints about them."""
    if isinstance(values, dict):
        values = values.get("gram", values)
    if not isinstance(values, dict):
        return Settings(), []
    complaints: list[str] = []

    def switch(key: str, default: bool) -> bool:
        value = values.get(key)
        if isinstance(value, bool):
            return value
        if value is not None:
            complaints.append(f"gram.{key} must be true or false.")
        return default

    inlay_hints, code_lens = switch("inlayHints", False), switch("codeLens", True)
    ignored = frozenset(each for each in NOTATIONS if each.setting and not switch(each.setting, True))
    names = values.get("defaultTargets") or []
    if not isinstance(names, list):
        names = str(names).replace(",", " ").split()
    targets = []
    for name in names:
        try:
            targets.append(class_named(str(name)))
        except ValueError as error:
            complaints.append(f"gram.defaultTargets: {error}")
    return Settings(tuple(dict.fromkeys(targets)), inlay_hints, code_lens, ignored), complaints
