"""Analyses to findings."""

from grammar_lang.checks.runner import check, class_findings, text_findings

__all__ = ["check", "class_findings", "text_findings"]
