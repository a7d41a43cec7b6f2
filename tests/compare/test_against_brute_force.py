"""`diff` on random pairs, against every sentence up to a length."""

from unittest.mock import patch

from hypothesis import given, settings
from hypothesis import strategies as st

from grammar_lang import diff
from grammar_lang.compare import aimed, sentences
from support import reference
from support.strategies import grammars, plain, useful_grammars

LONGEST = 5
fewer = settings(max_examples=settings().max_examples // 3)


@st.composite
def near_pairs(draw):
    """Two grammars that differ by a slip, or by a rewrite that keeps the language."""
    old = draw(useful_grammars(terminals="ab"))
    new, heads = list(old), reference.heads(old)
    for _ in range(draw(st.integers(1, 2))):
        at = draw(st.integers(0, len(new) - 1))
        head, body = new[at]
        cut, symbol = draw(st.integers(0, len(body))), draw(st.sampled_from([*heads, "a", "b"]))
        fresh = f"N{len(new)}"
        inlined = [(head, body[:cut] + inner + body[cut + 1 :]) for own, inner in new if (own,) == body[cut : cut + 1]]
        changes = [
            [(head, body[:cut] + body[cut + 1 :])],
            [(head, (*body[:cut], symbol, *body[cut:]))],
            [(head, body), (head, body[::-1])],
            [(head, body[::-1])],
            [(head, (*body[:cut], fresh)), (fresh, body[cut:])],
            inlined or [(head, body)],
        ]
        new[at : at + 1] = draw(st.sampled_from(changes))
    return old, new


def check(old, new, least_checked=LONGEST):
    # The search need not go further than the reference does.
    with patch.object(sentences, "MOST_STEPS", 20_000), patch.object(aimed, "_STEPS_A_SEARCH", 10_000):
        result = diff(plain(old), plain(new))
    languages = reference.sentences(old, LONGEST), reference.sentences(new, LONGEST)
    sides = ((result["only_old"], old, new, languages), (result["only_new"], new, old, languages[::-1]))
    for witness, own, other, (ours, theirs) in sides:
        if ours - theirs:
            assert len(witness) == min(map(len, ours - theirs))
        if witness is not None:
            assert reference.tree_count(own, witness) and not reference.tree_count(other, witness)
    assert (result["same"] is False) == (result["only_old"] is not None or result["only_new"] is not None)
    assert result["same"] is not None or result["checked_length"] >= least_checked


@fewer
@given(near_pairs())
def test_grammars_that_are_much_alike(pair):
    check(*pair)


@fewer
@given(grammars(terminals="ab"), grammars(terminals="ab"))
def test_any_two_grammars(old, new):
    check(old, new)


@fewer
@given(near_pairs())
def test_the_aimed_search_alone_finds_the_shortest(pair):
    with patch.object(sentences, "LONGEST_CHECKED", 0):
        check(*pair, least_checked=0)
