"""What `convert --to lark` writes, judged by Lark."""

import random
import re

import lark
import pytest

from grammar_lang.notations import WRITERS, convert, read
from grammar_lang.notations.lark import overlaps, trial
from grammar_lang.syntax.characters import quoted

ATOMS = [
    *r"""a b 1 . " ' \" \' \\ \/ \. \n \t \d \w \s \x2e \x5c \x22 \x2f \x31 \x61 \x20 \x0a \x7c \u002a \U0000002b
    \056 \0 é \xe9 [\x2d\x5d] [a\x2dz] [\x5ea] [^\x5c"] [\\"] [/] []a] [(] [\1] \1 \2 (?P=n) (?(1)a|b) \N{DOT_ABOVE}
    a{\x31} (?#x) (?i:A) \b # \#""".replace("_", "@").split(),
    " ",
    "\t",
]
ALPHABET = "ab1.\"'\\/\n\t |*+-]^zé(#A\0\1"


def exported(text, path=""):
    grammar, notes = convert(read(text, path), WRITERS["lark"])
    return grammar, "\n".join(notes)


def accepts(parser, text):
    try:
        parser.parse(text)
    except lark.UnexpectedInput:
        return False
    return True


def random_regex(rng, depth=2):
    if not depth or rng.random() < 0.3:
        return rng.choice(ATOMS).replace("@", " ") + rng.choice(["", "", "", "+", "?"])
    shape = rng.choice(["{}{}", "{}{}", "{}|{}", "({}){}", "(?P<n>{}){}", "(?:{}){}"])
    return shape.format(random_regex(rng, depth - 1), random_regex(rng, depth - 1))


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_random_expressions_match_what_they_matched():
    rng = random.Random(7)
    tried = matched = 0
    for _ in range(500):
        source = rng.choice(["", "", "", "(?x)", "(?a)"]) + random_regex(rng)
        text = f"%token t /{source}/{rng.choice(['', '', 'i', 's'])}\nS -> t"
        document = read(text)
        if document.problems or len(document.declarations.patterns) != 1:
            continue
        (pattern,) = document.declarations.patterns.values()
        if overlaps.can_match_nothing(pattern.pattern):
            continue
        written = (
            lark.Lark(convert(document, WRITERS["lark"]).text, parser="lalr").get_terminal("T").pattern.to_regexp()
        )
        joined = re.compile(f"(?P<OTHER>(?P<n>~))|(?P<T>{written})")  # as Lark's lexers join them
        firsts = overlaps.first_characters(pattern.pattern)
        tried += 1
        for sample in [*ALPHABET, *("".join(rng.choices(ALPHABET, k=rng.randint(2, 3))) for _ in range(300))]:
            before, after = pattern.match(sample), joined.match(sample)
            assert (before and before.group()) == (after and after.group()), (text, sample)
            if before:
                matched += 1
                assert sample[0] in firsts, (text, sample)
    assert tried > 200
    assert matched > 2000


def test_random_literals_match_themselves():
    rng = random.Random(7)
    for _ in range(100):
        value = "".join(rng.choices("a\\\"'/n x2é\n\x07\u200b", k=rng.randint(1, 4)))
        grammar, _ = exported(f"%skip /~/\nS -> {quoted(value)}")
        assert accepts(lark.Lark(grammar, parser="lalr"), value), value


@pytest.mark.parametrize(
    ("text", "good", "bad"),
    [
        ("%token t /[\\x2d\\x5d]/\nS -> t", "]", "a"),
        ("%token t /\\x2e/\nS -> t", ".", "a"),
        ("%token t /([ab])x\\1/\n%token u /([cd])x\\1/\nS -> t u", "axa dxd", "axa dxc"),
        ("%token t /a*/\nS -> t b", "aab", "b"),
        ("%skip /[ ,]*/\nS -> a b", "a, b", "a;b"),
        ("%token nl /\\n/\nS -> a nl b", "a \n b", "a b"),
        ("S -> a '\\n' b", "a \n b", "a b"),
    ],
)
def test_lark_gives_the_same_answers(text, good, bad):
    grammar, _ = exported(text)
    for options in trial.SETUPS.values():
        parser = lark.Lark(grammar, **options)
        assert (accepts(parser, good), accepts(parser, bad)) == (True, False), options


@pytest.mark.parametrize(
    ("rules", "verb", "sample"),
    [
        ("%token id /[a-z]+/\nS -> 'if' id | id '=' id", "reject", "if if"),
        ("%token id /[a-z]+/\nS -> 'if' id", "reject", "ifx"),
        ("%token hex /[a-f]+/ word /[a-z]+/\nS -> word", "reject", "abc"),
        ("%token word /[a-zA-Z_]+/ hex /[a-f0-9]+/\nS -> hex | word word", "accept", "ab1"),
        ("S -> '=' '=' | a '=='", "reject", "=="),
        ("%nonassoc <\nE -> E < E | n", "reject", "n < n < n"),
    ],
)
def test_each_setup_that_fails_a_test_is_named(rules, verb, sample):
    grammar, notes = exported(f'{rules}\n%{verb} "{sample}"')
    (line,) = [each for each in notes.splitlines() if "will differ" in each]
    assert f'`"{sample}"`' in line
    for setup, options in trial.SETUPS.items():
        differs = accepts(lark.Lark(grammar, **options), sample) != (verb == "accept")
        assert differs == (f"`{setup}`" in line or line.startswith("Lark"))


def test_tokens_that_begin_alike_are_named_without_a_test():
    assert "`id` and `'if'`" in exported("%token id /[a-z]+/\nS -> 'if' id")[1]
    assert "`int` and `real`" in exported("%token int /\\d+/ real /-?\\d*\\.\\d+/\nS -> int real")[1]
    assert "`<` and `<=`" in exported("S -> < | <=")[1]


def test_no_difference_is_claimed_where_there_is_none():
    assert "differ" not in exported('%token n /[0-9]+/\nS -> n | ( S )\n%accept "(1)"\n%reject "("')[1]


def test_a_skip_that_lark_refuses_is_named_and_not_changed():
    grammar, notes = exported("%skip /a*b*/\nS -> c")
    assert "%ignore /a*b*/" in grammar
    assert "Mend `/a*b*/`" in notes


def test_an_expression_that_backtracks_does_not_hang(monkeypatch):
    monkeypatch.setattr(trial, "SECONDS", 1)
    assert "did not finish" in exported(f'%token t /(a+)+b/\nS -> t\n%reject "{"a" * 60}"')[1]


def test_several_start_symbols():
    source = "%start a b\n%%\na: 'x'; b: 'y';"
    grammar, notes = exported(source, "g.y")
    assert "`a` and `b`" in notes
    assert lark.Lark(grammar, start=["a", "b"]).parse("y", start="b").data == "b"
    assert "one start symbol" in convert(read(source, "g.y"), WRITERS["gram"])[1][-1]
