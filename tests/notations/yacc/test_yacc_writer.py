"""What `convert --to yacc` writes, judged by Bison and the compilers."""

import random
import re
import subprocess

import pytest

from grammar_lang.notations import WRITERS, convert, read
from support import bison, needs, study

pytestmark = needs("bison")
AWKWARD_NAMES = """if while int class new this not and template typeof asm EOF NULL malloc free div abs exit FILE stdin
    size_t INT_MAX unix linux main yylex yyparse yylval YYSTYPE YYEMPTY YYACCEPT YYEOF YYNTOKENS YYerror _Bool __LINE__
    dnl m4_define b4_if define divert TOK_if TOK_EOF If IF a-b a_b A_B yy-x yy_x size-t defined std""".split()  # noqa: SIM905
PROTOTYPES = "%code { int yylex(void); void yyerror(const char *); }\n"


def exported(text):
    source, notes = convert(read(text), WRITERS["yacc"])
    return source, "\n".join(notes)


def run(folder, *command):
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace", check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def build(folder, source):
    (folder / "g.y").write_text(PROTOTYPES + source, encoding="utf-8")
    run(folder, "bison", "--debug", "-o", "g.c", "g.y")
    run(folder, "gcc", "-fsyntax-only", "g.c")
    run(folder, "g++", "-fsyntax-only", "g.c")


@needs("g++")
@pytest.mark.parametrize("role", ["declared", "ranked", "bare", "rule"])
def test_no_name_breaks_the_parser(tmp_path, role):
    names = " ".join(AWKWARD_NAMES)
    declarations = {"declared": f"%token {names}\n", "ranked": f"%left {names}\n"}
    text = f"{declarations.get(role, '')}S -> {names}\n"
    if role == "rule":
        text += "".join(f"{name} -> x\n" for name in AWKWARD_NAMES)
    source, notes = exported(text)
    build(tmp_path, source)
    assert bison.figures(source)[0] == study(text).main.analysis.lr("lalr1").state_count
    assert "are changed" in notes


@needs("g++")
def test_nor_does_any_word_of_the_parser_and_its_headers(tmp_path):
    build(tmp_path, exported("S -> a")[0])
    code = run(tmp_path, "g++", "-E", "-P", "-dD", "g.c") + run(tmp_path, "gcc", "-E", "-P", "-dD", "g.c")
    words = " ".join(sorted(set(re.findall(r"\b[A-Za-z_]\w*", code, re.A)) - {"Start"}))
    build(tmp_path, exported(f"%token {words}\nStart -> if")[0])


def test_harmless_names_are_kept():
    assert exported("%token paren_l paren_r ident_t IF read state strtoken\nS -> IF")[1] == ""


def test_what_is_changed_is_said():
    source, notes = exported("%token if c EOF\nS -> if c S | EOF")
    assert "%token TOK_if c TOK_EOF" in source
    assert "`if` is `TOK_if` and `EOF` is `TOK_EOF`" in notes
    source, notes = exported("S -> while c S | int\nint -> c")
    assert ': "while" c S\n  | int' in source
    assert "strings: `while`." in notes


@needs("g++")
def test_awkward_literals_stay_apart(tmp_path):
    text = r"S -> '\0' | '\x01' | '\x01a' | '\x1a' | '\u200b' | '\x85' | '*/' | '??/' | 'a\\' | '\n' | 'é' | '\"'"
    source, _ = exported(text)
    build(tmp_path, source)
    assert bison.figures(source) == (14, 0, 0)


def test_the_expectation_of_another_method_is_not_handed_to_bison():
    source, notes = exported("%target slr1\n%expect 1\nS -> L = R | R\nL -> * R | id\nR -> L")
    assert "\n%expect" not in source
    assert bison.figures(source)[1:] == (0, 0)
    assert "Bison's table has 0 shift/reduce conflicts" in notes


def test_bison_takes_every_expectation_that_is_written():
    rng = random.Random(3)
    carried = 0
    for _ in range(25):
        target = rng.choice(["lr0", "slr1", "lalr1", "lr1", "ll1", "slr1 lr1"])
        bodies = [" ".join(rng.choices("SAab", k=rng.randint(0, 3))) for _ in range(3)]
        rules = f"{rng.choice(['', '%left a'])}\nS -> a | {bodies[0]} | {bodies[1]}\nA -> b | {bodies[2]}"
        table = study(rules).main.analysis.lr(target.split()[0].replace("ll1", "lalr1"))
        source, notes = exported(
            f"%target {target}\n%expect {table.shift_reduce}\n%expect-rr {table.reduce_reduce}\n{rules}"
        )
        bison.figures(source)  # fails on a wrong count
        is_carried = re.search("^%expect", source, re.M) is not None
        assert is_carried != ("`%expect`" in notes)
        carried += is_carried
    assert carried > 5
