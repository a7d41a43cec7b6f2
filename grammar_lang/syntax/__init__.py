"""Text to statements with spans, and on to a Grammar."""
