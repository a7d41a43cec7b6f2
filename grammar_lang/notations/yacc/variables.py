"""The variables of %define, as Bison 3.8 has them."""

from typing import NamedTuple

_C, _CXX, _JAVA, _D = "C", "C++", "Java", "D"
_ALL = (_C, _CXX, _JAVA, _D)
BOOLEAN = ("true", "false", "")
WORD, CODE = "word", "code"


class Variable(NamedTuple):
    languages: tuple[str, ...]  # in which some parser reads it
    kind: str = ""  # how the value should be written, if Bison minds
    values: tuple[str, ...] = ()  # none if any will do


_MODIFIERS = (f"api.parser.{each}" for each in ("abstract", "final", "public"))
_CLAUSES = (f"api.parser.{each}" for each in ("annotations", "extends", "implements"))
VARIABLES = {
    "api.filename.type": Variable((_CXX,)),
    "api.header.include": Variable((_C, _CXX)),
    "api.location.file": Variable((_CXX,)),
    "api.location.include": Variable((_CXX,)),
    "api.location.type": Variable(_ALL, CODE),
    "api.namespace": Variable((_CXX,), CODE),
    "api.package": Variable((_JAVA,)),
    "api.parser.class": Variable((_CXX, _JAVA, _D), CODE),
    "api.parser.strictfp": Variable((_JAVA,), values=BOOLEAN),
    **dict.fromkeys(_MODIFIERS, Variable((_JAVA, _D), values=BOOLEAN)),
    **dict.fromkeys(_CLAUSES, Variable((_JAVA, _D))),
    "api.position.type": Variable((_JAVA, _D), CODE),
    "api.prefix": Variable(_ALL, CODE),
    "api.pure": Variable((_C,), WORD, (*BOOLEAN, "full")),
    "api.push-pull": Variable((_C, _JAVA, _D), WORD, ("pull", "push", "both")),
    "api.symbol.prefix": Variable(_ALL),
    "api.token.constructor": Variable((_CXX, _D), values=BOOLEAN),
    "api.token.prefix": Variable(_ALL, CODE),
    "api.token.raw": Variable(_ALL, values=BOOLEAN),
    "api.value.automove": Variable((_CXX,)),
    "api.value.type": Variable(_ALL, values=("union", "variant", "union-directive", "yystype", "none")),
    "api.value.union.name": Variable((_C,), WORD),
    "define_location_comparison": Variable((_CXX,), values=BOOLEAN),
    **dict.fromkeys(("init_throws", "lex_throws", "throws"), Variable((_JAVA,), CODE)),
    "locations": Variable(_ALL, values=BOOLEAN),
    "lr.default-reduction": Variable(_ALL, WORD, ("most", "consistent", "accepting")),
    "lr.keep-unreachable-state": Variable(_ALL, WORD, BOOLEAN),
    "lr.type": Variable(_ALL, WORD, ("lalr", "ielr", "canonical-lr")),
    "parse.assert": Variable((_C, _CXX), values=BOOLEAN),
    "parse.error": Variable(_ALL, WORD, ("simple", "detailed", "verbose", "custom")),
    "parse.lac": Variable(_ALL, WORD, ("none", "full")),
    "parse.lac.es-capacity-initial": Variable((_C,)),
    "parse.lac.memory-trace": Variable((_C,), WORD, ("failures", "full")),
    "parse.trace": Variable(_ALL, values=BOOLEAN),
    "position_type": Variable((_D,)),
    "posix": Variable((_C,), values=BOOLEAN),
}
RENAMED = {
    **{each: f"api.parser.{each}" for each in ("abstract", "annotations", "extends", "final", "implements")},
    **{each: f"api.parser.{each}" for each in ("public", "strictfp")},
    "package": "api.package",
    "api.push_pull": "api.push-pull",
    "api.tokens.prefix": "api.token.prefix",
    "filename_type": "api.filename.type",
    "lex_symbol": "api.token.constructor",
    "location_type": "api.location.type",
    "lr.default-reductions": "lr.default-reduction",
    "lr.keep-unreachable-states": "lr.keep-unreachable-state",
    "lr.keep_unreachable_states": "lr.keep-unreachable-state",
    "namespace": "api.namespace",
    "parser_class_name": "api.parser.class",
    "stype": "api.value.type",
}
