"""What actions look like after a refactoring, and which are refused."""

import pytest

import grammar_lang
from grammar_lang.assists import REFACTORINGS, actions_at
from grammar_lang.editing.draft import Draft, Refused
from grammar_lang.editing.merging import are_interchangeable, is_free_of_code, reaches_code, with_symbol_replaced
from grammar_lang.editing.option import Option, distinct
from grammar_lang.editing.rewriter import edits_for
from grammar_lang.editing.substitution import substituted
from grammar_lang.text import Span, apply_edits
from support import study, unmark

UNION = "%union { int n; double d; char *s; }\n"
VARIANT = '%language "c++"\n%define api.value.type variant\n'


def fixed(text, name="inline", rule="x"):
    return grammar_lang.fix(text, name, rule=rule, path="g.y")


def rules(text):
    return text.partition("%%\n")[2].strip()


def drafted(text):
    draft = Draft(study(text, path="g.y"))
    return draft, draft.document.symbols.named


def printed(draft):
    return apply_edits(draft.document.text, edits_for(draft))


@pytest.mark.parametrize(
    ("top", "outer", "inner", "wanted"),
    [
        ("", "x 'c' { f($2, \"$2\"); /* $2 */ }", "'a' 'b'", "'a' 'b' 'c' { f($3, \"$2\"); /* $2 */ }"),
        ("", "x { f($1); }", "'(' 'a' ')' { $$ = $2; }", "'(' 'a' ')' { f($2); }"),
        ("", "x { $$ = 2 * $1; }", "'a' 'b' { $$ = $1 + $2; }", "'a' 'b' { $$ = 2 * ($1 + $2); }"),
        ("", "x", "'a' { $$ = f($1); }", "'a' { $$ = f($1); }"),
        ("", "x { f(&$1); }", "'a' { $$ = 1; }", "'a' { int x_value = 1; f(&x_value); }"),
        ("", "x { f(t); }", "'a' { int t = 1; g(t); }", "'a' { { int t = 1; g(t); } f(t); }"),
        ("", "x { f(); }", "'a' { if (p) break; g(); }", "'a' { do { if (p) break; g(); } while (0); f(); }"),
        ("", "x { f($1); }", "'a' { $$ += 1; }", "'a' { int x_value = $1; x_value += 1; f(x_value); }"),
        ("", "x 'b'[n] { f($n); }", "'a'[n] { g($n); }", "'a'[n] 'b'[n2] { g($n); f($n2); }"),
        ("", "x { m(); } 'b' { f(); }", "'a' { g(); }", "'a' { g(); m(); } 'b' { f(); }"),
        ("", "'a' { m(); } x", "%empty", "'a' { m(); } { }"),
        ("", "'a' x { f(@2); }", "'b'", "'a' 'b' { f(@2); }"),
        ("", "x { f($0, $1); }", "'a' 'b' { $$ = $2; }", "'a' 'b' { f($0, $2); }"),
        (UNION + "%type <s> x", "x { f($1); }", "'a' { $$ = g(); }", "'a' { char *x_value = g(); f(x_value); }"),
        (UNION + "%type <d> x", "x { f($1 / 2); }", "'a' { $$ = 1; }", "'a' { double x_value = 1; f(x_value / 2); }"),
        (
            UNION + "%type <n> x",
            "x { m(); } 'b' { f($1); }",
            "'a' { $$ = g(); }",
            "'a' { $<n>$ = g(); } { m(); } 'b' { f($<n>2); }",
        ),
        (
            '%{\n#include "value.h"\n%}',
            "x { f($1); }",
            "'a' { $$ = 1; }",
            "'a' { YYSTYPE x_value = 1; f(x_value); }",
        ),
        (
            "%define api.value.type union\n%type <double> x",
            "x { m(); } 'b' { f($1); }",
            "'a' { $$ = g(); }",
            "'a' <double>{ $$ = g(); } { m(); } 'b' { f($2); }",
        ),
        (VARIANT + "%type <int> s 'a'", "'a' x", "'b' { g(); }", "'a' 'b' { g(); $$ = $1; }"),
        (VARIANT + "%type <int> s x 'a'", "x 'a' | 'b' { f(); }", "%empty", "'a' { } | 'b' { f(); }"),
        (
            "",
            "x { m(); } 'b' | '(' s { f($2); }",
            "'a' { $$ = g(); }",
            "'a' { $$ = g(); } { m(); } 'b' { $$ = $2; } | '(' s { f($2); }",
        ),
        ('%language "Java"', "x 'c' { f($1, $2); }", "'a' 'b' { $$ = $2; }", "'a' 'b' 'c' { f($2, $3); }"),
    ],
)
def test_inlining_joins_the_actions(top, outer, inner, wanted):
    assert rules(fixed(f"{top}\n%%\ns: {outer} ;\nx: {inner} ;\n")) == f"s: {wanted} ;"


