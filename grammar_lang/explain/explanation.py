"""The explanation of one conflict, and its short form for a message."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from grammar_lang.findings import Code, Finding
from grammar_lang.grammar import END, EPSILON, ProductionId, Symbol
from grammar_lang.trees import DOT, ROOT, Node
from grammar_lang.view import View
from grammar_lang.wording import printable, shortened

_BEFORE_DOT, _AFTER_DOT = 12, 8
_LONGEST = 240


class Example(NamedTuple):
    label: str  # the choice that it takes
    tree: Node  # the part of its derivation that matters
    sentence: list[Symbol]  # a whole one
    dot: int
    start: Symbol  # which derives the sentence


@dataclass
class Explanation:
    finding: Finding
    view: View
    terminal: Symbol
    examples: list[Example] = field(default_factory=list)
    ambiguous: bool = False  # the examples are one sentence with two trees
    remarks: list[str] = field(default_factory=list)
    predictions: tuple[ProductionId, ...] = ()  # in an LL conflict, what each example takes at its dot
    cause: str | None = None  # its name
    lost: tuple[Symbol, ...] | None = None  # a sentence that the parser rejects for this conflict
    lead: str = ""  # the loss and the cause, which go before the finding's own message
    advice: str = ""  # which goes after it

    def add(self, label: str, whole: Node, part: Node | None = None) -> None:
        symbols = self.view.analysis.shortest.sentence(leaf.symbol for leaf in whole.leaves())
        start = whole.symbol
        if start == ROOT and whole.children:
            start = whole.children[0].symbol
            symbols.pop()  # the end marker
        dot = symbols.index(DOT)
        del symbols[dot]
        tree = part or _relevant_part(whole, self.view.grammar.terminal_count)
        self.examples.append(Example(label, tree, symbols, dot, start))

    def spell(self, example: Example, whole: bool = False) -> str:
        words = [self.view.grammar.names[symbol] for symbol in example.sentence]
        before, after = words[: example.dot], words[example.dot :]
        if not whole and len(words) > _BEFORE_DOT + _AFTER_DOT:
            if len(before) > _BEFORE_DOT + 1:
                before = ["…", *before[-_BEFORE_DOT:]]
            if len(after) > _AFTER_DOT + 1:
                after = [*after[:_AFTER_DOT], "…"]
        return " ".join([*before, "•", *after])

    def headline(self, whole: bool = False) -> str:
        sentences = [self.spell(each, whole) for each in self.examples]
        is_recursion = self.finding.code is Code.LEFT_RECURSION and not self.ambiguous
        at_start = is_recursion and not any(each.dot for each in self.examples)
        if at_start:
            sentences = [each.removeprefix("•").lstrip() or EPSILON for each in sentences]
        if not whole:
            sentences = [printable(shortened(each, _LONGEST)) for each in sentences]
        quoted = [f"`{each}`" for each in sentences]
        if self.view.grammar.other_starts:
            starts = (self.view.name(each.start) for each in self.examples)
            quoted = [f"{sentence} as {start}" for sentence, start in zip(quoted, starts, strict=True)]
        if self.ambiguous:
            return f"Example: {quoted[0]} has two trees, so the grammar is ambiguous."
        if not quoted:
            return ""
        if not is_recursion:
            return f"Example: {' against '.join(quoted)}."
        token = "the end of the input" if self.terminal == END else self.view.name(self.terminal)
        one, other = map(self.view.describe, self.predictions)
        return (
            f"Example: {quoted[0]} needs {one}, and {quoted[1]} needs {other}. "
            f"The parser must choose at the {'start' if at_start else 'dot'}, where it sees only {token}."
        )

    @property
    def told_finding(self) -> Finding:
        """Without the examples."""
        return replace(self.finding, message=" ".join(filter(None, [self.lead, self.finding.message, self.advice])))

    @property
    def explained_finding(self) -> Finding:
        # What the message already says need not be said again.
        remarks = [each for each in self.remarks if each.partition(" here")[0] not in self.finding.message]
        addition = " ".join(filter(None, [self.headline(), *remarks]))
        if not addition:
            return self.told_finding
        return replace(self.finding, message=f"{self.told_finding.message}\n{addition}")


def _relevant_part(whole: Node, terminal_count: int) -> Node:
    """The smallest subtree with the dot and the terminal after it."""
    nodes = whole.walk()
    path_to_dot: list[Node] = []
    for node, depth in nodes:
        path_to_dot[depth:] = [node]
        if node.symbol == DOT:
            break
    # The same walk goes on to the next terminal, and leaves some of the dot's ancestors on its way.
    still_open = len(path_to_dot) - 1
    for node, depth in nodes:
        still_open = min(still_open, depth)
        if node.children is None and 0 <= node.symbol < terminal_count:
            break
    part = path_to_dot[still_open - 1]
    if part is whole and whole.children:
        return whole.children[0]  # the start symbol, without the root and the end marker
    return part
