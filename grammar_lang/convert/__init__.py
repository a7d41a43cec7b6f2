"""Writes a grammar in another notation."""
