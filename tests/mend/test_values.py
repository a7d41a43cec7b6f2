"""A mended parser computes what it did, and reads what was lost. The judge is the parser, compiled before and after."""

import pytest

from grammar_lang import fix
from support import needs
from support.programs import run

PROGRAM = r"""%code {
#include <stdio.h>
static const char *input;
static int see(int value) { printf("%d ", value); return value; }
static void yyerror(const char *message) { printf("error "); }
static int yylex(void) { yylval.n = *input; return *input ? *input++ : 0; }
}
%union { int n; }
%token <n> 'a' 'b' 'n' ','
%type <n> s x y
%%
top : s { see($1); } ;
RULES
%%
int main(int count, char **texts) { while (*++texts) { input = *texts; yyparse(); puts(""); } }
"""
# The rules, sentences that the parser accepts today, and one that it loses, with the value that it should have.
CASES = {
    "optional prefix": (
        "s : x 'n' 'n' { $$ = $1 + 2 * $2; } | 'n' y { $$ = $2; } ;\n"
        "x : %empty { $$ = see(1); } | 'a' { $$ = see($1); } ; y : 'b' ;",
        ["ann", "nb"],
        ("nn", 1 + 2 * ord("n")),
    ),
    "mid-rule action": (
        "s : 'a' { $<n>$ = see($1 + 1); } 'n' x { $$ = $<n>2 * $3 + $4; } | 'a' 'n' y { $$ = $3; } ;\n"
        "x : 'a' ; y : 'b' { $$ = see(5); } ;",
        ["anb"],
        ("ana", (ord("a") + 1) * ord("n") + ord("a")),
    ),
    "two rules with different actions": (
        "s : x 'b' 'b' { $$ = $1; } | y 'b' { $$ = -$1; } ;\nx : 'n' { $$ = see(1); } ; y : 'n' { $$ = see(2); } ;",
        ["nbb"],
        ("nb", -2),
    ),
    "one alternative of a recursive rule": (
        "s : x 'a' 'n' { $$ = $1 + 1; } | 'a' 'b' | 'b' x 'b' { $$ = 2 * $2; } ;\n"
        "x : %empty { $$ = see(1); } | 'n' x y { $$ = see($2 + $3); } ; y : ',' ;",
        ["ab", "n,an", "bb", "bnn,,b"],
        ("an", 2),
    ),
    "trailing separator": (
        "s : 'a' x y 'b' { $$ = $2 + $3; } ;\n"
        "x : 'n' { $$ = see(1); } | 'n' ',' x { $$ = see(3 * $3); } ; y : %empty { $$ = 0; } | ',' { $$ = 100; } ;",
        ["anb", "an,n,nb"],
        ("an,n,b", 103),
    ),
}


@needs("bison")
@needs("gcc")
@pytest.mark.parametrize("name", CASES)
def test_the_mended_parser(name):
    rules, accepted, (lost, value) = CASES[name]
    text = PROGRAM.replace("RULES", rules)
    *before, lost_before = run(text, [*accepted, lost], may_have_conflicts=True)
    *after, lost_after = run(fix(text, "mend-conflicts", path="g.y"), [*accepted, lost])
    assert after == before and not any("error" in each for each in before)
    assert (lost_before[-1], lost_after[-1]) == ("error", str(value))
