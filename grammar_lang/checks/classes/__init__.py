"""Why a grammar is not in a class."""
