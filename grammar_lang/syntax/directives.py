"""The directives that bear on a grammar. Each reader gives its own directives these names."""

from typing import NamedTuple

from grammar_lang.wording import code


class Form(NamedTuple):
    keyword: str  # its terminal in a reader's Lark grammar
    takes: str
    example: str
    meaning: str

    def usage(self, written: str) -> str:
        return f"{code(written)} takes {self.takes}, as in {code(self.example)}."


def _precedence(name: str, example: str, meaning: str) -> Form:
    return Form("LEVEL", "one or more terminals", f"%{name} {example}", f"{meaning} Later lines bind tighter.")


FORMS = {
    "target": Form(
        "TARGET", "one or more classes", "%target ll1 lalr1", "The classes that this grammar must belong to."
    ),
    "start": Form("START", "one name", "%start program", "The start symbol, in place of the first head."),
    "token": Form(
        "TOKEN",
        "terminals, each with a regular expression if you like",
        "%token id /[a-z]+/",
        "Declares terminals. Once a file has one, every named terminal must be declared.",
    ),
    "skip": Form("SKIP", "one regular expression", r"%skip /\s+/", "What input may hold between tokens."),
    "left": _precedence("left", "+ -", "Operators that group to the left."),
    "right": _precedence("right", "^", "Operators that group to the right."),
    "nonassoc": _precedence("nonassoc", "< >", "Operators that cannot be chained."),
    "precedence": _precedence("precedence", "NEG", "A precedence level without associativity."),
    "expect": Form("EXPECT", "one number", "%expect 1", "How many shift/reduce conflicts are intended."),
    "expect-rr": Form("EXPECT", "one number", "%expect-rr 1", "How many reduce/reduce conflicts are intended."),
    "accept": Form("TEST", "one quoted text", '%accept "a + b"', "Input that the grammar must accept."),
    "reject": Form("TEST", "one quoted text", '%reject "a +"', "Input that the grammar must reject."),
    "ebnf": Form("EBNF", "nothing more", "%ebnf", "Makes ( ) [ ] { } ? * + operators of the notation."),
}
PRECEDENCE_DIRECTIVES = frozenset(name for name, form in FORMS.items() if form.keyword == "LEVEL")
MENTION = "mention"  # stands for those that name symbols without declaring them, such as %type
OTHER = "other"  # stands for those that only the notation itself understands