@pytest.mark.parametrize(
    ("top", "outer", "inner", "reason"),
    [
        ("", "'a' x", "'b' { f($0); }", r"`\$0`, which reaches below"),
        ("", "x y ; y: 'c' { f($0); }", "'a' 'b'", "under `y` reaches below"),
        ("", "x z ; z: y ; y: 'c' { f($0); }", "'a' 'b'", "under `z` reaches below"),
        ("", "x", "'a' { YYBACKUP(1, 2); }", "`YYBACKUP`"),
        ("%glr-parser", "x", "'a' %dprec 1", "`%dprec`"),
        ("%glr-parser", "x", "%?{ ok() } 'a'", r"`%\?"),
        ("%{\n#define SKIP yyclearin\n%}", "x 'b'", "'a' { SKIP; }", "`yyclearin` through `SKIP`"),
        ("", "x 'b'", "'a' { YYACCEPT; }", "only after more input"),
        ("", "x 'b' | error", "'a' { YYERROR; }", "error recovery"),
        ("", "x 'b' | 'c' x", "'a' { static int n; n++; }", "`static`"),
        ("", "x 'b' | 'c' x", "'a' { again: if (f()) goto again; }", "label `again`"),
        (
            "%define api.value.type union\n%type <long> x",
            "x | 'b' { $<long>$ = 1; } 'c'",
            "'a'",
            "no symbol would have",
        ),
        ("", "x { f($7); }", "'a'", "no single symbol"),
        ("%destructor { free($$); } x", "x 'b' { f($1); }", "'a'", "`%destructor`"),
        ("%{\n#define YYLLOC_DEFAULT(a, b, c)\n%}", "x 'c' { f(@1); }", "'a' 'b'", "`YYLLOC_DEFAULT`"),
        ('%language "Java"', "x { f($1); }", "'a' { $$ = g(); }", "in Java"),
        ("%{\npackage main\n%}", "x { f() }", "'a' { g() }", "in Go"),
    ],
)
def test_what_cannot_be_carried_is_refused_with_its_reason(top, outer, inner, reason):
    with pytest.raises(grammar_lang.GrammarError, match=reason):
        fixed(f"{top}\n%%\ns: {outer} ;\nx: {inner} ;\n")


def test_a_change_of_timing_is_told():
    def remarks(body):
        read = study(f"%%\ns: {body} ;\nx: 'a' {{ f(); }} ;\n", path="g.y")
        place = read.document.rules[1].span.start
        (offer,) = (each for each in actions_at(read, Span(place, place), []) if each.title == "Inline x everywhere")
        return len(REFACTORINGS["inline"](read, read.document.symbols.named("x")).remarks), offer.remark()

    assert remarks("x 'b'") == (1, "the result runs an action of x later")
    assert remarks("'b' x") == (0, "")


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_layout_and_untouched_alternatives_stay(newline):
    text = (
        "%%\ns\n  : x 'b'\n    {\n      f($2); // two\n    }\n  |   'c'  {  g( $1 ) ; }\n  ;\nx: 'a' 'a' { h(); } ;\n"
    )
    wanted = "%%\ns\n  : 'a' 'a' 'b'\n    {\n      h();\n      f($3); // two\n    }\n  |   'c'  {  g( $1 ) ; }\n  ;\n"
    assert fixed(text.replace("\n", newline)) == wanted.replace("\n", newline)


def test_declarations_forget_a_deleted_rule_and_keep_the_rest():
    top = UNION + "%type <n> s <d> x\n%destructor { f(); } <s> x\n%printer { g(); } x\n"
    result = fixed(top + "%%\ns: 'a' { $$ = 1; } ;\nx: 'b' { $$ = 2; } ;\n", "remove-useless")
    assert result == UNION + "%type <n> s\n%destructor { f(); } <s>\n%%\ns: 'a' { $$ = 1; } ;\n"


