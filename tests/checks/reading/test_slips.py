import pytest

import grammar_lang
from grammar_lang.text import apply_edits
from support import findings, squiggles, unmark


@pytest.mark.parametrize(
    ("code", "marked", "mended"),
    [
        ("undefined-symbol", "<stmt> ::= <stmt> x | «<stnt>» y | z", "<stmt> ::= <stmt> x | <stmt> y | z"),
        ("undefined-symbol", "<a> ::= x | «<empty>»", "<a> ::= x | ε"),
        ("undefined-symbol", "%token NUM\nexpr -> NUM | «NUN» expr", "%token NUM\nexpr -> NUM | NUM expr"),
        ("undefined-symbol", "expr -> term + «exrp» | term\nterm -> x", "expr -> term + expr | term\nterm -> x"),
        ("undefined-symbol", "Expr -> ( «expr» ) | x", "Expr -> ( Expr ) | x"),
        ("undefined-symbol", "E -> T «T'»\nT -> x", "E -> T T\nT -> x"),
        ("undefined-symbol", "%start «progam»\nprogram -> x", "%start program\nprogram -> x"),
        ("glued-symbols", "S -> «aSb» | c", "S -> a S b | c"),
        ("glued-symbols", "S -> «aSb» | «ab»", "S -> a S b | a b"),
        ("glued-symbols", "E -> «TE'»\nE' -> +«TE'» | ε\nT -> id", "E -> T E'\nE' -> +T E' | ε\nT -> id"),
        ("glued-symbols", "E -> «E-T» | T\nT -> id", "E -> E - T | T\nT -> id"),
        ("glued-symbols", "expr -> «expr-term» | term\nterm -> id", "expr -> expr - term | term\nterm -> id"),
        ("glued-symbols", "S -> «iEtS» | «iEtSeS» | a\nE -> b", "S -> i E t S | i E t S e S | a\nE -> b"),
        ("glued-symbols", "S -> «0S1» | «SS» | «Sa» | ε", "S -> 0 S 1 | S S | S a | ε"),
        ("glued-symbols", "A -> «+|-»", "A -> + | -"),
        ("glued-symbols", "S = A.\nA = «+.»", "S = A.\nA = + ."),
        ("doubtful-terminator", "S -> id = E «;»\nE -> n", "S -> id = E ';'\nE -> n"),
        ("doubtful-head", "S -> a B\n«B b»", "S -> a B\nB -> b"),
        ("doubtful-head", "S -> a B\n«B - b»", "S -> a B\nB -> b"),
        ("doubtful-head", "s : a b\n  «b :» c", "s : a b\nb : c"),
        ("doubtful-head", "S ->\n«id =» n", "S ->\nid '=' n"),
        ("doubtful-symbol", "S -> a S | «e»", "S -> a S | ε"),
        ("doubtful-symbol", "S -> a S | «^»", "S -> a S | ε"),
        ("doubtful-symbol", "S -> a S | «null»", "S -> a S | ε"),
        ("doubtful-symbol", "S -> a|b«||»c", "S -> a|b|ε|c"),
        ("doubtful-symbol", "S -> a S | «∈»", "S -> a S | ε"),
        ("doubtful-symbol", "E -> «λ» x . E | x", "E -> 'λ' x . E | x"),
        ("doubtful-symbol", "D -> 0 | 1 | «...» | 4", "D -> 0 | 1 | 2 | 3 | 4"),
        ("doubtful-symbol", "%left -\nE -> E «−» E | - E | n", "%left -\nE -> E - E | - E | n"),
        ("doubtful-symbol", "E -> n | E «//» E", "E -> n | E '//' E"),
        ("doubtful-symbol", "e : n «{ $$ = $1; }» ;", "e : n  ;"),
        ("doubtful-symbol", "%ebnf\nE -> n «+» E | n", "%ebnf\nE -> n '+' E | n"),
        ("doubtful-symbol", "S -> A «B»\nA -> a", "S -> A 'B'\nA -> a"),
        ("glued-symbols", "S -> a S b | «ab»", "S -> a S b | a b"),
        ("glued-symbols", "S -> 0 S 1 | «01»", "S -> 0 S 1 | 0 1"),
        ("glued-symbols", "S -> «ab» | «ba»", "S -> a b | b a"),
        ("glued-symbols", "pair -> p pair q | «pq»", "pair -> p pair q | p q"),
        ("glued-symbols", "S -> «aS» | b", "S -> a S | b"),
        ("glued-symbols", "T -> «id-id» | -id", "T -> id - id | -id"),
        ("doubtful-terminator", "S -> a ; | b «;»", "S -> a ; | b ';'"),
        ("doubtful-symbol", "S -> E «#»\nE -> a", "S -> E '#'\nE -> a"),
        ("doubtful-symbol", "A -> a «#» b | c", "A -> a '#' b | c"),
        ("doubtful-symbol", "S -> a S «/» b / ε", "S -> a S | b | ε"),
        ("doubtful-symbol", "S -> a «(* two *)»", "S -> a /* two */"),
        ("doubtful-symbol", "E -> E + n «(1)»\nE -> n (2)", "E -> E + n # (1)\nE -> n # (2)"),
        ("doubtful-symbol", "S -> a S | «\\epsilon»", "S -> a S | ε"),
        ("doubtful-symbol", "e : n «{ add(); }»", "e : n "),
        ("looks-like-ebnf", 'n = d, «{» d } ;\nd = "0" ;', '%ebnf\nn = d { d } ;\nd = "0" ;'),
        ("looks-like-ebnf", "<s> ::= if <s> «[» else <s> ] | x", "%ebnf\n<s> ::= if <s> [ else <s> ] | x"),
        ("end-marker", "S -> a «$»", "S -> a"),
        ("looks-like-ebnf", "L -> x (, x)«*»", "%ebnf\nL -> x ( ',' x)*"),
        ("looks-like-ebnf", "E -> T «{» + T }\nT -> ( E ) | n", "%ebnf\nE -> T { '+' T }\nT -> '(' E ')' | n"),
        ("looks-like-ebnf", "S -> 'if' c «[» 'else' c ]", "%ebnf\nS -> 'if' c [ 'else' c ]"),
        ("looks-like-ebnf", "S -> «(» a | b ) c", "%ebnf\nS -> ( a | b ) c"),
        ("unused-token", "%token a «b» /b+/\nS -> a", "%token a\nS -> a"),
        ("unused-token", "%left «+»\nS -> a", "S -> a"),
        ("syntax-error", "T -> T «->» T | n", "T -> T '->' T | n"),
    ],
)
def test_a_slip_is_marked_and_its_first_fix_mends_it(code, marked, mended):
    edits = dict.fromkeys(edit for finding in squiggles(marked, code) for edit in finding.fixes[0].edits)
    assert apply_edits(unmark(marked)[0], edits) == mended
    assert findings(mended, code) == []


