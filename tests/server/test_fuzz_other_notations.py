"""The runs of `test_fuzz`, on Lark's notation, on the standards', and on formats that are only recognised."""

import pytest
from hypothesis import settings

from server import test_fuzz

SAMPLES = {
    "g.lark": '?start: t{A}+ -> a\n | "b"~1..2 [N] // c\nt{x}: x\nA.2: "a".."z" /d/i\n%import common.INT -> N\n',
    "iso.ebnf": '(* gram: target ll1 *)\na b = c, { ",", 2 * c }- ;\nc = ? d ? | a b - "e" ;\n',
    "w3c.ebnf": "[1] a ::= b (',' b)* [ wfc: c ]\n[2] b ::= [^0-9]+ | #x20 /* d */\n",
    "go.ebnf": '// gram: target lalr1\na = b { `,` [ b ] } .\nb = "0" … "9" | c .\nc = /* d */ .\n',
    "g.bnf": "--p\nx --/p\n<a> ::= { <b> }... [ c ]\n<b> ::= !! See.\n",
    "abnf.gram": '; a\nb = 1*DIGIT / %x30 "c"\n',
    "peg.gram": "a <- !'b' [c-d]* / a\n",
    "lemon.y": "a(A) ::= b C. { A = 1; }\n",
}


@pytest.fixture(autouse=True)
def these_samples(monkeypatch):
    fewer = settings(max_examples=settings().max_examples // 4)
    monkeypatch.setattr(test_fuzz, "SAMPLES", SAMPLES)
    monkeypatch.setattr(test_fuzz, "settings", lambda: fewer)


@pytest.mark.parametrize("name", SAMPLES)
def test_every_prefix_and_many_mutations_are_read(name):
    test_fuzz.test_every_prefix_and_many_mutations_are_read(name)


async def test_every_request_on_mutated_texts():
    await test_fuzz.test_every_request_on_mutated_texts()
