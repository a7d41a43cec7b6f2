"""Reads, checks and rewrites context-free grammars. What this module exports is the stable API."""

from typing import TYPE_CHECKING, Any

from grammar_lang.version import __version__

if TYPE_CHECKING:
    from grammar_lang.api import GrammarError, analyze, check, diff, fix

__all__ = ["GrammarError", "__version__", "analyze", "check", "diff", "fix"]


def __getattr__(name: str) -> Any:
    # On demand, so that each command loads only what it uses.
    if name in __all__:
        from grammar_lang import api

        return getattr(api, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
