import pytest
from hypothesis import given
from hypothesis import strategies as st

from grammar_lang.notations import read
from support import findings, productions, squiggles, unmark
from support.strategies import grammars, written

TWO_RULES = ["S -> a A", "A -> b", "A -> ε"]


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"S {sign} a A\nA {sign} b | ε"
            for sign in ("->", "→", "⟶", "-->", "=>", "::=", ":", "=", ":=", "–>", "⇒", "\uf0e0")
        ),
        *(
            f"S -> a A\nA -> b | {empty}"
            for empty in ("ϵ", "ɛ", "λ", "𝜀", "%empty", "''", '""', "“”", "", "eps", "EPSILON")
        ),
        "S->a A\nA->b|",
        "S\n  : a A\n  ;\nA\n  : b\n  | /* nothing */\n  ;",
        "S : a A ; A : b | ;",
        "S = a A. A = b | .",
        "S -> a\n     A\nA -> b |\n     ε",
        "S -> a A\nA -> b\nA -> ε",
        "  S : a A\nA : b |",
        "S : a A ;\n    A : b | ;",
        "%%\nS -> a A # one\n// two\nA -> /* three\nX -> y */ b |\n%%\n",
        "\ufeffS\xa0->\u2003a\u200b A\r\nA -> b ∣ ε\r\n\x1a",
        "S -> a A\rA -> b | ε",
        "(1) S -> a A\n(2) A -> b\n3. A -> ε",
        "• S -> a ε A\n• A -> b | ε",
        "%type <x> S\n%start S;\nS -> a A\nA -> b |",
    ],
)
def test_notations(text):
    assert productions(text) == TWO_RULES
    assert findings(text, targets="lalr1") == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("E' -> + E’ | E′ x | E'' y", ["E' -> + E'", "E' -> E' x", "E' -> E'' y"]),
        ("E‘ -> + E‘ | ‘x’", ["E‘ -> + E‘", "E‘ -> ‘x’"]),
        ("<a  b> ::= <a b>x|⟨a b⟩", ["<a  b> -> <a  b> x", "<a  b> -> <a  b>"]),
        ("<a>::=<a>+<a>| <<a>", ["<a> -> <a> + <a>", "<a> -> < <a>"]),
        ("E -> E < E | E > E", ["E -> E < E", "E -> E > E"]),
        ("E->E<=E|E||E|(E)|[E,E]| ↑E", ["E -> E <= E", "E -> E || E", "E -> ( E )", "E -> [ E , E ]", "E -> ↑ E"]),
        ("A->+A|E%T", ["A -> + A", "A -> E % T"]),
        ("S -> + '+' \"+\" ‘+’ “+”", ["S -> + + + + +"]),
        ("S -> 'if' if", ["S -> 'if' 'if'"]),
        ("%token if\nS -> 'if' if", ["S -> 'if' if"]),
        ("S -> 'S' S", ["S -> 'S' S"]),
        (r"S -> '\'' ''' '\x41' A '\n'", [r"S -> '\'' '\'' '\x41' '\x41' '\n'"]),
        ("S -> a ; b . c", ["S -> a ; b . c"]),
        ("S -> a ; ;", ["S -> a ;"]),
        ("S -> L = R\n     x := y", ["S -> L = R x := y"]),
        ("S -> a\nb == c", ["S -> a b == c"]),
        ("S -> a $", ["S -> a '$'"]),
        ("S -> eps a | eps\neps -> b", ["S -> eps a", "S -> eps", "eps -> b"]),
        ("S -> eps a | eps", ["S -> eps a", "S -> ε"]),
        ("वाक्य -> संज्ञा 式 a-b 1", ["वाक्य -> संज्ञा 式 a-b 1"]),
        ("é -> e\u0301 identiﬁer identifier", ["é -> é identiﬁer identiﬁer"]),
        ("e: '('e')' | e'+'e", ["e -> '(' e ')'", "e -> e '+' e"]),
        ("%left |\nR -> R '|' R", ["R -> R | R"]),
    ],
)
def test_symbols(text, expected):
    assert productions(text) == expected
    assert read(text).problems == ()


