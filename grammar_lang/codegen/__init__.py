"""Writes a parser as one Python module."""
