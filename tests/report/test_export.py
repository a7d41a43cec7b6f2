import csv
import io
import shutil
import subprocess
from pathlib import Path

import pytest

from grammar_lang.report.export import export
from grammar_lang.report.export.whole import whole_block
from grammar_lang.report.view import section
from grammar_lang.report.view.blocks import Request, table
from support import study

AWKWARD = r"""S -> S '&' S | '[' S_1' ']' | '*' | '|' | '<b>' | '\\' | '$' | '%#~^{}' | '`' | '-' | '=' | '@'
S -> é | 中 | α
S_1' -> '+' | '"'
"""
REQUEST = Request(lambda span: None)


def one_row(*texts):
    return [table("T", ["c"] * len(texts), [[[{"text": text}] for text in texts]])]


def test_markdown_keeps_symbols_as_text():
    row = export(one_row("a|b", "*x*", "`", "<b>", "\\", "&amp;"), "markdown").splitlines()[-1]
    assert row == r"| a\|b | \*x\* | \` | \<b> | \\ | \&amp; |"


def test_csv_has_no_formulas():
    text = export(one_row("+", "-1", "=A1", "@x", "'a'", ",", '"', "id"), "csv")
    assert list(csv.reader(io.StringIO(text)))[1] == ["'+", "'-1", "'=A1", "'@x", "''a'", ",", '"', "id"]


def test_a_copy_has_every_page_and_column():
    subject = study("S -> " + " | ".join(f"t{each}" for each in range(60)))
    rows = list(csv.reader(io.StringIO(export(whole_block(subject, "lr", REQUEST, 0), "csv"))))
    assert (len(rows), len(rows[0])) == (1 + 62, 1 + 62)


def test_a_deep_tree_is_whole(gram):
    result = gram(
        "parse", "-", "--method", "ll1", "--input", "a " * 1500 + "b", "--format", "csv", stdin="S -> a S | b"
    )
    assert result.out.splitlines()[-1] == "1501,b"


def test_cells_that_precedence_settled_are_marked():
    subject = study("%nonassoc '<'\n%left +\nE -> E + E | E '<' E | id")
    text = export(section(subject, "lr", REQUEST)[:1], "csv")
    assert sorted(cell[0] for row in csv.reader(io.StringIO(text)) for cell in row if "†" in cell) == [*"rrs·"]
    assert "| LR(0) | ✓ with its precedence declarations |" in export(section(subject, "overview", REQUEST), "markdown")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles(gram):
    commands = [
        ["analyze", "-"],
        ["explain", "-"],
        ["explain", "-", "--first", "S", "["],
        ["parse", "-", "--method", "slr1", "--trace", "--input", "[ + ] & 中"],
    ]
    bodies = [gram(*each, "--format", "latex", stdin=AWKWARD).out for each in commands]
    assert all("\\subsection" in body for body in bodies)
    document = "\\documentclass{article}\\begin{document}\n" + "\n".join(bodies) + "\\end{document}\n"
    Path("all.tex").write_text(document, encoding="ascii")
    result = subprocess.run(["pdflatex", "-interaction=nonstopmode", "all.tex"], capture_output=True, check=False)
    assert result.returncode == 0, result.stdout[-2000:]
    assert b"Missing character" not in Path("all.log").read_bytes()
