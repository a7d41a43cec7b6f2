"""The statements of a `.lark` file. What is known of one holds no position, so that it outlasts an edit."""

from dataclasses import dataclass, field

from grammar_lang.findings import Finding
from grammar_lang.memo import once
from grammar_lang.notations.lark import elements, sizes
from grammar_lang.notations.lark.elements import Use
from grammar_lang.syntax.directives import MENTION
from grammar_lang.syntax.tree import Alternative, Directive, Token


class Body:
    """The alternatives of one definition, at the place where they were first read."""

    def __init__(self, alternatives: tuple[Alternative, ...] = ()) -> None:
        self.alternatives = alternatives

    @once
    def names(self) -> dict[str, None]:
        return dict.fromkeys(each.text for each in elements.names_in(self.alternatives))

    @once
    def distinct_leaves(self) -> list[Token]:
        """The first of each spelling, and every use of a template."""
        firsts: dict[str, Token] = {}
        leaves = elements.leaves(self.alternatives)
        return [each for each in leaves if isinstance(each, Use) or firsts.setdefault(each.text, each) is each]

    @once
    def uses_templates(self) -> bool:
        return any(isinstance(each, Use) for each in self.distinct_leaves)

    @once
    def aliases(self) -> list[Token]:
        return list(filter(None, map(elements.alias_of, self.alternatives)))

    @once
    def most_variants(self) -> int:
        return max((sizes.most_variants(each.elements) for each in self.alternatives), default=0)

    @once
    def token_count(self) -> int:
        return sum(1 for leaf in elements.leaves(self.alternatives) for _ in elements.within(leaf))

    @once
    def size(self) -> int:
        return sum(map(sizes.written_out, self.alternatives))


@dataclass
class Parts:
    """What the parser finds in a statement. A broken one has whatever was read before its error, but no body."""

    keyword: str = ""  # such as `%extend`
    head: Token | None = None
    modifiers: str = ""
    parameters: list[Token] = field(default_factory=list)
    priority: int = 0
    body: Body = field(default_factory=Body)
    module: list[Token] = field(default_factory=list)
    is_relative: bool = False
    names: list[tuple[Token, Token]] = field(default_factory=list)  # imported or declared: there, and here
    problem: Finding | None = None


class Parsed(Directive):
    """It stands in the document as it is, unless it defines a rule. The tokens of its `parts` are unmoved."""

    def __init__(self, tokens: tuple[Token, ...], parts: Parts) -> None:
        super().__init__(tokens, parts.problem is not None, MENTION, ())
        self.parts = parts

    @property
    def problem(self) -> Finding | None:
        return self.parts.problem and self.parts.problem.moved(0, self.shift)

    @property
    def module(self) -> list[Token]:
        return list(map(self.place, self.parts.module))

    @property
    def names(self) -> list[tuple[Token, Token]]:
        return [(self.place(there), self.place(here)) for there, here in self.parts.names]
