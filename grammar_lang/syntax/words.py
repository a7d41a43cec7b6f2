"""What kind of word a name is."""

import re
from functools import lru_cache

# Words that grammars use as terminals, and that would otherwise pass for a slip.
ORDINARY_WORDS = frozenset(
    """a add all an and array as assign at bad be begin bool boolean break by cab call case cat char class const dad
    dec def define det div do done dot double each else elif elsif end enum eof eol eq exit false fi float fn for from
    fun func function ge go goto gt he id ident if import in inc int integer is it lambda le let lp lt me mod module
    mul my ne new nil nl no not null num number od of ok on op or pi print proc procedure program rd read real record
    repeat return rp set so step str string struct sub switch tab the then to true type until up var void we when
    while with write xor""".split()  # noqa: SIM905
)
WORDS_FOR_EMPTY = frozenset({"empty", "eps", "epsilon", "lambda", "nothing"})
_SHORT_FORMS = {
    "alternative": "alt",
    "argument": "arg",
    "assignment": "assign asgn",
    "attribute": "attr",
    "block": "blk",
    "boolean": "bool",
    "command": "cmd",
    "condition": "cond",
    "constant": "const",
    "declaration": "decl dcl",
    "definition": "def defn",
    "element": "elem elt",
    "expression": "expr exp expn",
    "factor": "fact",
    "function": "func fun fn",
    "identifier": "id ident",
    "instruction": "instr",
    "list": "lst",
    "literal": "lit",
    "number": "num",
    "operator": "op oper",
    "optional": "opt",
    "parameter": "param parm",
    "procedure": "proc",
    "program": "prog",
    "sequence": "seq",
    "statement": "stmt stat stm stmnt",
    "value": "val",
    "variable": "var",
}
_LONG_FORMS = {
    short + ending: word + ending
    for word, shorts in _SHORT_FORMS.items()
    for short in shorts.split()
    for ending in ("", "s")
}
_WORD_IN_NAME = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[^\W_A-Z]+|'")
_LETTER_NAME = re.compile(r"[A-Z]\d*'*")


def is_letter_name(name: str) -> bool:
    return _LETTER_NAME.fullmatch(name) is not None


@lru_cache(maxsize=8192)  # each edit asks about the same names
def spelled_out(name: str) -> str:
    """The same for `stmtList`, `statement_list` and `<statement list>`."""
    words = map(str.lower, _WORD_IN_NAME.findall(name))
    return "".join(_LONG_FORMS.get(word, word) for word in words)


def is_ordinary(name: str) -> bool:
    """`as`, `As` and `AS` are words. `aS` is not."""
    return name.lower() in ORDINARY_WORDS and name in (name.lower(), name.capitalize(), name.upper())
