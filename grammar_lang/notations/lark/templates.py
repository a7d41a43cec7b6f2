"""Each use of a template with new arguments makes a rule. This keeps their number and their size within limits."""

from typing import NamedTuple

from grammar_lang.findings import Code, Finding, Severity
from grammar_lang.notations.lark import elements, names
from grammar_lang.notations.lark.definitions import Definition
from grammar_lang.notations.lark.elements import KeptString, Use
from grammar_lang.syntax.tree import Token
from grammar_lang.wording import code

_MOST_INSTANCES = 2_000
_MOST_COPIES = 100_000  # of the tokens of templates and of their arguments
_MOST_GROWTH = 5  # times that a template leads to itself with deeper arguments
_LONGEST_KEY = 2_000


class Instance(NamedTuple):
    """A rule that is to be made: from a template, or with nothing given, from a plain definition."""

    key: str
    definition: Definition
    given: dict[str, Token]  # the arguments, by their parameters
    maker: "Instance | None" = None  # in which the use stands


class Templates:
    def __init__(self) -> None:
        self.first_keys: dict[str, str] = {}  # by the name of the template
        self.problems: list[Finding] = []
        self._instances_left, self._copies_left = _MOST_INSTANCES, _MOST_COPIES

    def instance(self, use: Use, key: str, template: Definition, maker: Instance) -> Instance | None:
        if _keeps_growing(key, template, maker):
            message = f"{code(use.template.text)} is used with ever larger arguments. Let it pass its own on unchanged."
            self.problems.append(names.invalid(use, message))
            return None
        if not self._has_room_for(use, template):
            return None
        self.first_keys.setdefault(template.name, key)
        is_kept = maker.definition.keeps_tokens
        arguments = (KeptString(*each) if is_kept and elements.is_string(each) else each for each in use.arguments)
        return Instance(key, template, dict(zip(template.parameters, arguments, strict=True)), maker)

    def _has_room_for(self, use: Use, template: Definition) -> bool:
        if min(self._instances_left, self._copies_left) < 0:
            return False
        largest = max(sum(1 for _ in elements.within(each)) for each in use.arguments)
        self._copies_left -= largest * sum(each.body.token_count for each in template.pieces)
        self._instances_left -= 1
        if min(self._instances_left, self._copies_left) >= 0:
            return True
        message = (
            f"With this, templates make more than {_MOST_INSTANCES:,} rules or {_MOST_COPIES:,} symbols, "
            "so from here on their uses are not analysed. Give large arguments rules of their own."
        )
        self.problems.append(Finding(Code.LIMIT, Severity.ERROR, use.span, message))
        return False


def _keeps_growing(key: str, template: Definition, maker: Instance | None) -> bool:
    depth, growth = key.count("{"), 0
    while maker:
        growth += maker.definition is template and maker.key.count("{") < depth
        maker = maker.maker
    return growth > _MOST_GROWTH or len(key) > _LONGEST_KEY
