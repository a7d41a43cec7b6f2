"""The language that the actions of a file are written in, and what its parser calls values and locations."""

import re
from collections.abc import Iterator
from itertools import count

from grammar_lang.memo import once
from grammar_lang.notations.yacc import settings
from grammar_lang.notations.yacc.c_code import CCode, lexemes
from grammar_lang.syntax import tree
from grammar_lang.syntax.document import Document

_LANGUAGES = {"c": "C", "c++": "C++", "cc": "C++", "java": "Java", "d": "D"}
_SKELETONS = ("", "yacc.c", "glr.c", "lalr1.cc", "glr.cc", "glr2.cc", "lalr1.java", "lalr1.d")
_MACRO = re.compile(r"^[ \t]*#[ \t]*define[ \t]+(\w+)((?:\\\r?\n|[^\r\n])*)", re.MULTILINE)
_GO_PACKAGE = re.compile(r"^[ \t]*package[ \t]+\w+[ \t]*\r?$", re.MULTILINE)
_MEMBER = re.compile(r"(?P<type>[\w: <>]*[\w>]) (?P<names>(?:\* )*\w+(?: , (?:\* )*\w+)*) ;")
_PROLOGUE_DIRECTIVES = ("code", "union")


class Host:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._defined = {each.variable: each.value.strip() for each in settings.definitions(document)}
        self._arguments = {each.word: each.arguments for each in document.directives if each.arguments}
        self._skeleton = self._argument("skeleton")
        self._value_type = self._defined.get("api.value.type", "")
        self.is_variant = self._value_type == "variant"
        self.tags_are_types = self.is_variant or self._value_type == "union"
        self.moves_values = self._defined.get("api.value.automove") in ("", "true")

    def _argument(self, keyword: str) -> str:
        return self._arguments[keyword][-1].value.lower() if keyword in self._arguments else ""

    @once
    def _prologue(self) -> str:
        document = self._document
        blocks = [each.text for each in document.comments if each.text.startswith("%{")]
        directives = (each for each in document.directives if each.word in _PROLOGUE_DIRECTIVES)
        blocks += (token.text for each in directives for token in each.arguments if token.type == tree.ACTION)
        return "\n".join(block.removeprefix("%").removeprefix("{") for block in blocks)

    @once
    def language(self) -> str:
        if _GO_PACKAGE.search(self._prologue):
            return "Go"
        if re.search(r"^[ \t]*import[ \t]+java\.", self._prologue, re.MULTILINE):
            return "Java"
        return self._named_language or ("C++" if self.is_variant else "C")

    @property
    def _named_language(self) -> str | None:
        return _LANGUAGES.get(self._argument("language") or self._skeleton.rpartition(".")[2])

    @property
    def parser_language(self) -> str:
        """What Bison writes if its command line names none."""
        return self._named_language or "C"

    @property
    def has_stock_skeleton(self) -> bool:
        return self._skeleton in _SKELETONS and self._argument("language") in ("", *_LANGUAGES)

    @property
    def is_c_family(self) -> bool:
        return self.language in ("C", "C++")

    @once
    def macros(self) -> dict[str, list[str]]:
        """The words in each macro that the file defines."""
        found: dict[str, list[str]] = {}
        for name, body in _MACRO.findall(self._prologue):
            found.setdefault(name, []).extend(each.text for each in lexemes(body) if each.kind == "word")
        return found

    @property
    def whole_type(self) -> str:
        """The type that can hold any value."""
        if self.language != "C++":
            return "YYSTYPE"
        if self._skeleton == "glr2.cc":
            return "value_type"
        is_glr = settings.is_glr(self._document.directives) or self._skeleton == "glr.cc"
        return "YYSTYPE" if is_glr else "semantic_type"

    def type_named(self, tag: str) -> str | None:
        """None if only the whole type can be named."""
        if not tag:
            return self._single_type
        return tag if self.tags_are_types else self._members.get(tag)

    @once
    def _single_type(self) -> str | None:
        if self.tags_are_types or "union" in self._arguments:
            return None
        if self._value_type:
            return self._value_type if re.fullmatch(r"[\w:<>* ]+", self._value_type) else None
        may_be_defined = re.search(r'STYPE|#\s*include\s*"', self._prologue)
        return None if may_be_defined else "int"

    @once
    def _members(self) -> dict[str, str]:
        members: dict[str, str] = {}
        for directive in self._document.directives:
            if directive.word == "union" and directive.arguments[-1:] and directive.arguments[-1].text[0] == "{":
                members.update(_members_of(CCode(directive.arguments[-1].text)))
        return members

    @property
    def location_type(self) -> str:
        return "location_type" if self.language == "C++" else "YYLTYPE"

    @property
    def location_fields(self) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """Those that say where it begins, and where it ends."""
        if self.language == "C++":
            return ("begin",), ("end",)
        return ("first_line", "first_column"), ("last_line", "last_column")

    @once
    def has_own_locations(self) -> bool:
        """Whether the location of a rule may be made in another way than from its first and last symbol."""
        has_own_type = "api.location.type" in self._defined or "YYLTYPE" in self.macros
        return "YYLLOC_DEFAULT" in self.macros or (has_own_type and self.language != "C++")

    @once
    def _words(self) -> frozenset[str]:
        return frozenset(re.findall(r"\w+", self._document.text))

    def free_names(self, wanted: str) -> Iterator[str]:
        """Names that capture none of the file's."""
        stem = re.sub(r"\W", "_", wanted)
        names = (stem if number == 1 else f"{stem}{number}" for number in count(1))
        return (name for name in names if name not in self._words)


def _members_of(union: CCode) -> Iterator[tuple[str, str]]:
    if "#" in union.texts:
        return
    for statement in union.statements:
        if found := _MEMBER.fullmatch(" ".join(union.texts[statement.start : statement.stop])):
            base = re.sub(r" ?(::|<) ?| (?=>)", r"\1", found["type"])
            for declarator in found["names"].split(" , "):
                *stars, name = declarator.split()
                yield name, f"{base} {''.join(stars)}".strip()
