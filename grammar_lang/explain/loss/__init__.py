"""Finds the sentences that a parser loses by the way it settles a conflict."""
