"""The LALR(1) table of an edited grammar, from that of an earlier version."""
