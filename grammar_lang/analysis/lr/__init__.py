"""The LR automata and their tables."""