@given(grammars(terminals="ab+("), st.data())
def test_any_notation_reads_as_the_rules_it_was_written_from(rules, data):
    document = read(data.draw(written(rules)))
    symbols = document.symbols
    found = [
        (
            rule.head.value.strip("<>"),
            tuple(symbols.first_token[each].value.strip("<>") for each in symbols.shape(alternative)),
        )
        for rule in document.rules
        for alternative in rule.alternatives
    ]
    assert (found, document.problems) == (rules, ())


def test_directives():
    declarations = read(
        "%target LL(1), slr LALR\n%token id /[a-z/#]+/i + / num /\\d+\\// # c\n%skip / +/\n%left * /\n%expect "
        '2\n%accept ""\nS -> a'
    ).declarations
    assert declarations.problems == []
    assert declarations.targets == ["ll1", "slr1", "lalr1"]
    assert [each.pattern for each in declarations.patterns.values()] == ["(?i)[a-z/#]+", r"\d+\/"]
    assert [each.token.text for each in declarations.tokens.values()] == ["id", "+", "/", "num"]
    assert [each.pattern for each in declarations.skips] == [" +"]
    assert declarations.expected["expect"].number == 2


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("B -> b «'c d»", "Close it"),
        ("B -> b «->» c", "quote it: `'->'`"),
        ('B -> "\\" | "]«"»', "backslash"),
        ("B -> b «%prec»", "needs a terminal"),
        ("B -> b %prec b «c»", "must end its alternative"),
        ("B -> b «%emtpy»", "`%empty`"),
        ("B -> b «%left» c", "first on its line"),
        ("B -> b «/* c»", "`*/`"),
        ("B -> b «\x07»", "U+0007"),
        ("B -> b «\ufffd»", "encoding"),
        ("«B b ->» c", "one name"),
        ("B -> b\n«->» c", "use `|`"),
        ("B -> b\n«ε» -> c", "another name"),
        ("B -> b\n«%lfet» +", "`%left`"),
        ("B -> b\n«%union» { int x; }", "`.y`"),
        ("B -> b\n«%start»", "`%start program`"),
        ("B -> b\n%expect «many»", "one number"),
        ("B -> b\n%target «ll2»", "lalr1"),
        ("B -> b\n%skip «/(/»", "regular expression"),
        ("B -> b\n%skip «/a»", "End it with `/`"),
        ("%expect 0\n«B»", "`B -> …`"),
        ("B -> b\n%expect 0\n«| c»", "no rule"),
        ("%ebnf\nB -> «(» b", "Add `)`"),
        ("%ebnf\nB -> ( b «]»", "Write `)`"),
        ("%ebnf\nB -> b «,» c", "`','`"),
        ("%ebnf\nB -> b | «*» c", "quote it"),
    ],
)
def test_a_broken_statement_gets_one_message_and_costs_nothing_else(line, advice):
    marked = f"S -> B C\n{line}\nC -> x y | x z\n"
    (error,) = squiggles(marked, "syntax-error")
    assert advice in error.message
    assert [each.code for each in findings(unmark(marked)[0], targets="ll1")] == ["syntax-error", "ll1-conflict"]


def test_conflicts_behind_a_broken_start_rule_still_show():
    assert [each.code for each in findings("S -> E 'x\nE -> E + E | n", targets="lalr1")] == [
        "syntax-error",
        "shift-reduce",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "#JSGF V1.0;\ngrammar hello;\npublic <greet> = (hello | hi);",
        "#ABNF 1.0 UTF-8;\n$root = a | b;",
        "@trailer '''\nvoid f();\n'''\nstart: a",
        "file[mod_ty]: a=[statements] ENDMARKER",
        "start: e=expr NEWLINE { ast.Expression(e) }\nexpr: NAME",
        "sum: a=term '+' b=term { a + b }\nterm: NUMBER",
    ],
)
def test_foreign_formats_get_one_finding(text):
    assert [each.code for each in findings(text)] == ["foreign-format"]


def test_braces_as_terminals_are_not_foreign():
    assert findings("block: { stmts }\nstmts: x=y | f(x)", targets="lalr1") == []


@pytest.mark.parametrize("text", ["", "\n\n", "# only a comment", "%target ll1"])
def test_a_file_without_rules_says_how_to_begin(text):
    assert [each.code for each in findings(text)] == ["no-rules"]
