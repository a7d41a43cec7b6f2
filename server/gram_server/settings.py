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


_KEYS = ("defaultTargets", "inlayHints", "codeLens", *(each.setting for each in NOTATIONS if each.setting))


def section_in(values: Any) -> dict[str, Any] | None:
    """Takes the section itself or an object that holds it. None if these are only the settings of others."""
    if not isinstance(values, dict):
        return None
    if isinstance(section := values.get("gram"), dict):
        return section
    # An object under one of our names is another server's section.
    if any(not isinstance(values.get(key), dict | None) for key in _KEYS):
        return values
    return None


def parse_settings(*sections: dict[str, Any]) -> tuple[Settings, list[str]]:
    """A later section overrides an earlier one, key by key. Returns the settings and complaints about them."""
    values = {key: value for section in sections for key, value in section.items() if value is not None}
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
