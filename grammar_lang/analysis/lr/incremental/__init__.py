"""The LALR(1) verdict on an edited grammar, from that of an earlier version."""
