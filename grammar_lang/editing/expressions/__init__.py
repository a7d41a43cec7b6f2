"""The operators of an ambiguous expression, the ways to group them, and the levels that write a grouping out."""
