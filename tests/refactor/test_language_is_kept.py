"""On random grammars in random notations, each refactoring reads back, keeps the sentences and reaches its aim."""

import re
from functools import cache, lru_cache
from itertools import pairwise

from hypothesis import assume, given, settings
from hypothesis import strategies as st

import grammar_lang
import support.rules
from grammar_lang.assists import actions_at
from grammar_lang.editing.draft import Refused
from grammar_lang.text import Span, apply_edits
from support import findings, reference
from support.strategies import grammars, plain, written

# Each test asks several times about one text.
study, rules_in = lru_cache(4)(support.study), lru_cache(4)(support.rules.rules_in)


def same_language(text, result):
    assert sorted(re.findall(r"note\d+\.", result)) == sorted(re.findall(r"note\d+\.", text))
    assert not re.search(r"(?<!\r)\n" if "\r" in text else "\r", result)
    assert reference.sentences(rules_in(result), 5) == reference.sentences(rules_in(text), 5)
    return rules_in(result)


def rewritten(text, name, may_refuse="That would give", rule=None):
    try:
        return same_language(text, grammar_lang.fix(text, name, rule=rule))
    except grammar_lang.GrammarError as refusal:
        assert re.search(may_refuse, str(refusal))
        assume(False)


texts = grammars(terminals="ab+").filter(reference.useful).flatmap(written)


@given(texts)
def test_left_factor(text):
    result = set(rewritten(text, "left-factor", "still begin alike"))
    openers = [(head, body[0]) for head, body in result if body]
    assert len(set(openers)) == len(openers)


@given(texts)
def test_remove_left_recursion(text):
    assert not reference.self_deriving(reference.useful(rewritten(text, "remove-left-recursion")), alone=False)


@given(texts)
def test_remove_epsilon(text):
    result = rewritten(text, "remove-epsilon")
    start = result[0][0]
    assert {head for head, body in result if not body} <= {start}
    assert (start, ()) not in result or all(start not in body for _, body in result)


@given(texts)
def test_remove_cycles(text):
    assert not reference.self_deriving(reference.useful(rewritten(text, "remove-cycles")), alone=True)


@given(texts)
def test_remove_useless(text):
    result = rewritten(text, "remove-useless")
    assert sorted(reference.useful(result)) == sorted(result)


@given(texts, st.sampled_from("ABC"))
def test_inline(text, name):
    assume({name, f"<{name}>"} & set(reference.heads(rules_in(text))))
    result = rewritten(text, "inline", "is recursive", name)
    assert not {name, f"<{name}>"} & {symbol for head, body in result for symbol in (head, *body)}


@given(texts)
def test_to_operator(text):
    result = reference.useful(rewritten(text, "to-operator", "That would give|holds the empty string"))
    heads = set(reference.heads(result))
    assert all(body and not any(heads.issuperset(pair) for pair in pairwise(body)) for _, body in result)


@given(grammars(terminals="abcdef").filter(reference.useful).flatmap(written))
def test_to_ll1(text):
    result = rewritten(text, "to-ll1", "still be in conflict|ambiguous|That would give")
    assert reference.ll1_conflicts(reference.useful(result)) == 0


def choices(items, most):
    sequences = st.lists(items, min_size=1, max_size=3).map(" ".join)
    return st.lists(sequences, min_size=1, max_size=most).map(" | ".join)


def constructs(items):
    return st.builds(str.format, st.sampled_from(["( {} )", "[ {} ]", "{{ {} }}", "( {} )+"]), choices(items, 2))


ebnf_items = st.recursive(st.sampled_from("aabbcdSA"), constructs, max_leaves=3)


