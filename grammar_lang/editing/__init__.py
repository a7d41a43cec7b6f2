"""What every refactoring and quick fix is made with."""
