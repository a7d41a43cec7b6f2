import pytest

import grammar_lang
from grammar_lang.notations import read
from grammar_lang.refactor.rename import rename
from grammar_lang.text import apply_edits
from support import bison, findings, format_edits, needs, productions, squiggles

EVERYTHING = r"""
%{ const char *s = "%}"; /* %} */ %}
%union value { struct { int a; } b; }
%code requires { char c = '}'; }
%define api.prefix {calc_}
%token <std::map<int, a->b>> NUM 258 "number" PLUS _("+") MINUS
%token END 0 "end"
%left "+" '+' ;
%type <b> a.b-c
%printer { show($$); } <*> a.b-c
%expect 0
%glr-parser
%%
a.b-c[result]: a.b-c[left] "+" term { $result = $left; /* } */ puts("}"); } // }
   | <b>{ mid(); }[m] MINUS { two(); } { three(); }
   ; | error ';' { } ;;
term: NUM %prec '+' '\'' %dprec 1
other: %empty { }
%term LATE;
term: '+' "-" LATE other
%%
int main() { rule: ';'
"""


def test_everything_that_bison_allows():
    assert productions(EVERYTHING, "g.y") == [
        "a.b-c -> a.b-c PLUS term",
        "$@1 -> ε",
        "$@2 -> ε",
        "a.b-c -> $@1 MINUS $@2",
        "a.b-c -> error ';'",
        r"term -> NUM '\''",
        "other -> ε",
        """term -> '+' "-" LATE other""",
    ]
    assert findings(EVERYTHING, path="g.y") == []
    assert format_edits(read(EVERYTHING, "g.y")) == []


@needs("bison")
@pytest.mark.parametrize(
    "source",
    [
        "%%\ns: { a(); } 'x' 'y' | 'x' 'z' | { b(); } 'x';",
        "%token a\n%%\ns: a | 'a' | \"a\";",
        "%no-default-prec\n%left '+' '*'\n%%\ne: e '+' e | e '*' e %prec '*' | 'n';",
        '%token P "+"\n%left P\n%%\ne: e "+" e | \'n\';',
    ],
)
def test_subtle_files_against_bison(source):
    assert bison.ours(grammar_lang.analyze(source, path="g.y")["lalr1"]) == bison.figures(source)


@needs("bison")
@pytest.mark.skipif(not bison.EXAMPLES, reason="Bison's examples are not installed")
def test_bisons_own_examples():
    for path in bison.EXAMPLES:
        source = path.read_text(encoding="utf-8")
        header = ["--header"] if "api.header.include" in source else []
        assert bison.ours(grammar_lang.analyze(source, path=path.name)["lalr1"]) == bison.figures(source, *header), path
        assert [each.message for each in findings(source, path=path.name) if each.severity.label != "hint"] == [], path


def test_a_conflict_sits_on_the_mid_rule_action_that_causes_it():
    (conflict,) = squiggles("%%\ns: «{ a(); }» 'x' 'y' | 'x' 'z';", "shift-reduce", path="g.y")
    assert conflict.severity.label == "error"
    assert "the mid-rule action `{ a(); }`" in conflict.message


def test_a_squiggle_leaves_the_final_action_out():
    assert squiggles("%%\ne: «e '+' e» {\n  add();\n} | 'n';", "shift-reduce", path="g.y")


@pytest.mark.parametrize(
    "marked",
    [
        "%%\ns: t «{ f(»\n  ;\nt: 'x';",
        "%%\ns: t «+» t;\nt: 'x';",
        "%%\ns: t «%prec»;\nt: 'x';",
        "«s»: 'x';",
        "%%\ns: 'x';\n«t» 'y';",
    ],
)
def test_one_error_for_one_slip(marked):
    assert squiggles(marked, None, path="g.y")[0].code == "syntax-error"


def test_rename_follows_a_name_into_declarations_and_actions():
    text = "%type <v> e\n%%\ns: e { $$ = $e + @e.x + $<v>[e] + $ee; } | 'x' e[y] t[e] { f($e); };\ne: 'n';\nt: ;"
    document = read(text, "g.y")
    assert apply_edits(text, rename(document, document.symbols.named("e"), "a.b")) == (
        "%type <v> a.b\n%%\ns: a.b { $$ = $[a.b] + @[a.b].x + $<v>[a.b] + $ee; } | 'x' a.b[y] t[e] { f($e); "
        "};\na.b: 'n';\nt: ;"
    )


def test_a_refactoring_leaves_actions_where_they_are():
    fixed = grammar_lang.fix("%%\ns: 'a' 'b' | 'a' | 'c' { f(); } ;\n%%\nx", "left-factor", path="g.y")
    assert fixed == "%%\ns: 'a' s_tail | 'c' { f(); } ;\ns_tail: 'b' | %empty ;\n%%\nx"
    with pytest.raises(grammar_lang.GrammarError, match="action"):
        grammar_lang.fix("%%\ns: 'a' 'b' { f($1); } | 'a';", "left-factor", rule="s", path="g.y")


def test_types_follow_the_rules_that_come_and_go():
    text = "%type <i> e u\n%left '+'\n%%\ne: e '+' e | 'n';\nu: 'u';\n"
    assert grammar_lang.fix(text, "stratify", path="g.y").startswith("%type <i> e e1 u\n%%")
    assert grammar_lang.fix(text, "remove-useless", path="g.y").startswith("%type <i> e\n")


def test_an_explicit_end_of_input_conflicts_with_the_implicit_one():
    (conflict,) = squiggles("%token END 0\n%%\ns: 'a' END | «'a'»;", "shift-reduce", path="g.y")
    assert "shift for `s -> 'a' • END`." in conflict.message
