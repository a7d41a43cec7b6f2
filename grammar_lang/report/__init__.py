"""Analyses as data and as text."""
