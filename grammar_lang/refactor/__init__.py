"""Grammar to text edits."""
