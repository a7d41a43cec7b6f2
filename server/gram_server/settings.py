"""The settings under `gram`. A value of the wrong kind is reported and ignored."""

from dataclasses import dataclass
from typing import Any

from grammar_lang.classes import class_named


@dataclass(frozen=True)
class Settings:
    default_targets: tuple[str, ...] = ()
    inlay_hints: bool = False
    code_lens: bool = True
    yacc: bool = True


def parse_settings(values: Any) -> tuple[Settings, list[str]]:
    """Takes the section itself or an object that holds it. Returns the settings and complaints about them."""
    if isinstance(values, dict):
        values = values.get("gram", values)
    if not isinstance(values, dict):
        return Settings(), []
    complaints = []
    switches = {}
    for key, name in (("inlayHints", "inlay_hints"), ("codeLens", "code_lens"), ("yacc", "yacc")):
        if isinstance(values.get(key), bool):
            switches[name] = values[key]
        elif values.get(key) is not None:
            complaints.append(f"gram.{key} must be true or false.")
    names = values.get("defaultTargets") or []
    targets = []
    for name in names if isinstance(names, list) else str(names).replace(",", " ").split():
        try:
            targets.append(class_named(str(name)))
        except ValueError as error:
            complaints.append(f"gram.defaultTargets: {error}")
    return Settings(tuple(dict.fromkeys(targets)), **switches), complaints
