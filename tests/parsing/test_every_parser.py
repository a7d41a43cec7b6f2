"""Every parser, run or generated, against the sentences that the reference derives."""

from itertools import product

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from grammar_lang.budget import LimitExceeded
from grammar_lang.classes import LR_METHODS
from grammar_lang.codegen.generate import generate
from grammar_lang.parsing.driver import parse
from grammar_lang.parsing.sentences import sentences
from support import ROOT, findings, reference, study
from support.strategies import plain, useful_grammars

WORDS = [word for length in range(5) for word in product("ab", repeat=length)]
small_grammars = useful_grammars(terminals="ab")


def generated(read, method, **options):
    module = {"__name__": "generated"}
    exec(generate(read, method, **options), module)
    return module


def accepts(module, text):
    try:
        return [
            node.text for node, _ in module["parse"](text).walk() if isinstance(node, module["Token"])
        ] == text.split()
    except module["ParseError"]:
        return False


def is_derivation(rules, view, tree):
    names = view.grammar.names
    inner = (node for node, _ in tree.walk() if node.children is not None)
    return all((names[node.symbol], tuple(names[each.symbol] for each in node.children)) in rules for node in inner)


@given(small_grammars)
def test_deterministic_parsers_accept_just_the_sentences(rules):
    read, language = study(plain(rules)), reference.sentences(rules, 4)
    methods = [method for method in ("ll1", *LR_METHODS) if read.main.analysis.belongs_to(method)]
    assume(methods)
    for method in methods:
        module = generated(read, method)
        for word in WORDS:
            result = parse(read, method, " ".join(word), "none")
            assert (not result.errors) == accepts(module, " ".join(word)) == (word in language)
            assert all(is_derivation(rules, read.main, tree) for tree in result.trees)


@given(small_grammars, st.lists(st.sampled_from(WORDS), min_size=3, max_size=3), st.data())
def test_general_parsers_accept_just_the_sentences(rules, words, data):
    read, language = study(plain(rules)), reference.sentences(rules, 4)
    for word in words + [data.draw(st.sampled_from(sorted(language))) for _ in range(2) if language]:
        for method in ["earley", "backtrack"][: 1 if read.main.analysis.left_recursion.groups else 2]:
            result = parse(read, method, " ".join(word), "none")
            assert len(result.trees) == min(reference.tree_count(rules, word), 2 if method == "earley" else 1)
            assert all(is_derivation(rules, read.main, tree) for tree in result.trees)
            assert all(tuple(leaf.text for leaf in tree.leaves()) == word for tree in result.trees)


@given(small_grammars)
def test_accept_and_reject_know_the_language(rules):
    language = reference.sentences(rules, 4)
    tests = "".join(f'%{"accept" if word in language else "reject"} "{" ".join(word)}"\n' for word in WORDS)
    assert findings(plain(rules) + tests, "test-failed", "ll1") == []


@given(useful_grammars(operator=True), st.booleans())
def test_the_operator_parser_accepts_all_sentences(rules, functions):
    read = study(plain(rules))
    assume(read.main.analysis.operator.ok and (not functions or reference.functions(reference.relations(rules))))
    module = generated(read, "operator", functions=functions)
    for word in reference.sentences(rules, 6):
        result = parse(read, "operator", " ".join(word), functions=functions)
        assert (result.errors, result.notes, accepts(module, " ".join(word))) == ([], [], True)


@given(
    st.one_of(useful_grammars(), useful_grammars(operator=True)),
    st.lists(st.sampled_from("abcd?"), max_size=8).map(" ".join),
    st.sampled_from(["panic", "phrase", "global"]),
)
def test_recovery_ends(rules, text, recovery):
    read, is_sentence = study(plain(rules)), reference.tree_count(rules, tuple(text.split())) > 0
    for method in ("ll1", "slr1", "lalr1", "operator"):
        if read.main.analysis.belongs_to(method) and (method, recovery) != ("operator", "panic"):
            result = parse(read, method, text, recovery, trace=True)
            assert bool(result.errors or result.notes) != is_sentence
            assert all(each.start + each.length <= len(text) for each in result.errors)


