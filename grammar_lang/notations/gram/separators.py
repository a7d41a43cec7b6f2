"""What can stand between a head and its alternatives."""

ARROWS = ("-->", "::=", "->", "=>", "→", "⟶")
# These are separators only where a head can stand. The look-alikes come from word processors and PDFs.
WEAK_SEPARATORS = (":=", ":", "=")
ARROW_LOOK_ALIKES = ("--->", "==>", "–>", "—>", "−>", "−→", "∷=", "⩴", "⇒", "⟹", "➔", "➝", "🡪", "\uf0e0", "\uf0ae")
