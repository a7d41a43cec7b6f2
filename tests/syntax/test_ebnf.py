import re
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import findings, reference, squiggles, study

# Each expression is drawn as EBNF and as the regular expression that means the same.
expressions = st.recursive(
    st.sampled_from([("a", "a"), ("b", "b"), ("T", "(?:c|ab)"), ("'c'", "c")]),
    lambda inner: st.one_of(
        st.tuples(inner, inner).map(lambda pair: (f"{pair[0][0]} {pair[1][0]}", pair[0][1] + pair[1][1])),
        st.tuples(inner, inner).map(lambda pair: (f"({pair[0][0]} | {pair[1][0]})", f"(?:{pair[0][1]}|{pair[1][1]})")),
        st.tuples(
            inner,
            st.sampled_from(
                [("(%s)*", "*"), ("(%s)+", "+"), ("(%s)?", "?"), ("[%s]", "?"), ("{%s}", "*"), ("(%s |)", "?")]
            ),
        ).map(lambda pair: (pair[1][0] % pair[0][0], f"(?:{pair[0][1]}){pair[1][1]}")),
    ),
    max_leaves=6,
)


def lowered_sentences(text, method, longest):
    grammar = study(text).view(method).grammar
    names = [name.strip("'") if grammar.is_terminal(number) else number for number, name in enumerate(grammar.names)]
    rules = [(head, tuple(names[each] for each in body)) for head, body, _ in grammar.productions]
    return {"".join(each) for each in reference.sentences(rules, longest, grammar.start)}


@given(expressions, st.sampled_from(["ll1", "lalr1", "operator"]))
def test_a_lowering_has_the_sentences_of_its_ebnf(expression, method):
    ebnf, regex = expression
    words = ("".join(letters) for length in range(5) for letters in product("abc", repeat=length))
    assert lowered_sentences(f"%ebnf\nS -> {ebnf}\nT -> c | a b", method, 4) == set(
        filter(re.compile(regex).fullmatch, words)
    )


def test_many_options_do_not_blow_up():
    text = "%ebnf\nS -> " + " ".join(f"{letter}?" for letter in "abcdefghijklmnopqrstuvwxyz")
    assert findings(text, targets="ll1 lalr1") == []
    assert len(lowered_sentences(text, "lalr1", 2)) == 1 + 26 + 26 * 25 // 2


@pytest.mark.parametrize(
    ("targets", "rules"),
    [
        ("slr1 lalr1", "S -> a? b | a? c"),
        ("slr1 lalr1", "S -> x* y | x* z"),
        ("slr1 lalr1", "S -> x* y | x+ z | x* x w"),
        ("slr1 lalr1", "S -> a (',' a)* ','?"),
        ("slr1 lalr1", "S -> (a | b) c | a c d"),
        ("lalr1 operator", "E -> E ('+' | '-') E | n\n%left + -"),
        ("ll1 slr1 operator", "E -> T (('+' | '-') T)*\nT -> n | '[' [E {',' E}] ']'"),
        ("lalr1 operator", "E -> (T '^')* T\nT -> n"),
        ("ll1", "S -> (a b+)+ c"),
    ],
)
def test_lowering_adds_no_conflict(targets, rules):
    assert findings(f"%ebnf\n{rules}", targets=targets) == []


@pytest.mark.parametrize(
    ("code", "marked", "words"),
    [
        ("ll1-conflict", "S -> «{ a }» a", "the end of `{ a }`"),
        ("ll1-conflict", "S -> «[a b]» a", "leaving out `[a b]`"),
        ("ll1-conflict", "S -> (a b | «a c»)+", "`a c` in `(a b | a c)+`"),
        ("shift-reduce", "S -> «a*» b | a a c", "a round of `a*`"),
        ("reduce-reduce", "S -> «a? a?»", "in two ways"),
    ],
)
def test_findings_speak_of_what_was_written(code, marked, words):
    (finding,) = squiggles(f"%ebnf\n{marked}", code, "ll1 lalr1")
    assert words in finding.message
