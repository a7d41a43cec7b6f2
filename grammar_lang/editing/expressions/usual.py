"""How infix operators usually bind."""

from typing import NamedTuple

from grammar_lang.grammar import Associativity


class UsualLevel(NamedTuple):
    side: Associativity
    common: str  # the signs that most languages have there
    likely: str = ""  # those that languages disagree on, which are good for a guess only


# Loosest first.
USUAL_LEVELS = (
    UsualLevel("right", "= := += -="),
    UsualLevel("right", "", likely="?"),
    UsualLevel("right", "", likely="-> => → ⇒"),
    UsualLevel("left", "|| or OR ∨", likely="| ∪"),
    UsualLevel("left", "&& and AND ∧", likely="& ∩"),
    UsualLevel("left", "== != < > <= >= <>"),
    UsualLevel("left", "+ - −"),
    UsualLevel("left", "* / % div mod × ÷", likely=". · ∘"),
    UsualLevel("right", "^ ** ↑"),
)
