import pytest

from grammar_lang.parsing.driver import parse
from grammar_lang.parsing.handles import possible_handles
from grammar_lang.parsing.run import CannotParse
from support import study, textbook


def run(name, method, text, **options):
    return parse(study(name if "->" in name else textbook(name)), method, text, trace=True, **options)


def bracketed(node):
    if node.children is None:
        return node.text
    inner = " ".join(map(bracketed, node.children))
    return f"({inner})" if len(node.children) > 1 else inner


def test_predictive_trace():
    steps = run("expr-ll1", "ll1", "id + id * id").steps
    assert [each.action.replace(" -> ", "->") for each in steps if "->" in each.action] == [
        *(
            "E->T E'",
            "T->F T'",
            "F->id",
            "T'->ε",
            "E'->+ T E'",
            "T->F T'",
            "F->id",
            "T'->* F T'",
            "F->id",
            "T'->ε",
            "E'->ε",
        )
    ]
    assert steps[1] == ("$ E' T", "id + id * id $", "T -> F T'")
    assert steps[-1] == ("$", "$", "accept")


def test_backtracking_trace():
    assert [each.action for each in run("backtrack", "backtrack", "c a d").steps] == [
        *("try S -> c A d", "match c", "try A -> a b", "match a", "fail at d: wanted b; go back"),
        *("try A -> a", "match a", "match d", "accept"),
    ]


@pytest.mark.parametrize("method", ["backtrack", "ll1"])
def test_left_recursion_is_refused(method):
    with pytest.raises(CannotParse, match="left-recursive"):
        run("expr-left", method, "id")


def test_shift_reduce_trace():
    assert run("expr-left", "slr1", "id * id").steps[3:6] == [
        ("0 T 2", "* id $", "shift 7"),
        ("0 T 2 * 7", "id $", "shift 5"),
        ("0 T 2 * 7 id 5", "$", "reduce F -> id"),
    ]


def test_conflicts_are_settled_as_in_yacc_and_it_says_so():
    result = run("if-unfactored", "lalr1", "i b t i b t a e a")
    assert bracketed(result.trees[0]) == "(i b t (i b t a e a))"
    assert "as in yacc" in result.notes[0]


@pytest.mark.parametrize("functions", [False, True])
def test_operator_precedence_trace(functions):
    steps = run("operators", "operator", "id * ( id ^ id ) - id / id", functions=functions).steps
    handles = [each.action.partition("reduce ")[2] for each in steps if "reduce" in each.action]
    assert handles == ["id", "id", "id", "E ^ E", "( E )", "E * E", "id", "id", "E / E", "E - E"]
    assert steps[1] == ("$ ⋖ id", "* ( id ^ id ) - id / id $", "id ⋗ *: reduce id")


@pytest.mark.parametrize("method", ["operator", "lalr1"])
@pytest.mark.parametrize(
    ("grammar", "text", "tree"),
    [
        ("%left &\n%right not\nE -> E & E | not E | a | b | c", "a & not b & c", "((a & (not b)) & c)"),
        ("%left -\n%right NEG\nE -> E - E | - E %prec NEG | n", "- n - - n", "((- n) - (- n))"),
    ],
)
def test_unary_operators(method, grammar, text, tree):
    assert bracketed(run(grammar, method, text).trees[0]) == tree


@pytest.mark.parametrize(
    ("text", "errors"),
    [
        ("", [("missing operand", "inserted `id`")]),
        (") id", [("unmatched `)`", "dropped it")]),
        *((text, [("missing operator", "inserted `+`")]) for text in ("id id", "id ( id )", "( id ) id")),
        ("( id", [("missing `)`", "popped `(`")]),
        ("id +", [("missing right operand of `+`", "reduced it all the same")]),
        ("( )", [("missing expression between `(` and `)`", "reduced it all the same")]),
        ("id + )", [("missing right operand of `+`", "reduced it all the same"), ("unmatched `)`", "dropped it")]),
    ],
)
def test_operator_precedence_errors(text, errors):
    result = run("operators", "operator", text)
    assert [(each.message, each.repair) for each in result.errors] == errors
    assert result.trees


@pytest.mark.parametrize(
    ("text", "messages"), [("a b c b d", []), ("a b d", ["illegal `d`"]), ("a b c e", ["missing `d`"])]
)
def test_a_handle_is_judged_by_the_nearest_production(text, messages):
    errors = run("S -> a b | x b d | a b c b d | a b c d e | y c e", "operator", text).errors
    assert [each.message for each in errors] == messages


