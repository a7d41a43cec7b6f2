"""If gram is content, Bison is."""

import shutil
import subprocess
from pathlib import Path

import pytest

from grammar_lang.editing.vetting import vetted
from grammar_lang.notations import WRITERS, convert
from grammar_lang.text import apply_edits
from support import bison, findings, needs, slips, study, unmark

TYPED = "%union { int n; char *s; }\n%token <n> N\n"
BISON = '%require "3.2"\n'
REFERENCE, VALUE = "invalid-reference", "invalid-value"
SYNTAX, DECLARATION, OLD = "error syntax-error", "invalid-declaration", "warning discouraged-spelling"
# The place of the one finding, what it is, and what its first fix leaves in that line.
SLIPS = [
    ("%%\ns: 'a' 'b' { f(«$3»); } ;", f"error {REFERENCE}", None),
    ("%%\ns: 'a' { f(«@2»); } 'b' ;", f"error {REFERENCE}", None),
    ("%%\ns: 'a'[left] { f(«$lefty»); } ;", f"error {REFERENCE}", "f($left)"),
    ("%token N\n%%\ns: N N { f(«$N»); } ;", f"error {REFERENCE}", "f($1)"),
    ("%token N\n%%\ns: N[n] { f(«$N».x); } ;", f"error {REFERENCE}", "f($n.x)"),
    ("%token a.b\n%%\ns: a.b { f(«$a».b); } ;", f"error {REFERENCE}", "f($[a.b])"),
    ("%token N\n%%\ns: { f(«$N»); } N ;", f"error {REFERENCE}", None),
    ("%%\ns: 'a' { «$».x = 1; } ;", f"error {REFERENCE}", None),
    ("%token N\n%%\ns: N[n] N { f(«$N»); } ;", f"warning {REFERENCE}", "f($2)"),
    ("%%\ns: 'a' { «$» = 1; /* $ */ f(\"$9\"); } ;", f"warning {REFERENCE}", None),
    ("%destructor { f(«$»1); } 'a'\n%%\ns: 'a' ;", f"warning {REFERENCE}", None),
    (TYPED + "%%\ns: N { «$$» = $1; } ;", f"error {VALUE}", "%type <n> s\n%%"),
    (TYPED + "%token <s> S\n%%\ns: N S { «$$» = $2; } ;", f"error {VALUE}", "%type <s> s\n%%"),
    (TYPED + "%%\ns: N { f(); } N { f(«$2»); } ;", f"error {VALUE}", "f($3)"),
    (TYPED + "%%\ns: N { f(«$0», $<n>0); } ;", f"error {VALUE}", None),
    ("%%\ns: 'a' { f($1); } | 'b' { f(«$<n>1»); } ;", f"error {VALUE}", None),
    (TYPED + "%type <s> s\n%%\ns: «N» ;", f"warning {VALUE}", None),
    (TYPED + "%type <n> s\n%%\ns: N | «%empty» ;", f"warning {VALUE}", None),
    (TYPED + "%destructor { } <*>\n%%\ns: N «N» { f($1); } ;", f"warning {VALUE}", None),
    ("%destructor { } s\n%%\ns: «'a'» { } ;", f"warning {VALUE}", None),
    (TYPED + "%type <n> s «leftover»\n%%\ns: N ;", "warning undefined-symbol", "%type <n> s\n"),
    (TYPED + "%type <n> «N»\n%%\ns: N ;", f"error {DECLARATION}", "N\n%%"),
    (TYPED + "%left <n> «N»\n%%\ns: N ;", f"error {DECLARATION}", "%left N"),
    ("%token A B «A»\n%%\ns: A B ;", f"warning {DECLARATION}", "%token A B\n"),
    ("%token A\n%nterm «A»\n%%\ns: A ;", f"error {DECLARATION}", None),
    ("%token A 300 «B» 300\n%%\ns: A B ;", f"error {DECLARATION}", None),
    ("%token A 300\n%left A «301»\n%%\ns: A ;", f"error {DECLARATION}", None),
    ('%token A "a" B «"a"»\n%%\ns: A B ;', f"warning {DECLARATION}", None),
    ("%printer { } s «s»\n%%\ns: 'a' ;", f"error {DECLARATION}", None),
    ("%printer { } «<n>»\n%%\ns: 'a' ;", f"warning {DECLARATION}", None),
    ("%destructor { } «<*>»\n%%\ns: 'a' ;", f"warning {DECLARATION}", None),
    ("«%define api.value.type variant»\n%%\ns: 'a' ;", f"error {DECLARATION}", None),
    ("«%lefft» '+'\n%%\ns: s '+' 'n' | 'n' ;", SYNTAX, "%left '+'"),
    (TYPED + "«%tpye» <n> s\n%%\ns: N { $$ = $1; } ;", SYNTAX, "%type <n> s"),
    ("%left 'a'\n%%\ns: 'a' «%perc» 'a' ;", SYNTAX, "%prec 'a'"),
    ("%locations «on»\n%%\ns: 'a' ;", SYNTAX, None),
    ("%%\ns: 'a' ;\n«%debug» ;", SYNTAX, None),
    ("%%\ns: t ;\n%token «A»\nt: A ;", SYNTAX, "%token A ;"),
    ("%%\ns: «'<='» ;", SYNTAX, '"<="'),
    ("%%\ns: «'é'» ;", SYNTAX, '"é"'),
    ("%%\ns: '«\\q»' ;", SYNTAX, None),
    ("%%\ns: 'a' { puts(«\"»a);\n} ;", SYNTAX, None),
    (BISON + "%%\ns: 'a' «=» { } ;", SYNTAX, "'a' { }"),
    ("%%\ns: «%empty» 'a' ;", f"error {DECLARATION}", "s: 'a' ;"),
    ("%%\ns: %empty «%empty» ;", f"error {DECLARATION}", "s: %empty ;"),
    ("%left 'a' 'b'\n%%\ns: 'a' 'b' %prec 'a' «%prec» 'b' ;", f"error {DECLARATION}", "%prec 'a' ;"),
    ("%token N\n%%\ns: N«[N]» ;", f"warning {DECLARATION}", "s: N ;"),
    ("%%\ns: 'a' «<n>»{ } ;", f"warning {DECLARATION}", "'a' { }"),
    ("%glr-parser\n%type <n> s\n%%\ns: t { } %merge <f> ;\nt: 'a' %merge «<f>» ;", f"error {DECLARATION}", None),
    ("%define «parse.eror» verbose\n%%\ns: 'a' ;", f"error {DECLARATION}", "parse.error verbose"),
    ("«%define parse.error verbos»\n%%\ns: 'a' ;", f"error {DECLARATION}", "parse.error verbose"),
    ("«%define api.value.type double»\n%%\ns: 'a' ;", f"error {DECLARATION}", "{double}"),
    ("%define «api.namespace» {n}\n%%\ns: 'a' ;", f"error {DECLARATION}", None),
    ("%define api.pure\n«%define api.pure»\n%%\ns: 'a' ;", f"warning {DECLARATION}", "pure\n%%"),
    ("%code «require» { }\n%%\ns: 'a' ;", f"error {DECLARATION}", "%code requires"),
    ('«%define api.prefix "p"»\n%%\ns: "a" ;', OLD, "{p}"),
    ("%define «api.push_pull» pull\n%%\ns: 'a' ;", OLD, "api.push-pull pull"),
    (BISON + "«%pure-parser»\n%%\ns: 'a' ;", OLD, "%define api.pure"),
    (BISON + "%token A«,» /* , */ B\n%%\ns: A B ;", OLD, "%token A /*"),
    ("%%\ns: %empty | 'a' t ;\nt«:» | 'b' ;", OLD, "t: %empty |"),
]
OF_BYACC = [
    "%pure_parser\n%parse_param { int n }\n%token-table\n%token A, B\n%%\ns: A B = { $$ = $1; } ;",
    "%ident \"v1\"\n%token <n> A\n%type <n> A\n%token A\n%%\ns: A '<=' ;",
    "%< A\n%> B\n%2 C\n%0 D\n%%\ns: A B C D %= A ;",
]
OF_GOYACC = """\
%{
package main
%}
%union { n int }
%token <n> N '≤'
%type <n> s N
%error N N : "an operator is missing"
%%
s: N '≤' N { $$ = $N@1 + $N@2 } ;
"""


