"""Names that were read as terminals, but were probably meant as something else."""

from collections.abc import Iterator

from grammar_lang.checks.reading.abbreviations import Abbreviations
from grammar_lang.checks.reading.near_misses import NearMisses
from grammar_lang.checks.reading.split_names import SplitName, split_names
from grammar_lang.findings import Code, Finding, Fix, Related, Severity, describe_first, replacement
from grammar_lang.grammar import Symbol
from grammar_lang.memo import once
from grammar_lang.study import Study
from grammar_lang.syntax import tree
from grammar_lang.syntax.characters import quoted
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.tree import Token
from grammar_lang.syntax.words import is_letter_name
from grammar_lang.text import Edit, Span
from grammar_lang.wording import capitalized, code

_PREDECLARED = frozenset({"error", "YYEOF", "YYUNDEF", "YYerror"})  # as in Bison
_WORDS_FOR_EMPTY = frozenset({"<e>", "<empty>", "<lambda>", "<epsilon>", "<eps>", "<null>", "<nothing>"})


def check(study: Study) -> list[Finding]:
    return _Names(study.document).findings()


def nonterminals_meant(document: Document) -> set[Symbol]:
    """Those that a glued or misspelled name seems to stand for. They only look unused."""
    return _Names(document).meant()


def _undeclared_uses(document: Document) -> Iterator[tuple[Token, Symbol]]:
    symbols, declarations = document.symbols, document.declarations
    settled = {*declarations.tokens, *declarations.precedence, *document.rules_of}
    names = [
        each for each in symbols.in_rules if each.type == tree.NAME and symbols.by_text.get(each.text) not in settled
    ]
    if not names:
        return
    spellings = map(symbols.first_spelling.__getitem__, settled)
    known = _PREDECLARED.union([token.value for token in spellings if token.type == tree.NAME])
    unknown = {token.text for token in names if token.value not in known}
    for rule in document.rules:
        if not rule.broken and not unknown.isdisjoint(rule.spellings):
            suspects = [token for token in rule.tokens if token.type == tree.NAME and token.value not in known]
            excused = {alternative.prec for alternative in rule.alternatives}
            excused.update(document.notation.doubted_tokens(document, rule))
            for token in suspects:
                symbol = symbols.of(token)
                if symbol is not None and symbol not in settled and token not in excused:
                    yield token, symbol


