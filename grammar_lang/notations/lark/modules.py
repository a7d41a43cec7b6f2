"""Gathers the definitions of a file and of those that it imports, under the names that Lark gives them."""

import pkgutil
import posixpath
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

from grammar_lang.findings import Code, Finding, Related, Severity, replacement
from grammar_lang.notations.lark.elements import names_in, rewritten
from grammar_lang.notations.lark.parser import Parsed, parse
from grammar_lang.notations.lark.scanner import is_terminal_name
from grammar_lang.syntax.neighbours import Neighbours, Unreadable
from grammar_lang.syntax.tree import Alternative, Token
from grammar_lang.text import LineIndex, Span
from grammar_lang.wording import code

_DEEPEST = 30
_MOST_LOADS = 500


class Piece(NamedTuple):
    """A definition, or one `%extend` of it. All its spans lie in the user's file: if it is imported, on the import."""

    head: Token
    alternatives: tuple[Alternative, ...]
    statement: Parsed | None  # None if it is imported


@dataclass(eq=False)
class Definition:
    name: str
    is_terminal: bool
    pieces: list[Piece]
    parameters: tuple[str, ...] = ()
    priority: int = 0
    keeps_tokens: bool = False
    is_opaque: bool = False  # it is only declared, or its import failed
    is_broken: bool = False
    # The terminals that a terminal is made of. They are looked up in its own file, so a later %override misses them.
    bound: dict[str, "Definition"] = field(default_factory=dict)

    @property
    def alternatives(self) -> list[Alternative]:
        return [each for piece in self.pieces for each in piece.alternatives]


class Source(NamedTuple):
    path: str  # from the folder of the user's file, or from Lark's library
    in_library: bool = False


class _Failed(Exception):
    """An import cannot be carried out. The message says why."""


@lru_cache(maxsize=16)
def _library_text(path: str) -> str | None:
    try:
        data = pkgutil.get_data("lark", f"grammars/{path}")
    except OSError:
        return None
    return data.decode() if data else None


