"""Where Bison reads the shared directives otherwise than a .gram file does."""

from collections.abc import Sequence

from grammar_lang.findings import Code, Finding, Related, Severity
from grammar_lang.notations.yacc.settings import is_glr
from grammar_lang.syntax.declarations import Declarations, Expectation, Mention
from grammar_lang.syntax.symbols import SymbolTable
from grammar_lang.syntax.tree import Directive
from grammar_lang.wording import code


class YaccDeclarations(Declarations):
    def __init__(self, directives: Sequence[Directive], symbols: SymbolTable) -> None:
        self.warnings: list[Finding] = []  # unlike the problems, these leave the file fit for use
        self._start_named: dict[str, Mention] = {}
        self._is_glr = is_glr(directives)
        super().__init__(directives, symbols)

    @property
    def expected_conflicts(self) -> tuple[int, int] | None:
        """Only a GLR parser heeds %expect-rr."""
        if self._is_glr:
            return super().expected_conflicts
        return (self.expected["expect"].number, 0) if "expect" in self.expected else None

    def _read_expectation(self, directive: Directive) -> None:
        """The last one counts."""
        self.expected[directive.name] = Expectation(directive, int(directive.arguments[0].value))

    def _read_start(self, directive: Directive) -> None:
        for name in directive.arguments:
            mention = Mention(directive, name)
            first = self._start_named.setdefault(name.value, mention)
            if first is mention:
                self.starts.append(mention)
            else:
                message = f"{code(name.text)} is a start symbol already. Delete one of the two."
                related = (Related(first.token.span, "The first one"),)
                self.warnings.append(Finding(Code.INVALID_DECLARATION, Severity.WARNING, name.span, message, related))