class _Names:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._symbols = symbols = document.symbols
        self._strict = document.notation.requires_declarations(document)
        self._nonterminals = {symbols.first_spelling[each].value: each for each in document.rules_of}
        uses = list(_undeclared_uses(document))
        self._split_names = split_names(document, self._nonterminals, (token for token, _ in uses), self._strict)
        in_split_names = {word for each in self._split_names for word in each.words}
        self._near_misses: dict[tuple[str, Symbol], str | None] = {}
        self._uses = [(token, symbol) for token, symbol in uses if token not in in_split_names]

    @once
    def _near(self) -> NearMisses:
        return NearMisses([*self._nonterminals, *(sorted(self._symbols.declared_names) if self._strict else ())])

    @once
    def _abbreviations(self) -> Abbreviations:
        return Abbreviations(self._document, self._nonterminals, self._near)

    @once
    def _glued(self) -> dict[str, list[str]]:
        names = dict.fromkeys(token.value for token, _ in self._uses)
        return self._document.notation.glued_names(self._document, names)

    def meant(self) -> set[Symbol]:
        names = {piece for pieces in self._glued.values() for piece in pieces}
        names.update(each.meant for each in self._split_names)
        for token, symbol in self._uses:
            is_error = self._strict or token.value.startswith("<")
            if meant := self._near.likely(token.value) if is_error else self._near_miss(token, symbol):
                names.add(meant)
        return {self._nonterminals[name] for name in names & self._nonterminals.keys()}

    def _split(self, token: Token) -> Edit:
        pieces = self._glued[token.value]
        return Edit(
            token.span, " ".join(quoted(each) if each == "-" and self._document.ebnf else each for each in pieces)
        )

    @once
    def _split_all(self) -> tuple[Fix, ...]:
        edits = tuple(
            self._split(token)
            for token, symbol in self._uses
            if token.value in self._glued and not self._near_miss(token, symbol)
        )
        return (Fix(f"Split all {len(edits)} glued names", edits),) if len(edits) > 1 else ()

    def findings(self) -> list[Finding]:
        glued, undefined, near = [], [], []
        capitals: dict[Symbol, Token] = {}
        for token, symbol in self._uses:
            if token.value in self._glued and not self._near_miss(token, symbol):
                glued.append(token)
            elif self._strict or token.value.startswith("<"):
                undefined.append(token)
            elif meant := self._near_miss(token, symbol):
                near.append((token, meant))
            elif is_letter_name(token.value) and all(map(is_letter_name, self._nonterminals)):
                capitals.setdefault(symbol, token)
        return [
            *describe_first(glued, self._describe_glued),
            *describe_first(self._split_names, self._describe_split_name),
            *describe_first(undefined, self._describe_undefined),
            *describe_first(near, self._describe_near_miss),
            *map(self._describe_capital, capitals.values()),
        ]

    def _near_miss(self, token: Token, symbol: Symbol) -> str | None:
        key = (token.value, symbol)
        if key not in self._near_misses:
            self._near_misses[key] = self._find_near_miss(*key)
        return self._near_misses[key]

    def _find_near_miss(self, name: str, symbol: Symbol) -> str | None:
        meant = self._near.certain(name) or self._abbreviations.meant_by(name)
        if meant is None or meant not in self._nonterminals:
            return None
        # `Number -> number` and `<begin> -> begin …` name a rule after its keyword.
        for rule in self._document.rules_of[self._nonterminals[meant]]:
            for alternative in rule.alternatives:
                lone = [self._symbols.of(each) for each in alternative.elements if isinstance(each, Token)] == [symbol]
                if lone and len(alternative.elements) == 1:
                    return None
        return meant

    def _change_to(self, span: Span, meant: str) -> tuple[str, tuple[Related, ...], Fix]:
        symbol = self._symbols.named(meant) or 0
        spelled = self._symbols.names[symbol]
        defined = (
            self._document.head_span(symbol) if meant in self._nonterminals else self._symbols.first_token[symbol].span
        )
        related = (Related(defined, f"{code(spelled)} is defined here"),)
        return code(spelled), related, replacement(f"Change to {spelled}", span, spelled)

    def _keep_as_terminal(self, token: Token) -> Fix:
        uses = (use for use, _ in self._uses if use.value == token.value)
        literal = quoted(token.value)
        return Fix(f"Keep as a terminal: {literal}", tuple(Edit(use.span, literal) for use in uses))

    def _describe_glued(self, token: Token) -> Finding:
        pieces = self._glued[token.value]
        spaced = self._split(token).text
        message = (
            f"{code(token.text)} is read as one terminal, but looks like {len(pieces)} symbols. "
            f"Write {code(spaced)}, or quote it if it is one."
        )
        fixes = (
            *self._split_all,
            replacement(f"Split into {spaced}", token.span, spaced),
            self._keep_as_terminal(token),
        )
        severity = Severity.ERROR if self._strict else Severity.WARNING
        return Finding(Code.GLUED_SYMBOLS, severity, token.span, message, fixes=fixes)

    def _describe_split_name(self, split: SplitName) -> Finding:
        name, related, fix = self._change_to(split.span, split.meant)
        loose = [word for word in split.words if word.value not in self._symbols.defined_names]
        message = (
            f"{code(split.span.of(self._document.text))} is read as {len(split.words)} symbols, and "
            f"{code(loose[0].text)} has no rule. Did you mean {name}? If not, "
        )
        if self._strict:
            message += "write a rule for it, or declare it with `%token`."
            return Finding(Code.UNDEFINED_SYMBOL, Severity.ERROR, split.span, message, related, (fix,))
        literals = " ".join(quoted(word.value) for word in loose)
        keep = Fix(f"Keep as written: {literals}", tuple(Edit(word.span, quoted(word.value)) for word in loose))
        return Finding(Code.UNDEFINED_SYMBOL, Severity.WARNING, split.span, message + "quote it.", related, (fix, keep))

    def _describe_undefined(self, token: Token) -> Finding:
        can_declare = self._document.notation.has_directives
        is_plain = can_declare and not token.value.startswith("<")
        fault = f"{code(token.text)} has no rule{' and no `%token` declaration' if is_plain else ''}."
        advice = "write a rule for it, or declare it with `%token`" if can_declare else "write a rule for it"
        related: tuple[Related, ...] = ()
        fixes: tuple[Fix, ...] = ()
        if token.value.lower() in _WORDS_FOR_EMPTY:
            message, fixes = f"{fault} For the empty string, write `ε`.", (replacement("Change to ε", token.span, "ε"),)
        elif meant := self._near.likely(token.value):
            name, related, fix = self._change_to(token.span, meant)
            message, fixes = f"{fault} Did you mean {name}? If not, {advice}.", (fix,)
        else:
            message = f"{fault} {capitalized(advice)}."
        return Finding(Code.UNDEFINED_SYMBOL, Severity.ERROR, token.span, message, related, fixes)

    def _describe_near_miss(self, miss: tuple[Token, str]) -> Finding:
        token, meant = miss
        name, related, fix = self._change_to(token.span, meant)
        message = (
            f"{code(token.text)} has no rule, so it is read as a terminal. Did you mean {name}? "
            "If not, write a rule for it, or quote it."
        )
        fixes = (fix, self._keep_as_terminal(token))
        return Finding(Code.UNDEFINED_SYMBOL, Severity.WARNING, token.span, message, related, fixes)

    def _describe_capital(self, token: Token) -> Finding:
        message = (
            f"{code(token.text)} has no rule, so it is read as a terminal, though it is named like the nonterminals. "
            "Write a rule for it, or quote it."
        )
        return Finding(
            Code.DOUBTFUL_SYMBOL, Severity.INFORMATION, token.span, message, fixes=(self._keep_as_terminal(token),)
        )