def reported(text):
    return [each for each in findings(text, path="g.y") if each.severity.label != "hint"]


@pytest.mark.parametrize(("marked", "kind", "mended"), SLIPS)
def test_a_slip_has_one_finding_and_its_fix_mends_it(marked, kind, mended):
    text, (span,) = unmark(marked)
    (finding,) = reported(text)
    assert (f"{finding.severity.label} {finding.code}", finding.span) == (kind, span)
    assert bool(finding.fixes) == bool(mended)
    if mended:
        result = apply_edits(text, vetted(study(text, path="g.y"), finding.fixes[0].edits).edits)
        assert mended in result
        assert reported(result) == []


@needs("bison")
def test_bison_agrees_on_each_slip():
    for marked, kind, _ in SLIPS:
        text = unmark(marked)[0] + "\n"
        assert kind.split()[0] in [severity for severity, *_ in slips.of_bison(text)], text
        assert slips.differences(text) == ([], []), text


@needs("bison")
@pytest.mark.skipif(not bison.EXAMPLES, reason="Bison's examples are not installed")
def test_seeded_slips_in_bisons_examples():
    assert [each for each in bison.EXAMPLES if slips.of_gram(each.read_text(encoding="utf-8"))] == []
    texts = [slips.with_slip(each.read_text(encoding="utf-8"), seed) for seed, each in enumerate(bison.EXAMPLES * 2)]
    assert [slips.differences(text) for text in texts] == [([], [])] * len(texts)
    assert sum(1 for text in texts if slips.of_gram(text)) > len(texts) / 2


