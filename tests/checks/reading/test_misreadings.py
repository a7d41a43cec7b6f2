"""Text that reads without an error, but not as its author meant it."""

import pytest

from grammar_lang import checks
from grammar_lang.notations import read
from grammar_lang.text import apply_edits
from support import TEXTBOOK, corpus, each_corpus_grammar, findings, format_edits, productions, squiggles, study, unmark


def doubts(text):
    return [each.message for each in checks.runner.doubts(study(text))]


def assert_mended(code, marked, mended):
    found = squiggles(marked, code)
    text = unmark(marked)[0]
    assert len(doubts(text)) == len(found)
    assert apply_edits(text, [edit for each in found for edit in each.fixes[0].edits]) == mended
    assert doubts(mended) == []
    for fix in found[0].fixes[1:]:
        assert found[0].message not in doubts(apply_edits(text, fix.edits))


@pytest.mark.parametrize(
    ("marked", "mended"),
    [
        ("op -> * | / | «//» | %", "op -> * | / | '//' | %"),
        ("rel -> = | «#» | < | >", "rel -> = | '#' | < | >"),
        ("rel -> «#» | =", "rel -> '#' | ="),
        ("rel -> =  |  «#»  |  <=", "rel -> =  |  '#'  |  <="),
        ("rel -> =\t|\t«#»\t| in | not in", "rel -> =\t|\t'#'\t| in | not in"),
        ("op -> * | «//» | div | modulo", "op -> * | '//' | div | modulo"),
        ("op -> * | «//» | # | %", "op -> * | '//' | '#' | %"),
        ("op -> * | «//» | %  # the strong ones", "op -> * | '//' | %  # the strong ones"),
        ("op -> * | «//» # floor division", "op -> * | '//' # floor division"),
        ("op -> = | «//=» | %=", "op -> = | '//=' | %="),
        ("op -> =\n  | «#»\n  | <", "op -> =\n  | '#'\n  | <"),
        ("op -> a|«#»|b", "op -> a| '#' |b"),
        ("<op> ::= <a> | «#» | <b c>\n<a> ::= a\n<b c> ::= b", "<op> ::= <a> | '#' | <b c>\n<a> ::= a\n<b c> ::= b"),
        ("T' -> * n T' | «//» n T' | ε", "T' -> * n T' | '//' n T' | ε"),
        ("exp -> n | - exp | «#» exp", "exp -> n | - exp | '#' exp"),
        ("S -> «#» E #\nE -> a", "S -> '#' E '#'\nE -> a"),
        ("S -> «#» | 0 S 0 | 1 S 1", "S -> '#' | 0 S 0 | 1 S 1"),
        ("S -> A «#» B\nA -> a\nB -> b", "S -> A '#' B\nA -> a\nB -> b"),
        ("E -> n | ( n «#» E )", "E -> n | ( n '#' E )"),
        ("E->n|E«#»T|T\nT->n", "E->n|E '#' T|T\nT->n"),
        ("bool -> «#t» | #f", "bool -> '#t' | '#f'"),
        ("line -> text | «#include» file", "line -> text | '#include' file"),
    ],
)
def test_a_sign_that_starts_a_comment(marked, mended):
    assert_mended("doubtful-symbol", marked, mended)


@pytest.mark.parametrize(
    "comment",
    [
        "# empty",
        "// epsilon",
        "# ε",
        "#nothing",
        "# no more items",
        "# the list may be empty | or not",
        "# | separates the choices here",
        "# TODO: a list",
        "# list -> ε",
        "// (empty)",
        "# ---",
        "#########",
        "# see http://example.org/#list",
        "// e.g. f()",
        "   # list",
    ],
)
def test_a_real_comment_after_a_bar(comment):
    assert doubts(f"list -> item list | {comment}\nitem -> n") == []
    assert doubts(f"list -> {comment}\n  | item list\nitem -> n") == []


@pytest.mark.parametrize(
    "written",
    ["{e}", "{ e }", "{ε}", "{eps}", "{epsilon}", "{empty}", "(empty)", "[Empty]", "(ε)", "(e)", "{λ}", "{null}"],
)
def test_the_empty_string_in_brackets(written):
    assert_mended("doubtful-symbol", f"L -> x R\nR -> , x R | «{written}»", "L -> x R\nR -> , x R | ε")


