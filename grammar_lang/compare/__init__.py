"""What differs between two grammars: their sentences, their groupings, their classes and their conflicts."""