@pytest.mark.parametrize("text", [*OF_BYACC, OF_GOYACC])
def test_quiet_on_what_the_other_generators_accept(text):
    assert reported(text) == []


@pytest.mark.skipif(not shutil.which("byacc"), reason="byacc is not installed")
@pytest.mark.parametrize("text", OF_BYACC)
def test_byacc_accepts_them(text, tmp_path):
    (tmp_path / "g.y").write_text(text + "\n")
    assert subprocess.run(["byacc", "g.y"], cwd=tmp_path, check=False).returncode == 0


def test_goyacc_has_its_limits_too():
    assert [each.code for each in reported(OF_GOYACC.replace("$N@2", "$4"))] == [REFERENCE]


@pytest.mark.parametrize(
    ("before", "after", "code"),
    [
        ("%%\ns: 'a' { f($1); } ;", "%union { int n; }\n%%\ns: 'a' { f($1); } ;", VALUE),
        ("%%\ns: t { f($1); } ;\nt: 'a' ;", "%%\ns: t { f($1); } ;\nt: <n>{ } 'a' ;", VALUE),
        ("%%\ns: t { } ;\nt: 'a' { f($1); } ;", "%%\ns: t { f($<n>1); } ;\nt: 'a' { f($1); } ;", VALUE),
        (TYPED + "%%\ns: t { f($1); } ;", TYPED + "%%\ns: t { f($1); } ;\nt: N ;", VALUE),
        ("%%\ns: | t ;\nt: 'a' ;", "%%\ns: | t ;\nt: 'a' u ;\nu: %empty ;", "discouraged-spelling"),
    ],
)
def test_an_edit_elsewhere_can_make_a_rule_wrong(before, after, code):
    assert not findings(before, code, path="g.y")
    assert len(findings(after, code, path="g.y")) == len(findings(after, code, path="g.y")) == 1


def test_these_errors_do_not_stop_the_analysis():
    text = "%lefft 'x'\n%%\ne: e '+' e { $$ = $4; } | %empty 'n' ;"
    assert [each.code for each in reported(text)] == ["syntax-error", "shift-reduce", REFERENCE, DECLARATION]
    assert "e '+' e" in convert(study(text, path="g.y").document, WRITERS["gram"]).text


def test_a_token_for_the_lexer_is_not_to_be_deleted():
    (hint,) = findings("%token N BAD_CHARACTER\n%%\nvalue: N ;", path="g.y")
    assert "lexer" in hint.message
    assert "delete" not in hint.message.lower()
    assert not hint.fixes


def test_a_slip_in_an_action_does_not_stop_other_commands(gram):
    Path("g.y").write_text("%%\ns : 'a' { $$ = $4; } ;\n")
    status, _, err = gram("generate", "g.y", "--method", "lalr1")
    assert (status, "$4" in err) == (0, False)
