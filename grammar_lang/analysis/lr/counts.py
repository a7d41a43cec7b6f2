"""How many conflicts Bison counts: in the whole table, and for one production."""

from collections.abc import Collection
from typing import NamedTuple

from grammar_lang.analysis.lr.closures import Kernel
from grammar_lang.analysis.lr.table import LRTable
from grammar_lang.grammar import ProductionId, Symbol


class Count(NamedTuple):
    """A number that is known to lie between two others."""

    least: int
    most: int

    @property
    def exact(self) -> int | None:
        return self.least if self.least == self.most else None

    def allows(self, number: int) -> bool:
        return self.least <= number <= self.most


class Counts(NamedTuple):
    shift_reduce: Count
    reduce_reduce: Count


def exactly(shift_reduce: int, reduce_reduce: int) -> Counts:
    return Counts(Count(shift_reduce, shift_reduce), Count(reduce_reduce, reduce_reduce))


def after_merging(lr1: LRTable) -> Counts:
    """Of IELR(1), which merges some states of LR(1) that have the same items, and which gram does not build.

    At the least, all the copies of a conflict become one. At the most, none do, and each cell with a conflict
    gains every other reduction of its state.
    """
    with_shift: set[tuple[Kernel, Symbol]] = set()
    surplus: dict[tuple[Kernel, Symbol], int] = {}
    most_surplus = 0
    for state, terminal, shift, reductions in lr1.conflicts:
        cell = (lr1.states.kernels[state], terminal)
        if shift:
            with_shift.add(cell)
        surplus[cell] = max(surplus.get(cell, 0), len(reductions) - 1)
        most_surplus += len(lr1.states.reductions[state]) - 1
    return Counts(Count(len(with_shift), lr1.shift_reduce), Count(sum(surplus.values()), most_surplus))


def of_productions(table: LRTable, productions: Collection[ProductionId]) -> dict[ProductionId, tuple[int, int]]:
    """Shift/reduce and reduce/reduce. A reduction has a conflict with each of its rivals."""
    counts = dict.fromkeys(productions, (0, 0))
    for _, _, shift, reductions in table.conflicts:
        for production in counts.keys() & reductions:
            with_shift, with_reductions = counts[production]
            counts[production] = (with_shift + int(shift), with_reductions + len(reductions) - 1)
    return counts
