"""Reads yacc and Bison files into the same statements as `.gram` files."""