def test_the_possible_handles():
    matrix = study(textbook("operators")).main.analysis.operator.matrix
    handles, endless = possible_handles(matrix, 100)
    assert ([matrix.grammar.spell(each) for each in handles], endless) == (
        ["+", "-", "*", "/", "^", "id", "( )"],
        False,
    )


def test_the_operator_parser_says_when_it_accepts_too_much():
    grammar = "S -> a A b | c B d\nA -> ( B ) | x\nB -> ( A ) | y"
    assert run(grammar, "operator", "a ( y ) b").notes == []
    result = run(grammar, "operator", "a ( x ) b")
    assert (result.errors, "not in the grammar's language" in result.notes[0]) == ([], True)


def test_earley_shows_two_trees():
    assert {bracketed(each) for each in run("E -> E + E | n", "earley", "n + n + n").trees} == {
        "((n + n) + n)",
        "(n + (n + n))",
    }


STATEMENTS = "%token id /[a-z]+/\nP -> S P | ε\nS -> id = E ;;\nE -> id | ( E )"


@pytest.mark.parametrize(
    ("method", "recovery"),
    [(method, recovery) for method in ("ll1", "lalr1") for recovery in ("panic", "phrase", "global")]
    + [("earley", "phrase"), ("backtrack", "global")],
)
def test_the_parse_goes_on_to_the_next_error(method, recovery):
    text = "a = ;\nb = c;\nd = (e;\n"
    result = run(STATEMENTS, method, text, recovery=recovery)
    assert [(text.count("\n", 0, each.start) + 1, each.message) for each in result.errors] == [
        (1, "unexpected `;`; expected `id` or `(`"),
        (3, "unexpected `;`; expected `)`"),
    ]
    assert result.trees


def test_error_productions():
    result = run("%token id /[a-z]+/\nP -> P S | ε\nS -> id = id ';' | error ';'", "lalr1", "a = = b; c = d; = e;")
    assert [each.repair for each in result.errors] == ["shifted `error`, and skipped 2 tokens"] * 2
    assert [leaf.text for leaf in result.trees[0].leaves()] == ["", ";", "c", "=", "d", ";", "", ";"]


def test_global_correction_can_mend_before_the_error():
    result = run("S -> a x x x | b y y y", "ll1", "a y y y", recovery="global")
    assert [each.repair for each in result.errors] == ["replaced `a` by `b`"]


def test_the_lexer_takes_the_longest_match_then_plain_text():
    result = run("%token id /[a-z]+/\n%skip / |#.*/\nS -> 'if' id <= id", "ll1", "if iffy<=x # note")
    assert [leaf.text for leaf in result.trees[0].leaves()] == ["if", "iffy", "<=", "x"]
    assert [each.message for each in run("S -> a", "ll1", "a ?!").errors] == ["`?!` is no token of this grammar"]


def test_the_operator_trace_marks_where_the_handle_begins():
    stacks = [each.stack for each in run("operators", "operator", "id + ( id * id )").steps]
    assert {"$ ⋖ E + ⋖ ( ⋖ E * E", "$ ⋖ E + ⋖ ( E ≐ )"} <= set(stacks)


def test_the_trace_shows_the_input_as_typed_until_it_is_repaired():
    steps = run("S -> a b c", "ll1", "a x b").steps
    assert [(each.input, each.action) for each in steps[1:4]] == [
        ("a x b $", "match a"),
        ("x b $", "error: dropped `x`"),
        ("b $", "match b"),
    ]


@pytest.mark.parametrize("recovery", ["phrase", "global", "none"])
@pytest.mark.parametrize(
    ("method", "grammar", "text"),
    [
        ("earley", "%nonassoc <\nE -> E < E | n", "n < n < n n"),
        ("backtrack", "%left a\nS -> A a b | a a c\nA -> a", "a a c c"),
    ],
)
def test_a_method_without_precedence_does_not_blame_what_only_precedence_forbids(method, grammar, text, recovery):
    (error,) = run(grammar, method, text, recovery=recovery).errors
    assert error.start == len(text) - 1


def test_nor_does_earleys_method_blame_what_only_a_priority_forbids():
    subject = study('start: a "x" "y" | b "x" "z"\na.2: "n"\nb: "n"', path="g.lark")
    assert [each.start for each in parse(subject, "earley", "nxzz").errors] == [3]
