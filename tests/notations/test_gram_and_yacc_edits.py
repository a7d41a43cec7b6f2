"""A study that is built on earlier versions of a `.gram` or yacc file equals a fresh one. GRAM_EDITS=20000 goes on."""

import os
from random import Random

import pytest

from grammar_lang import checks
from grammar_lang.analysis import analysis
from grammar_lang.notations import read, read_again
from grammar_lang.study import Study
from support import everything
from support.mutations import edited

EDITS = int(os.environ.get("GRAM_EDITS", "300"))  # for each text
SEED = int(os.environ.get("GRAM_SEED", "0"))
EDITS_A_SESSION = 15
TEXTS = {
    "g.gram": """\
%target lalr1
%token n id unused
%left '+'
%left '*'
program : program stmt  # a list
  | %empty ;
stmt : 'if' e 'then' stmt
  | 'if' e 'then' stmt 'else' stmt /* dangles */
  | id '=' e ';' ;
e : e '+' e | e '*' e
  | '(' e ')' | n | id | e '?' e ;
spare : n ;
""",
    "ebnf.gram": """\
%ebnf
%target ll1 lalr1
S -> (A | b)* c  # note
A -> a [S] | a  ('+' a)+
B -> /* none */ ε | (a?)*
C -> B B
D -> C d
""",
    "g.y": """\
%define api.pure full
%union { int i; char *s; }
%token <i> N UNUSED
%token <s> ID, PLUS "+"
%type <i> e gone
%destructor { free($$); } <s>
%left "+"
%%
program : program stmt { run(); } /* a list */
  | %empty ;
stmt : ID '=' { begin($1); } e ';' { set($1, $4); }
  | ID '=' '[' ']' { /* dropped */ }
  | 'i' e stmt | 'i' e stmt 'e' stmt ;
e : e "+" e { $$ = $1 + $3; }
  | e '?' e { $$ = choose($1, $4, "}"); }
  | N | ID { $$ = get($ID); } ;
last : N, N { } ;
%%
int main() { }
""",
}
PIECES = [
    *"  \n\nx$1,",
    "$2",
    "$<i>1",
    " N",
    " id",
    " | ",
    "{ f(); }",
    "/* c */",
    "| eps",
    "\n%token Z\n",
    "\n%left '?' ;\n",
]


@pytest.fixture(autouse=True)
def forecast_for_small_grammars(monkeypatch):
    monkeypatch.setattr(analysis, "FEWEST_PRODUCTIONS_WORTH_A_FORECAST", 0)


def observed(study):
    views = [study.view(each) for each in ("ll1", "lalr1")] if study.has_grammar else []
    lowerings = [(view.grammar, [origin[1:] for origin in view.origins], view.helpers) for view in views]
    return checks.check(study), everything(study.document), lowerings, study.document.symbols.names


@pytest.mark.parametrize("path", TEXTS)
def test_a_study_of_an_edited_text_equals_a_fresh_one(path):
    chance, same_editions = Random(SEED), 0
    for _ in range(EDITS // EDITS_A_SESSION):
        history = [TEXTS[path]]
        study = Study(read(history[0], path), is_edited=True)
        for _ in range(EDITS_A_SESSION):
            # Looking at every version would hide a fault in what is handed on twice unseen.
            if chance.random() < 0.8:
                assert observed(study) == observed(Study(read(history[-1], path))), history
            is_undone = chance.random() < (0.7 if study.document.problems else 0.15)
            history.append(chance.choice(history[-3:]) if is_undone else edited(history[-1], chance, PIECES))
            earlier = study
            study = Study(read_again(earlier.document, history[-1]), earlier=earlier, is_edited=True)
            same_editions += study.document.edition is earlier.document.edition
    assert same_editions > EDITS / 10


def test_an_edit_inside_an_action_lowers_nothing_and_checks_no_declaration(monkeypatch):
    before = Study(read("%union { int i; }\n%token <i> N M\n%%\na: b { f(); } ;\nb: c ;\nc: N ;", "g.y"))
    (unused,) = checks.check(before)
    monkeypatch.setattr("grammar_lang.syntax.lowering.Lowerer.run", None)
    monkeypatch.setattr("grammar_lang.notations.yacc.checks.symbols.check", None)
    after = Study(read_again(before.document, before.document.text.replace("f()", "f($2)")), earlier=before)
    first, second = checks.check(after)
    assert (first, second.code) == (unused, "invalid-reference")
