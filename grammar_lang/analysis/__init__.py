"""Pure functions of a Grammar."""

from grammar_lang.analysis.analysis import Analysis

__all__ = ["Analysis"]