@pytest.mark.parametrize(
    "text",
    [
        "E -> id | num | Else | If | End | Set | NUM | EOF | ID | isEmpty\nS -> E\nI -> S\nD -> I\nN -> D\n%start N",
        "S -> e E s\nE -> x",
        "number -> NUMBER | INT",
        "Digit -> digit",
        "stmt -> If | while x\nIf -> if x then stmt",
        "list -> item-a | list , x-y",
        "%token a\nS -> a | error | '+' +",
        "%left op\n%token n\nE -> E op E | n",
        "S -> a ;\nS -> b",
        "S -> ( a ) ;\nS -> b ;",
        "E -> E+E | E*E | (E) | a[E] | {E} | n",
        "R -> R * | R '|' R | ( R ) | a",
        "P -> ( | )",
        "stmt -> x = y # stmt\n",
        "stmt :\n    label : stmt\n  | x",
    ],
)
def test_no_doubt_about_ordinary_grammars(text):
    conflicts = ("shift-reduce", "reduce-reduce")
    assert [each.message for each in findings(text, targets="lalr1") if each.code not in conflicts] == []


@pytest.mark.parametrize(
    ("code", "marked"),
    [
        ("undefined-symbol", "%token a\nS -> a «b» «b»"),
        ("undefined-symbol", "S -> a %prec «HIGH»"),
        ("doubtful-symbol", "%ebnf\nS -> «[a-z]» 'x'"),
        ("doubtful-symbol", "D -> «'a'..'z'»"),
        ("doubtful-symbol", "%ebnf\nS -> 'a' | «#x20 | #x9»"),
        ("doubtful-symbol", '%token PLUS «"+"»\nS -> PLUS "+"'),
        ("invalid-declaration", "%token «S»\nS -> 'a'"),
        ("invalid-declaration", "%left +\n%right «+»\nS -> +"),
        ("invalid-declaration", "%start S\n«%start» S\nS -> a"),
        ("invalid-declaration", "S -> a %prec «S»"),
        ("unreachable", "S -> a\n«A» -> b\nA -> c"),
        ("unproductive", "«L» -> L x | L y"),
        ("unproductive", "S -> a | A\n«A» -> B x\n«B» -> B y"),
        ("cycle", "S -> «A» | a\nA -> S"),
        ("cycle", "S -> «S S» | a | ε"),
        ("duplicate-alternative", "S -> a + | b\nS -> «a '+'»"),
        ("duplicate-alternative", "%ebnf\nS -> (a | b | «a»)*"),
        ("nullable-repetition", "%ebnf\nS -> «A*» b\nA -> a | ε"),
    ],
)
def test_where_a_finding_sits(code, marked):
    assert squiggles(marked, code)


@pytest.mark.parametrize(
    "text",
    [
        "S -> d S | e",
        "S -> e S | e",
        "S -> a S | A | e\nA -> ε",
        "E -> n O n\nO -> + | ^",
        "value -> [ value ] | null",
        "E -> E||n | n",
    ],
)
def test_terminals_that_only_look_like_the_empty_string(text):
    assert findings(text, "doubtful-symbol") == []


def test_a_rule_behind_a_glued_name_is_neither_called_unreachable_nor_deleted():
    text = "S -> AB\nA -> a\nB -> b"
    assert [each.code for each in findings(text)] == ["glued-symbols"]
    with pytest.raises(grammar_lang.GrammarError, match="glued"):
        grammar_lang.fix(text, "remove-useless")


@pytest.mark.parametrize(
    "text",
    [
        "S -> a S | b | c | d | cab | bad | add",
        "S -> i S | d | id",
        "card -> 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10",
        "word -> skip | s | k | i | p | a | b | c",
        "operand -> ax | bx | cc",
    ],
)
def test_words_that_happen_to_be_spelled_with_terminals(text):
    assert findings(text, "glued-symbols") == []