def test_left_factoring_keeps_a_shared_action_and_moves_the_others():
    shared = fixed("%%\ns: 'a' 'b' { f($1); } | 'a' { f($1); } ;\n", "left-factor", "s")
    assert rules(shared) == "s: 'a' s_tail { f($1); } ;\ns_tail: 'b' | %empty ;"
    text = UNION + "%type <n> s 'b'\n%%\nt: s { g($1); } ;\ns: 'a' 'b' { $$ = f($2); } | 'a' { $$ = 0; } ;\n"
    moved = fixed(text, "left-factor", "s")
    assert "%type <n> s s_tail 'b'\n" in moved
    assert moved.endswith("s: 'a' s_tail { $$ = $2; } ;\ns_tail: 'b' { $$ = f($1); } | %empty { $$ = 0; } ;\n")


def test_an_extracted_part_hands_on_one_value():
    def extracted(action):
        text, (span,) = unmark(f"{UNION}%token <d> A B C\n%%\ns: «A B» C {action} ;\n")
        (offer,) = (each for each in actions_at(study(text, path="g.y"), span, []) if each.title.startswith("Extract"))
        return apply_edits(text, offer.edits())

    assert extracted("{ f($2, $3); }").endswith(
        "%type <d> s_part\n%%\ns: s_part C { f($1, $2); } ;\ns_part: A B { $$ = $2; } ;\n"
    )
    with pytest.raises(Refused, match="more values"):
        extracted("{ f($1, $2); }")


def test_the_action_of_an_empty_rule_goes_where_it_is_left_out():
    result = fixed("%%\ns: 'a' x { f($2); } ;\nx: 'b' | { $$ = 7; } ;\n", "remove-epsilon")
    assert rules(result) == "s: 'a' x { f($2); } | 'a' { f(7); } ;\nx: 'b' ;"


def test_trees_with_actions_keep_their_shape():
    with pytest.raises(grammar_lang.GrammarError, match="another order"):
        fixed("%%\nx: x 'a' { f(); } | 'b' ;\n", "remove-left-recursion")


def test_references_follow_their_words():
    draft, named = drafted("%%\nt: s { g($1); } ;\ns: 'a' { m($1); } 'b' { $$ = $3; } | 'c' 'd' ;\n")
    first, second = draft[named("s")]
    a, action, b = first.words
    draft[named("s")] = [first.saying((a, b, action)), second.saying(reversed(second.words))]
    assert printed(draft).endswith("s: 'a' 'b' { m($1); } { $$ = $2; } | 'd' 'c' { $$ = $2; } ;\n")
    assert draft.remarks == ["runs a mid-rule action of s later: only after the symbols that follow it are read"]
    for option, reason in [(first.saying((a, action)), "value of `'b'`"), (Option((a, b)), "would be lost")]:
        draft[named("s")] = [option, second]
        with pytest.raises(Refused, match=reason):
            printed(draft)


def test_a_rule_can_be_substituted_into_itself():
    draft, named = drafted("%%\ns: s s 'a' { $$ = f($1, $2); } | 'b' { $$ = 1; } ;\n")
    pair, leaf = draft[named("s")]
    once = substituted(draft, pair, 1)[0]
    draft[named("s")] = [substituted(draft, once, 0)[1], leaf]
    assert "s: 'b' s s 'a' 'a' { int s_value = f($2, $3); $$ = f(1, s_value); }" in printed(draft)


def test_only_the_same_code_is_merged():
    draft, named = drafted(
        UNION + "%type <n> w\n%%\ns: x { f($x); } | y | z | w | u ;\nx: x 'a' { g($1); } | 'b' ;\n"
        "y: 'b' | y[n] 'a' { g( $n ); /* same */ } ;\nz: z 'a' { g($2); } | 'b' ;\nw: w 'a' { g($1); } | 'b' ;\n"
        "u: v ;\nv: 'c' { h(); } | 'c' { h(); } | 'c' { k(); } ;\n"
    )
    s, x, y, u, v = map(named, "sxyuv")
    assert [are_interchangeable(draft, x, named(other)) for other in "yzw"] == [True, False, False]
    assert len(distinct(draft[v])) == 2
    assert (is_free_of_code(draft, u), reaches_code(draft, u), is_free_of_code(draft, v)) == (True, True, False)
    draft[s] = [with_symbol_replaced(draft, each, x, y) for each in draft[s]]
    assert "s: y { f($1); } | y |" in printed(draft)


def test_a_value_that_default_actions_pass_up_is_used():
    draft, named = drafted("%%\ns: x y { f($1); } ;\nx: z y ;\nz: 'a' ;\ny: 'b' ;\n")
    assert [is_free_of_code(draft, named(each)) for each in "xzy"] == [False, False, True]
    assert not reaches_code(draft, named("x"))