@settings(max_examples=settings().max_examples // 3)
@given(choices(ebnf_items, 2), choices(ebnf_items, 2))
def test_the_way_to_ll1_through_ebnf(first, second):
    text = f"%ebnf\nS -> {first} | e A # note1.\nA -> {second} | f\n"
    for finding in findings(text, targets="ll1")[:2]:
        for action in actions_at(study(text, "ll1"), finding.span, [finding]):
            if "LL(1)" in action.title or "(removes" in action.title:
                try:
                    result = same_language(text, apply_edits(text, action.edits()))
                except Refused as refusal:
                    assert re.search("still be in conflict|ambiguous", str(refusal))
                else:
                    assert "LL(1)" not in action.title or reference.ll1_conflicts(reference.useful(result)) == 0


@given(texts, st.data())
def test_every_refactoring_of_the_editor(text, data):
    tokens = [token for rule in study(text).document.rules for token in rule.tokens]
    first = data.draw(st.integers(0, len(tokens) - 1))
    span = Span(tokens[first].start, tokens[first : first + data.draw(st.integers(1, 4))][-1].end)
    for action in actions_at(study(text), span, findings(text, "duplicate-alternative")):
        try:
            same_language(text, apply_edits(text, action.edits()))
        except Refused as refusal:
            assert "read as something else" not in str(refusal)


@given(
    st.sampled_from(["a*", "(a b)+", "(a | b c)+", "[a | S]", "{ a (b | c)* }", "(a | b)", "(a b?)"]),
    st.sampled_from(["ll1", "lalr1"]),
)
def test_expanding_ebnf(construct, target):
    text = f"%ebnf\n%target {target}\nS -> c {construct} | d # note1.\n"
    place = text.index(construct)
    (action,) = (each for each in actions_at(study(text), Span(place, place), []) if each.title.startswith("Expand"))
    result = apply_edits(text, action.edits())
    same_language(text, result)
    assert f"c {construct} |" not in result


def groupings(rules, head, tokens):
    """Every tree of the tokens, with brackets around each operation."""
    return trees_by(tuple(rules))(head, tokens)


@lru_cache(1)
def trees_by(rules):
    @cache
    def trees(symbol, tokens):
        bodies = [body for head, body in rules if head == symbol]
        if not bodies:
            return [symbol] if tokens == (symbol,) else []
        return [parts if len(parts) > 1 else parts[0] for body in bodies for parts in sequences(body, tokens)]

    @cache
    def sequences(body, tokens):
        if not body:
            return [] if tokens else [()]
        return [
            (first, *rest)
            for cut in range(1, len(tokens) - len(body) + 2)
            for rest in sequences(body[1:], tokens[cut:])
            for first in trees(body[0], tokens[:cut])
        ]

    return trees


def climb(tokens, levels):
    """What yacc makes of the tokens, by precedence climbing. None if %nonassoc forbids them."""
    tokens = [*tokens, None]
    rank = {name: (number, kind) for number, (kind, names) in enumerate(levels) for name in names}

    def expression(waiting):
        token = tokens.pop(0)
        tree = (token, expression(rank[token])) if token == "p" else token
        while tokens[0]:
            number, kind = rank[tokens[0]]
            if number == waiting[0] and kind == "nonassoc":
                raise SyntaxError
            if number < waiting[0] or (number == waiting[0] and kind == "left"):
                break
            operator = tokens.pop(0)
            tree = (tree, operator) if operator == "q" else (tree, operator, expression((number, kind)))
        return tree

    try:
        return expression((-1, ""))
    except SyntaxError:
        return None


@settings(max_examples=settings().max_examples // 5)
@given(
    st.permutations("abpq"), st.lists(st.sampled_from(["left", "right", "nonassoc", "same"]), min_size=4, max_size=4)
)
def test_stratify_keeps_the_trees(order, kinds):
    levels = []
    for name, kind in zip(order, kinds, strict=True):
        if kind == "same" and levels:
            levels[-1][1].append(name)
        else:
            levels.append((kind.replace("same", "left"), [name]))
    rules = [("E", tuple(body)) for body in ("EaE", "EbE", "pE", "Eq", "n")]
    result = grammar_lang.fix(plain(rules, levels), "stratify")
    assert "%" not in result
    stratified = rules_in(result)
    for tokens in reference.sentences(rules, 6):
        assert groupings(stratified, "E", tokens) == [tree for tree in [climb(tokens, levels)] if tree]
