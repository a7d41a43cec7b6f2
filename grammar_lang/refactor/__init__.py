"""One file for each refactoring and quick fix. Each opens with a before and after, and ends with its `ASSIST`."""
