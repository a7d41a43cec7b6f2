from pathlib import Path

import lark
import pytest

import grammar_lang
from support import (
    CORPUS,
    CORPUS_FIGURES,
    ROOT,
    bison,
    corpus,
    each_corpus_grammar,
    findings,
    needs,
    productions,
    study,
)

AWKWARD = r"""
%left + <= 'é' if
%token start /s+/
<a b> -> <a b> + E' | <a b> <= error | if '\'' '"' '\\' 'é' | "a b" start | 名
E' -> a_b %prec + | ε  # kept */
名 -> 0 | E_prime
E_prime -> $
"""


@needs("bison")
@each_corpus_grammar
def test_the_corpus_survives_a_round_trip_through_yacc(gram, name):
    exported = gram("convert", CORPUS / f"{name}.gram", "--to", "yacc")
    figures = bison.figures(exported.out)
    assert figures == bison.ours(CORPUS_FIGURES[name]["lalr1"])
    Path("g.y").write_text(exported.out)
    back = gram("convert", "g.y", "--to", "gram")
    after = study(back.out)
    grammar, table = after.main.grammar, after.view("lalr1").analysis.lalr1
    # NULL is the one name in the corpus that C does not allow.
    rules = [grammar.show(each).replace("TOK_NULL", "NULL") for each in range(len(grammar.productions))]
    assert rules == productions(corpus(name))
    assert (table.state_count, table.shift_reduce, table.reduce_reduce) == figures
    assert back.err == ""
    assert exported.err.count("\n") == exported.err.count("are changed: `NULL` is `TOK_NULL`.")


@needs("bison")
@pytest.mark.parametrize("text", [AWKWARD, (ROOT / "examples/json.gram").read_text()], ids=["awkward", "ebnf"])
def test_bison_sees_the_same_automaton(gram, text):
    exported = gram("convert", "-", "--to", "yacc", stdin=text)
    assert bison.figures(exported.out) == bison.ours(grammar_lang.analyze(text)["lalr1"])
    assert "regular expressions" in exported.err


def test_yacc_to_gram_keeps_conflicts_and_says_what_it_drops(gram):
    source = '%union { int i; }\n%token <i> a.b 300 "ab"\n%%\ns: { f(); } \'x\' | \'x\' "x" "ab" { g(); };'
    _, out, err = gram("convert", "-", "--to", "gram", stdin=source)
    assert productions(out) == ["action_1 -> ε", "s -> action_1 'x'", "s -> 'x' x a_b"]
    assert [each.code for each in findings(out)] == ["shift-reduce"]
    for words in ("2 actions", "1 type tag", "1 token number", "`%union`", "`a.b` is `a_b`", "aliases", "mid-rule"):
        assert words in err


@pytest.mark.parametrize(
    ("example", "parser", "good", "bad"),
    [
        ("json.gram", "lalr", '{"a/\\n\\"": [1, -2.5e3, null, []]}', "[1,]"),
        ("lists.gram", "lalr", "[a, [b], []]", "[a b]"),
        ("calculator.gram", "earley", "2 * (3 + 4.5)", "2 *"),
    ],
)
def test_lark_parses_with_the_export(gram, example, parser, good, bad):
    _, out, err = gram("convert", ROOT / "examples" / example, "--to", "lark")
    loaded = lark.Lark(out, parser=parser)
    assert loaded.parse(good).data == "start"
    with pytest.raises(lark.UnexpectedInput):
        loaded.parse(bad)
    assert "`%accept`" in err


def test_lark_takes_awkward_names_and_literals(gram):
    _, out, err = gram("convert", "-", "--to", "lark", stdin=AWKWARD)
    assert lark.Lark(out).parse("if ' \" \\ é + a_b <= error").data == "start"
    assert "// kept" in out
    assert "no precedence" in err
