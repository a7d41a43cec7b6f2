"""Which generator a file is written for. They share the suffix, and the others accept some of what Bison does not."""

from enum import Enum

from grammar_lang.notations.yacc.host import Host
from grammar_lang.syntax.document import Document

_ONLY_IN_BISON = frozenset(
    {"define", "defines", "glr-parser", "header", "language", "nterm", "param", "precedence", "printer", "require"}
    | {"skeleton", "verbose"}
)
_NOT_IN_BISON = frozenset({"%ident", "%<", "%>", "%0", "%2"})


class Dialect(Enum):
    BISON = "Bison"  # it has a directive that no other has
    ANY = "any"  # it is held to Bison's checks, but may use the spellings of the others
    BYACC = "byacc"
    GOYACC = "goyacc"

    @property
    def may_be_bison(self) -> bool:
        return self in (Dialect.BISON, Dialect.ANY)


def dialect_of(document: Document, host: Host) -> Dialect:
    if host.language == "Go":
        return Dialect.GOYACC
    if any(each.word in _ONLY_IN_BISON for each in document.directives):
        return Dialect.BISON
    if host.language == "Java" or any(each.keyword.text in _NOT_IN_BISON for each in document.directives):
        return Dialect.BYACC
    return Dialect.ANY