class Module:
    def __init__(self, text: str, neighbours: Neighbours | None) -> None:
        self.definitions: dict[str, Definition] = {}
        self.ignored: list[Piece] = []
        self.problems: list[Finding] = []
        self.warnings: list[Finding] = []
        self.absent: dict[str, Finding] = {}  # imported names that their file lacks. Lark minds only if they are used
        self._text, self._neighbours = text, neighbours
        self._chain = [Source(neighbours.name if neighbours else "")]
        self._mangle: Callable[[str], str] = str
        self._place: Callable[[str], Span] | None = None  # where the user's file imports a name
        self._loads = [0]

    def load(self) -> "Module":
        statements = parse(self._text).statements
        self.problems += [each.problem for each in statements if each.problem]
        imports: dict[tuple[str, ...], list[Parsed]] = {}
        for each in statements:
            if each.keyword == "%import" and not each.problem:
                imports.setdefault(tuple(name.text for name in each.module), []).append(each)
        for dotted, group in imports.items():
            self._import(dotted, group)
        for each in statements:
            self._enter(each)
        for definition in self.definitions.values():
            self.bind(definition)
        return self

    def bind(self, definition: Definition) -> None:
        for name in names_in(definition.alternatives) if definition.is_terminal else ():
            if name.text in self.definitions:
                definition.bound.setdefault(name.text, self.definitions[name.text])
            elif self._place and name.text not in definition.bound:
                self._invalid(Span(0, 0), f"The terminal {code(name.text)} is used, but not defined.")

    def _invalid(self, span: Span, message: str, *related: Related) -> None:
        self.problems.append(Finding(Code.INVALID_DECLARATION, Severity.ERROR, span, message, related))

    def _renamed(self, token: Token) -> Token:
        name = self._mangle(token.text)
        return token._replace(text=name, value=name)

    def _piece(self, head: Token, statement: Parsed) -> Piece:
        if self._place is None:
            return Piece(head, statement.alternatives, statement)
        head = self._renamed(head)
        span = self._place(head.text)
        alternatives = rewritten(statement.alternatives, self._renamed, span)
        return Piece(head._replace(start=span.start, end=span.end), alternatives, None)

    def _enter(self, statement: Parsed) -> None:
        if statement.keyword == "%ignore":
            self.ignored.append(Piece(statement.tokens[0], statement.alternatives, statement))
        elif statement.keyword == "%declare":
            for name, _ in statement.names:
                if not is_terminal_name(name.text):
                    self._invalid(name.span, "`%declare` is for terminals. Write this name in upper case.")
                piece = self._piece(name, statement)
                self._define(name, Definition(piece.head.text, True, [piece], is_opaque=True))
        elif statement.keyword == "%import" and statement.problem:
            self._stand_in([here for _, here in statement.names] or statement.module[1:])
        elif statement.head:
            self._enter_definition(statement.head, statement)

    def _enter_definition(self, head: Token, statement: Parsed) -> None:
        piece = self._piece(head, statement)
        parameters = tuple(self._mangle(each.text) for each in statement.parameters)
        new = Definition(piece.head.text, is_terminal_name(head.text), [piece], parameters, statement.priority)
        new.keeps_tokens, new.is_broken = "!" in statement.modifiers, statement.problem is not None
        old = self.definitions.get(new.name)
        if not statement.keyword:
            self._define(head, new)
        elif old is None:
            message = f"{code(head.text)} is not defined or imported before this. Delete the {code(statement.keyword)}."
            self._invalid(head.span, message)
            self.definitions[new.name] = new
        elif statement.keyword == "%override":
            self.definitions[new.name] = new
        elif old.is_broken and old.is_opaque:
            self.definitions[new.name] = replace(new, pieces=[piece], is_broken=True)
        elif old.is_opaque or old.is_terminal != new.is_terminal:
            self._invalid(head.span, f"{code(head.text)} has no alternatives of this kind to extend. Use `%override`.")
        elif old.parameters != parameters and not (old.is_broken or new.is_broken):
            self._invalid(head.span, f"{code(head.text)} was defined with other parameters. Write the same ones here.")
        else:
            old.pieces.insert(0, piece)
            old.is_broken |= new.is_broken

    def _define(self, written: Token, new: Definition) -> None:
        old = self.definitions.setdefault(new.name, new)
        if old is not new and not new.is_broken:
            message = (
                f"{code(written.text)} is defined twice. Join the two with `|`, or write `%extend` or `%override`."
            )
            self._invalid(written.span, message, Related(old.pieces[-1].head.span, "The first one, which counts"))

    def _stand_in(self, names: Sequence[Token]) -> None:
        for name in map(self._renamed, names):
            piece = Piece(name, (), None)
            self.definitions.setdefault(name.text, Definition(name.text, True, [piece], is_opaque=True, is_broken=True))

    def _import(self, dotted: tuple[str, ...], group: list[Parsed]) -> None:
        aliases = {there.text: here for each in group for there, here in each.names}
        where = Span(group[0].module[0].start, group[0].module[-1].end)
        try:
            source, inner = self._load(dotted, group, aliases, where)
        except _Failed as failure:
            self._invalid(where, str(failure))
            self._stand_in([here for each in group for _, here in each.names])
            return
        wanted = [self._mangle(here.text) for here in aliases.values()]
        for name, definition in inner.needed_for(wanted).items():
            if self.definitions.setdefault(name, definition) is not definition:
                span = where if self._place else definition.pieces[0].head.span
                self._invalid(span, f"{code(name)} is imported twice. Give one another name with `->`.")
        for each in group:
            for there, here in each.names:
                message = f"{code(source.path)} has no {code(there.text)}. Correct the name, or delete it."
                if aliases[there.text].text != here.text:
                    message = f"{code(there.text)} is imported again under another name, which alone counts. Keep one."
                if self._mangle(here.text) not in self.definitions:
                    self.absent[here.text] = Finding(Code.INVALID_DECLARATION, Severity.ERROR, there.span, message)

    def _load(
        self, dotted: tuple[str, ...], group: list[Parsed], aliases: dict[str, Token], where: Span
    ) -> tuple[Source, "Module"]:
        if len({each.is_relative for each in group}) > 1:
            raise _Failed("This module is imported both with and without a leading dot. Write it in one way.")
        source, text = self._find("/".join(dotted) + ".lark", group[0].is_relative, where)
        if source in self._chain:
            circle = " → ".join(code(each.path) for each in [*self._chain[self._chain.index(source) :], source])
            raise _Failed(f"The imports go in a circle: {circle}. Move what they share into a file of its own.")
        self._loads[0] += 1
        if len(self._chain) > _DEEPEST or self._loads[0] > _MOST_LOADS:
            raise _Failed("This leads to too many other imports. Join some of the files.")
        prefix, places = "__".join(dotted), {here.text: here.span for here in aliases.values()}

        def mangle(name: str) -> str:
            if name in aliases:
                return self._mangle(aliases[name].text)
            return self._mangle(f"_{prefix}__{name[1:]}" if name.startswith("_") else f"{prefix}__{name}")

        inner = Module(text, self._neighbours)
        inner._chain, inner._mangle, inner._loads = [*self._chain, source], mangle, self._loads
        inner._place = self._place or (lambda name: places.get(name, where))
        if problems := inner.load().problems:
            line, _ = LineIndex(text).locate(problems[0].span.start)
            place = f"{code(source.path)}, line {line + 1}" if problems[0].span.end else code(source.path)
            raise _Failed(f"In {place}: {problems[0].message}")
        return source, inner

    def _find(self, path: str, is_relative: bool, where: Span) -> tuple[Source, str]:
        here = self._chain[-1]
        beside = posixpath.join(posixpath.dirname(here.path), path)
        if (here.in_library or not is_relative) and (text := _library_text(path)) is not None:
            return Source(path, in_library=True), text
        try:
            if self._neighbours is None:
                raise Unreadable("this text is not saved in a file")
            text = self._neighbours.read(beside)
        except Unreadable as error:
            if is_relative:
                raise _Failed(
                    f"{code(beside)} cannot be imported: {error}. Correct the name, or put the file there."
                ) from None
            raise _Failed(
                f"Lark's library has no {code(path)}, and none lies beside this file. Correct the name."
            ) from None
        if not is_relative:
            message = f"Lark finds {code(path)} only if `import_paths` names its folder. A leading dot needs no option."
            fix = replacement("Import it from beside this file", Span(where.start, where.start), ".")
            self.warnings.append(Finding(Code.INVALID_DECLARATION, Severity.WARNING, where, message, fixes=(fix,)))
        return Source(beside), text

    def needed_for(self, names: Sequence[str]) -> dict[str, Definition]:
        """These, and what their rules use, in the order of the file."""
        pending, needed = list(names), set(names)
        while pending:
            definition = self.definitions.get(pending.pop())
            if definition and not definition.is_terminal:
                new = {each.text for each in names_in(definition.alternatives)} - needed - set(definition.parameters)
                needed |= new
                pending += new
        return {name: each for name, each in self.definitions.items() if name in needed}