@given(small_grammars, st.sampled_from(WORDS))
def test_global_correction_makes_the_fewest_edits(rules, word):
    def distance(first, second):
        row = list(range(len(second) + 1))
        for number, letter in enumerate(first, 1):
            above, row = row, [number]
            for index, other in enumerate(second):
                row.append(min(above[index + 1] + 1, row[-1] + 1, above[index] + (letter != other)))
        return row[-1]

    read, language = study(plain(rules)), reference.sentences(rules, 8)
    assume(read.main.analysis.belongs_to("lalr1") and set(word) <= set(read.main.grammar.names))
    fewest = min((distance(word, each) for each in language), default=9)
    assume(fewest <= 4)
    assert len(parse(read, "lalr1", " ".join(word), "global").errors) == fewest


@given(small_grammars)
def test_sentences_come_shortest_first(rules):
    read = study(plain(rules))
    found = [tuple(read.main.grammar.names[each] for each in sentence) for sentence in sentences(read, 12)]
    assert len(set(found)) == len(found)
    assert [len(each) for each in found if len(each) <= 5] == sorted(map(len, reference.sentences(rules, 5)))[:12]
    assert all(each in reference.sentences(rules, 5) for each in found if len(each) <= 5)


@pytest.mark.parametrize("method", ["ll1", "lalr1"])
def test_deep_and_long_input(method):
    read = study((ROOT / "examples" / "json.gram").read_text())
    module = generated(read, method)
    for text, depth in (("[" * 20_000 + "]" * 20_000, 40_000), ("[" + "1," * 20_000 + "1]", 3)):
        assert max(level for _, level in module["parse"](text).walk()) == depth
        assert max(level for _, level in parse(read, method, text).trees[0].walk(read.view(method).helpers)) == depth
    with pytest.raises(module["ParseError"], match=r"too deeply|ends too soon"):
        module["parse"]("[" * 300_000)


def test_a_table_that_loops_is_stopped():
    with pytest.raises(LimitExceeded, match="without reading"):
        parse(study("S -> A S x | B y\nA -> ε\nB -> ε"), "lalr1", "y")


@pytest.mark.parametrize("method", ["ll1", "lalr1", "operator"])
def test_a_users_text_stays_data_in_generated_code(method):
    text = (
        "%token x /\"\"\"\\\\|'''/\n<__import__ os> -> '\"\"\"); boom(' <a b> | '$name\\n'\n<a b> -> x | , "
        "<a-b>\n<a-b> -> '#'"
    )
    module = generated(study(text), method)
    for sample in ('"""); boom( """\\', "$name\n", '"""); boom( , #'):
        assert module["parse"](sample).symbol == "<__import__ os>"


@given(useful_grammars(), st.lists(st.sampled_from("abcd"), max_size=5))
def test_a_generated_lalr_parser_expects_just_what_can_come(rules, word):
    read = study(plain(rules))
    assume(not read.main.analysis.lalr1.contested)
    text = " ".join(each for each in word if each in read.main.grammar.names)
    module, errors = generated(read, "lalr1"), parse(read, "lalr1", text, "none").errors
    if errors:
        with pytest.raises(module["ParseError"]) as caught:
            module["parse"](text)
        assert caught.value.expected == sorted(read.main.grammar.names[each] for each in errors[0].expected)


def test_nonassoc_holds_with_f_and_g():
    read = study("%nonassoc <\nE -> E < E | n")
    module = generated(read, "operator", functions=True)
    assert [accepts(module, each) for each in ("n < n", "n < n < n")] == [True, False]
    assert "cannot be chained" in parse(read, "operator", "n < n < n", functions=True).errors[0].message
