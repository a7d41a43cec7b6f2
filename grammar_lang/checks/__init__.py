"""Analyses to findings."""

from grammar_lang.checks.runner import check, class_findings, doubts, text_findings

__all__ = ["check", "class_findings", "doubts", "text_findings"]
