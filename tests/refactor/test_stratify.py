import random
import subprocess
from functools import cache

import pytest

import grammar_lang
from grammar_lang.assists import REFACTORINGS
from grammar_lang.text import apply_edits
from support import corpus, needs, needs_corpus, reference, study
from support.rules import rules_in


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "%left +\n%left *\nE -> E + E | E * E | N | id\nN -> - E %prec *\n",
            "E -> E + T | T\nT -> T * F | F\nF -> N | id\nN -> - F\n",
        ),
        (
            "%left +\n%left *\nE -> add | mul | id\nadd -> E + E\nmul -> E * E\n",
            "E -> add | T\nT -> mul | F\nF -> id\nadd -> E + T\nmul -> T * F\n",
        ),
        ("%left +\n%left JOIN\nE -> E + E | E E %prec JOIN | id\n", "E -> E + T | T\nT -> T F | F\nF -> id\n"),
        ("%left +\nS -> E + E\nE -> E + E | id\n", "S -> E + T\nE -> E + T | T\nT -> id\n"),
        (
            "%ebnf\n%left '+' '-'\nE -> E ('+' | '-') E | id ('.' id)*\n",
            "%ebnf\nE -> E '+' T | E '-' T | T\nT -> id ('.' id)*\n",
        ),
    ],
)
def test_result(before, after):
    assert grammar_lang.fix(before, "stratify") == after


def test_juxtaposition_without_a_precedence_is_told_how_to_get_one():
    with pytest.raises(grammar_lang.GrammarError, match="Write `%prec JOIN` after it"):
        grammar_lang.fix("%left +\nE -> E + E | E E | id", "stratify")


def test_it_says_where_precedence_narrows_another_rule():
    outcome = REFACTORINGS["stratify"](study("%left +\n%left !\nS -> do C | E\nE -> E + E | C | n\nC -> E !\n"), None)
    assert any("applies the precedence in C too" in each for each in outcome.remarks)


@cache
def actions_of(table, state, terminal):
    return table.actions(state, terminal)


def bracketed(read, tokens):
    """The LALR(1) parser's tree, without its unit steps. None if it rejects the tokens."""
    view = read.view("lalr1")
    table, grammar = view.analysis.lalr1, view.grammar
    pending = [0, *(grammar.names.index(each) for each in reversed(tokens))]
    states, trees = [0], []
    while actions := actions_of(table, states[-1], pending[-1]):
        kind, target = actions[0]
        if kind == "accept":
            return trees[0]
        if kind == "shift":
            states.append(target)
            trees.append(grammar.names[pending.pop()])
            continue
        head, body, _ = grammar.productions[target]
        trees[-len(body) :] = [tuple(trees[-len(body) :]) if len(body) > 1 else trees[-1]]
        states[-len(body) :] = [table.states.goto(states[-len(body) - 1], head)]
    return None


def scattered_operators(chance):
    operators = chance.sample(["E a E", "E b E", "p E", "E q", "E c E"], 3)
    rules = {"S": ["E", *chance.sample(["x N", "y M", "z Z"], 1)], "E": ["n", "N"], "N": [], "M": []}
    for operator in operators:
        rules[chance.choice("ENM")].append(operator)
    rules[chance.choice("EN")].append("M")
    if "z Z" in rules["S"]:
        rules["Z"] = operators[:1]
    lines = [f"%{chance.choice(['left', 'right', 'nonassoc'])} {each}" for each in chance.sample("abcpq", 5)]
    return "\n".join(lines + [f"{head} -> {' | '.join(bodies or ['m'])}" for head, bodies in rules.items()]) + "\n"


def test_operators_in_other_rules_keep_the_trees_of_the_parser():
    chance, compared = random.Random(1), 0
    for _ in range(60):
        text = scattered_operators(chance)
        before = study(text)
        try:
            result = grammar_lang.fix(text, "stratify")
        except grammar_lang.GrammarError:
            continue
        if result == text or not before.verdict("lalr1").ok:
            continue
        compared += 1
        after, language = study(result), reference.sentences(rules_in(text), 6)
        assert reference.sentences(rules_in(result), 6) <= language
        for tokens in sorted(language):
            if tree := bracketed(before, tokens):
                assert bracketed(after, tokens) == tree, (text, result, tokens)
    assert compared >= 30


CALCULATOR = r"""%{
#include <stdio.h>
int yylex(void);
void yyerror(const char *message) { puts(message); }
%}
%union { long number; }
%token <number> N
%type <number> e minus power
%left '+' '-'
%left '*'
%precedence NEG
%right '^'
%%
lines : %empty | lines e '\n' { printf("= %ld\n", $e); } ;
e : e[l] '+' e[r] { $$ = $l + $r; putchar('+'); }
  | e '-' { putchar('m'); } e { $$ = $1 - $4; }
  | e[left] '*' e { $$ = $left * $3; putchar('*'); }
  | '(' e ')' { $$ = $2; }
  | minus
  | power { $$ = $power + 1; }
  | N
  ;
minus : '-' e %prec NEG { $$ = -$e; puts("$e"); } ;
power : e '^' e { $power = 7 * $1 - $3; } ;
%%
int yylex(void) {
  int c = getchar();
  yylval.number = c - '0';
  return c == EOF ? 0 : c >= '0' && c <= '9' ? N : c;
}
int main(void) { return yyparse(); }
"""


@needs("bison")
@needs("cc")
def test_actions_compute_the_same(tmp_path):
    def output(source):
        (tmp_path / "g.y").write_text(source)
        subprocess.run(["bison", "-Werror", "-o", "g.c", "g.y"], cwd=tmp_path, check=True)
        subprocess.run(["cc", "-o", "g", "g.c"], cwd=tmp_path, check=True)
        return subprocess.run([tmp_path / "g"], input=lines, text=True, capture_output=True, check=True).stdout

    chance = random.Random(2)
    operands = ["1", "2", "-3", "(4-5)", "--6", "9"]
    rows = ("".join(chance.choice(operands) + chance.choice("+-*^") for _ in range(5)) for _ in range(200))
    lines = "".join(f"{row}8\n" for row in rows)
    result = apply_edits(CALCULATOR, REFACTORINGS["stratify"](study(CALCULATOR, path="g.y"), None).edits)
    assert "%left" not in result
    assert output(result) == output(CALCULATOR)


@needs_corpus
def test_a_real_grammar_that_repeats_its_operators_in_another_rule():
    result = grammar_lang.fix(corpus("go"), "stratify")
    assert "expr LOROR expr\n" not in result
    assert study(result).verdict("lalr1").ok


def test_no_default_prec_leaves_the_operators_undeclared():
    with pytest.raises(grammar_lang.GrammarError, match="No declaration says"):
        grammar_lang.fix("%no-default-prec\n%left '+'\n%%\ne : e '+' e | 'n' ;\n", "stratify", path="g.y")
