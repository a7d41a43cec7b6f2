"""Builds, for each conflict, inputs that show it."""
