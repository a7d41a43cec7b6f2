"""Faults of the rules themselves, whatever the target."""