@pytest.mark.parametrize(
    ("marked", "mended"),
    [
        ("R -> ',' x R\nR -> «{e}»", "R -> ',' x R\nR -> ε"),
        ("S -> i S X | a\nX -> e S | «{e}»", "S -> i S X | a\nX -> e S | ε"),
        ("S -> { S } S | «{e}»", "S -> { S } S | ε"),
        ("""T -> a T"\n«T"» -> c T" | d""", """T -> a T"\nT'' -> c T'' | d"""),
        ("""T -> n | a «T"» | b T"\nT" -> c""", """T -> n | a T'' | b T''\nT" -> c"""),
        ("""T -> a T”\n«T”» → c T” | d""", """T -> a T”\nT'' → c T'' | d"""),
        ("""T -> a T"\n«T"»->c T"|d""", """T -> a T"\nT''->c T''|d"""),
    ],
)
def test_other_signs(marked, mended):
    assert_mended("doubtful-symbol", marked, mended)


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("statement_list", "statement list"),
        ("statementList", "statement list"),
        ("statement-list", "statement  list"),
        ("<statement list>", "statement list"),
        ("StatementList", "Statement List"),
        ("statement_list", "stmt list"),
        ("id_list", "id list"),
        ("formal_parameter_list", "formal parameter list"),
        ("expression", "expr"),
        ("expression", "exp"),
        ("expr", "expression"),
        ("Expression", "Expr"),
        ("<expression>", "expr"),
        ("statements", "stmts"),
        ("statement_list", "stmt_list"),
        ("var_decl", "variable_declaration"),
    ],
)
def test_a_name_that_is_split_or_shortened(name, typed):
    text = f"S -> {name} . | begin {{}} end\n{name} -> n | n , n"
    assert_mended("undefined-symbol", text.format(f"«{typed}»"), text.format(name))
    assert f"`{name}`" in doubts(text.format(typed))[0]


@pytest.mark.parametrize(
    ("marked", "mended"),
    [
        ("name_list -> «name list» , name | name", "name_list -> name_list , name | name"),
        ("expression -> «expr» + n | n", "expression -> expression + n | n"),
        ("S -> - «prim»\nprimary -> n", "S -> - primary\nprimary -> n"),
        ("S -> a «else part»\nelse_part -> else a | ε", "S -> a else_part\nelse_part -> else a | ε"),
        ("%token id\nS -> «id list»\nid_list -> id", "%token id\nS -> id_list\nid_list -> id"),
        ("%token n\nS -> «expr»\nexpression -> n", "%token n\nS -> expression\nexpression -> n"),
    ],
)
def test_other_names(marked, mended):
    assert_mended("undefined-symbol", marked, mended)
    assert findings(unmark(marked)[0], "unreachable") == []


@pytest.mark.parametrize(
    "text",
    [
        "stmt -> a |  # assignment\n  b | # stmt\n  c",
        "stmt -> # stmt\n  a | b",
        "S -> a # | b",
        "S -> A b # A\nA -> a",
        "e -> {e} | (e) | n",
        "set -> { e } | { }",
        "S -> if (e) S | (e) | a",
        "F -> ( e ) | n",
        "%token e\nS -> {e} | e",
        "%ebnf\nS -> {e} | a",
        "block -> {} | { block }",
        'S -> a"b"c | "("S")" | a" "b',
        "S -> primary_key | x\nprimary_key -> primary key ( id ) | ε",
        "S -> if id then S else_stmt | do stmt\nelse_stmt -> else stmt | ε\nstmt -> x",
        "S -> order_by | ORDER BY x\norder_by -> x",
        "S -> print_expr\nprint_expr -> print expr\nexpr -> n",
        "stmt_list -> stmt | stmt_list ; stmt",
        "S -> var variable | func function | num number\nvariable -> x\nfunction -> y\nnumber -> z",
        "parameter -> param id | ref id",
        "expression -> exp ( expression ) | EXPR | n",
        "S -> select selection | term terminator\nselection -> x\nterminator -> y",
    ],
)
def test_what_only_looks_like_a_slip(text):
    assert doubts(text) == []


@pytest.mark.parametrize("path", sorted(TEXTBOOK.glob("*.gram")), ids=lambda path: path.stem)
def test_no_doubt_about_the_textbook(path):
    assert doubts(path.read_text(encoding="utf-8")) == []


@each_corpus_grammar
def test_no_doubt_about_the_corpus(name):
    assert doubts(corpus(name)) == []


@pytest.mark.parametrize("sign", ['"', "”", "“", "″", "''"])
@pytest.mark.parametrize(
    "text",
    [
        "T -> a T'\nT' -> b T@ | ε\nT@ -> c T' | d",
        "T -> (T@)|T'\nT'->a\nT@->c",
        "1. T -> a T@\n2. T@ -> c",
        "%start T@\nT@ -> a T@ b T@\nT'' -> c",
        'T -> "+" T@  # a "remark"\nT@ -> c',
        "T -> T'@\nT''' -> c",
        "<t> ::= a <t>@\n<t>@ ::= c",
    ],
)
def test_a_quote_that_is_left_open_after_a_name_is_a_double_prime(text, sign):
    plain, typed = study(text.replace("@", "''")), study(text.replace("@", sign))
    assert typed.main.grammar.productions == plain.main.grammar.productions
    assert typed.document.written_names == plain.document.written_names
    assert doubts(typed.document.text) == []


def test_quotes_that_pair_up_stay_a_literal_and_keep_their_warning_when_formatted():
    text = 'T -> n | a T" | b T"'
    assert productions(text) == ["T -> n", 'T -> a T " | b T"']
    assert len(doubts(apply_edits(text, format_edits(read(text))))) == 1


def test_a_comment_that_takes_the_closing_bracket_is_named_beside_the_error():
    assert squiggles("%ebnf\nrel -> ('=' | «#» | '<')", "doubtful-symbol")


def test_a_terminal_that_lacks_its_first_quote_is_an_error():
    assert_mended("syntax-error", 'S -> «if"» S | x', 'S -> "if" S | x')
