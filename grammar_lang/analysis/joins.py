"""A grammar in steps of two, for those that build its strings from the bottom up."""

from grammar_lang.analysis.sets import Sets


def binary_joins(sets: Sets) -> tuple[list[tuple[int, int, int]], int]:
    """Each join is a node and the two whose strings it joins. Also the node count.

    The nodes are the symbols, then one for the empty string, then the prefixes of bodies.
    """
    nothing = len(sets.grammar.names)
    node_count = nothing + 1
    joins = []
    for production in sets.productions:
        head, body, _ = sets.grammar.productions[production]
        prefix = nothing
        for symbol in body[:-1]:
            joins.append((node_count, prefix, symbol))
            prefix = node_count
            node_count += 1
        joins.append((head, prefix, body[-1] if body else nothing))
    return joins, node_count
