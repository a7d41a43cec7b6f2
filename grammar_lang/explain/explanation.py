"""The explanation of one conflict, and its short form for a message."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from grammar_lang.findings import Finding
from grammar_lang.grammar import END, Symbol
from grammar_lang.trees import DOT, Node
from grammar_lang.view import View
from grammar_lang.wording import printable, shortened

_BEFORE_DOT, _AFTER_DOT = 12, 8
_LONGEST = 240


class Example(NamedTuple):
    label: str  # the choice that it takes
    tree: Node  # the part of its derivation that matters
    sentence: list[Symbol]  # a whole one
    dot: int


@dataclass
class Explanation:
    finding: Finding
    view: View
    terminal: Symbol
    examples: list[Example] = field(default_factory=list)
    ambiguous: bool = False  # the examples are one sentence with two trees
    remarks: list[str] = field(default_factory=list)

    def add(self, label: str, whole: Node, part: Node | None = None) -> None:
        symbols = self.view.analysis.shortest.sentence(leaf.symbol for leaf in whole.leaves() if leaf.symbol != END)
        dot = symbols.index(DOT)
        self.examples.append(
            Example(
                label,
                part or _relevant_part(whole, self.view.grammar.terminal_count),
                symbols[:dot] + symbols[dot + 1 :],
                dot,
            )
        )

    def spell(self, example: Example, whole: bool = False) -> str:
        words = [self.view.grammar.names[symbol] for symbol in example.sentence]
        before, after = words[: example.dot], words[example.dot :]
        if not whole and len(words) > _BEFORE_DOT + _AFTER_DOT:
            before = ["…", *before[-_BEFORE_DOT:]] if len(before) > _BEFORE_DOT + 1 else before
            after = [*after[:_AFTER_DOT], "…"] if len(after) > _AFTER_DOT + 1 else after
        return " ".join([*before, "•", *after])

    def headline(self, whole: bool = False) -> str:
        quoted = [
            f"`{self.spell(each, whole)}`" if whole else f"`{printable(shortened(self.spell(each), _LONGEST))}`"
            for each in self.examples
        ]
        if self.ambiguous:
            return f"Example: {quoted[0]} has two trees, so the grammar is ambiguous."
        return f"Example: {' against '.join(quoted)}." if quoted else ""

    @property
    def explained_finding(self) -> Finding:
        # What the message already says need not be said again.
        remarks = [each for each in self.remarks if each.partition(" here")[0] not in self.finding.message]
        addition = " ".join(filter(None, [self.headline(), *remarks]))
        return replace(self.finding, message=f"{self.finding.message}\n{addition}") if addition else self.finding


def _relevant_part(whole: Node, terminal_count: int) -> Node:
    """The smallest subtree with the dot and the terminal after it."""
    ancestors: list[Node] = []
    shared = None  # how many of the dot's ancestors are still open
    for node, depth in whole.walk():
        if shared is None:
            ancestors[depth:] = [node]
            shared = depth if node.symbol == DOT else None
        else:
            shared = min(shared, depth)
            if node.children is None and 0 <= node.symbol < terminal_count:
                break
    part = ancestors[(shared or 1) - 1]
    return part if part is not whole else (whole.children or [whole])[0]
