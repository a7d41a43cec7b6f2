"""Runs input through a grammar."""
