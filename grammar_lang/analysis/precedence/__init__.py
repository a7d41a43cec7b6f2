"""Operator precedence, after Floyd (1963)."""
