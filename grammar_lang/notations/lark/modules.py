"""Gathers the definitions of a file and of those that it imports, under the names that Lark gives them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from grammar_lang.findings import Code, Finding, Related, Severity, replacement
from grammar_lang.notations.lark.definitions import Definition, Piece
from grammar_lang.notations.lark.elements import rewritten
from grammar_lang.notations.lark.file import ParsedFile
from grammar_lang.notations.lark.imports import Importer, ImportFailed
from grammar_lang.notations.lark.scanner import is_terminal_name
from grammar_lang.notations.lark.sources import Request, Source
from grammar_lang.notations.lark.statements import Body, Parsed
from grammar_lang.syntax.tree import Token
from grammar_lang.text import LineIndex, Span
from grammar_lang.wording import code


class _Setting(NamedTuple):
    """How a file is seen from the user's."""

    chain: tuple[Source, ...]  # from the user's file to this one
    mangle: Callable[[str], str] = str
    place: Callable[[str], Span] | None = None  # where the user's file imports a name. None in that file itself


class Module:
    def __init__(self, file: ParsedFile, importer: Importer, setting: _Setting | None = None) -> None:
        self.definitions: dict[str, Definition] = {}
        self.ignored: list[Piece] = []
        self.problems = [problem for each in file.statements if each.broken and (problem := each.problem)]
        self.warnings: list[Finding] = []
        self.absent: dict[str, Finding] = {}  # imported names that their file lacks. Lark minds only if they are used
        self._passed_on: list[Finding] = []  # the problems that lie in an imported file
        self._importer = importer
        self._chain, self._mangle, self._place = setting or _Setting((importer.root,))
        imports: dict[tuple[str, ...], list[Parsed]] = {}
        for each in file.statements:
            if each.parts.keyword == "%import" and not each.broken:
                imports.setdefault(tuple(name.text for name in each.parts.module), []).append(each)
        for dotted, group in imports.items():
            self._import(dotted, group)
        for each in file.statements:
            self._enter(each)
        for definition in self.definitions.values():
            if definition.is_terminal:
                self.bind(definition)

    def bind(self, terminal: Definition) -> None:
        for name in terminal.names:
            if name in self.definitions:
                terminal.bound.setdefault(name, self.definitions[name])
            elif self._place and name not in terminal.bound:
                self._invalid(Span(0, 0), f"The terminal {code(name)} is used, but not defined.")

    def _invalid(self, span: Span, message: str, *related: Related) -> None:
        self.problems.append(Finding(Code.INVALID_DECLARATION, Severity.ERROR, span, message, related))

    def _renamed(self, token: Token) -> Token:
        name = self._mangle(token.text)
        return token._replace(text=name, value=name)

    def _piece(self, head: Token, statement: Parsed) -> Piece:
        if self._place is None:
            return Piece(head, statement.parts.body, statement, statement.shift)
        head = self._renamed(head)
        span = self._place(head.text)
        alternatives = rewritten(statement.parts.body.alternatives, self._renamed, span)
        return Piece(head._replace(start=span.start, end=span.end), Body(alternatives))

    def _enter(self, statement: Parsed) -> None:
        parts = statement.parts
        if parts.head:
            self._enter_definition(statement.place(parts.head), statement)
        elif parts.keyword == "%ignore":
            self.ignored.append(Piece(statement.keyword, parts.body, statement, statement.shift))
        elif parts.keyword == "%declare":
            for name, _ in statement.names:
                if not is_terminal_name(name.text):
                    self._invalid(name.span, "`%declare` is for terminals. Write this name in upper case.")
                piece = self._piece(name, statement)
                self._define(name, Definition(piece.head.text, True, [piece], is_opaque=True))
        elif parts.keyword == "%import" and statement.broken:
            self._stand_in([here for _, here in statement.names] or statement.module[1:])

    def _enter_definition(self, head: Token, statement: Parsed) -> None:
        piece, parts = self._piece(head, statement), statement.parts
        parameters = tuple([self._mangle(each.text) for each in parts.parameters])
        new = Definition(piece.head.text, is_terminal_name(head.text), [piece], parameters, parts.priority)
        new.keeps_tokens, new.is_broken = "!" in parts.modifiers, statement.broken
        old = self.definitions.get(new.name)
        if not parts.keyword:
            self._define(head, new)
        elif old is None:
            message = f"{code(head.text)} is not defined or imported before this. Delete the {code(parts.keyword)}."
            self._invalid(head.span, message)
            self.definitions[new.name] = new
        elif parts.keyword == "%override":
            self.definitions[new.name] = new
        elif old.is_broken and old.is_opaque:
            self.definitions[new.name] = replace(new, is_broken=True)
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
            stand_in = Definition(name.text, True, [Piece(name, Body())], is_opaque=True, is_broken=True)
            self.definitions.setdefault(name.text, stand_in)

    def _import(self, dotted: tuple[str, ...], group: list[Parsed]) -> None:
        names = [pair for each in group for pair in each.names]
        aliases = {there.text: here for there, here in names}
        where = Span(group[0].module[0].start, group[0].module[-1].end)
        try:
            source, definitions = self._load(dotted, group, aliases, where)
        except ImportFailed as failure:
            self._invalid(where, failure.message)
            if failure.names_its_file:
                self._passed_on.append(self.problems[-1])
            self._stand_in([here for _, here in names])
            return
        for definition in definitions:
            if self.definitions.setdefault(definition.name, definition) is not definition:
                span = where if self._place else definition.pieces[0].head.span
                self._invalid(span, f"{code(definition.name)} is imported twice. Give one another name with `->`.")
        for there, here in names:
            if self._mangle(here.text) not in self.definitions:
                message = f"{code(source.path)} has no {code(there.text)}. Correct the name, or delete it."
                if aliases[there.text].text != here.text:
                    message = f"{code(there.text)} is imported again under another name, which alone counts. Keep one."
                self.absent[here.text] = Finding(Code.INVALID_DECLARATION, Severity.ERROR, there.span, message)

    def _load(
        self, dotted: tuple[str, ...], group: list[Parsed], aliases: Mapping[str, Token], where: Span
    ) -> tuple[Source, list[Definition]]:
        if len({each.parts.is_relative for each in group}) > 1:
            raise ImportFailed("This module is imported both with and without a leading dot. Write it in one way.")
        request = Request(self._chain[-1], "/".join(dotted) + ".lark", group[0].parts.is_relative)
        source, text = self._importer.find(request)
        if not (request.is_relative or source.in_library):
            self._warn_of_import_paths(request.path, where)

        def gather() -> list[Definition]:
            file = self._importer.parse(self._chain, source, text)
            inner = Module(file, self._importer, self._setting_of(source, "__".join(dotted), aliases, where))
            if inner.problems:
                first = inner.problems[0]
                line, _ = LineIndex(text).locate(first.span.start)
                place = f"{code(source.path)}, line {line + 1}" if first.span.end else code(source.path)
                # The file with the fault is named, and not each one on the way to it.
                message = first.message if first in inner._passed_on else f"In {place}: {first.message}"
                raise ImportFailed(message, names_its_file=True)
            return inner._needed_for([self._mangle(here.text) for here in aliases.values()])

        return source, gather() if self._place else self._importer.reused(aliases, where, gather)

    def _warn_of_import_paths(self, path: str, where: Span) -> None:
        message = f"Lark finds {code(path)} only if `import_paths` names its folder. A leading dot needs no option."
        fix = replacement("Import it from beside this file", Span(where.start, where.start), ".")
        self.warnings.append(Finding(Code.INVALID_DECLARATION, Severity.WARNING, where, message, fixes=(fix,)))

    def _setting_of(self, source: Source, prefix: str, aliases: Mapping[str, Token], where: Span) -> _Setting:
        places = {here.text: here.span for here in aliases.values()}

        def mangle(name: str) -> str:
            if name in aliases:
                return self._mangle(aliases[name].text)
            return self._mangle(f"_{prefix}__{name[1:]}" if name.startswith("_") else f"{prefix}__{name}")

        return _Setting((*self._chain, source), mangle, self._place or (lambda name: places.get(name, where)))

    def _needed_for(self, names: Sequence[str]) -> list[Definition]:
        """These, and what their rules use, in the order of the file."""
        pending, needed = list(names), set(names)
        while pending:
            definition = self.definitions.get(pending.pop())
            if definition and not definition.is_terminal:
                new = set(definition.names) - needed - set(definition.parameters)
                needed |= new
                pending += new
        return [each for name, each in self.definitions.items() if name in needed]
