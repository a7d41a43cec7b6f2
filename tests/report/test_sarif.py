import json
import shutil
import subprocess
import sys
import tomllib

import pytest

from grammar_lang.findings import Code
from grammar_lang.report import manual
from support import ROOT


def test_a_rule_has_what_code_scanning_shows(gram):
    log = json.loads(gram("check", "-", "--format", "sarif", stdin="%target lalr1\nS -> a\nT -> b").out)
    (rule,) = log["runs"][0]["tool"]["driver"]["rules"]
    entry = manual.entries()["unreachable"]
    assert rule == {
        "id": "unreachable",
        "name": "Unreachable",
        "defaultConfiguration": {"level": "warning"},
        "shortDescription": {"text": "No derivation from the start symbol uses the rule."},
        "fullDescription": {"text": entry.description},
        "help": {"text": entry.text, "markdown": entry.markdown},
    }


def test_a_rule_takes_the_highest_level_of_its_results(gram, tmp_path):
    (tmp_path / "a.gram").write_text("S -> a b | a c")
    (tmp_path / "b.gram").write_text("%target ll1\nS -> a b | a c")
    (run,) = json.loads(gram("check", ".", "--format", "sarif").out)["runs"]
    assert [each["level"] for each in run["results"]] == ["note", "error"]
    assert [each["defaultConfiguration"] for each in run["tool"]["driver"]["rules"]] == [{"level": "error"}]


@pytest.mark.parametrize("code", Code)
def test_the_manual_describes_every_code(code):
    entry = manual.entries()[code]
    assert entry.summary.endswith(".")
    assert entry.description.startswith(entry.summary)
    assert len(entry.description) <= 1024  # GitHub's limit
    assert ".md" not in entry.markdown
    assert "```" not in entry.text


def test_how_a_section_is_read():
    page = (
        "# Page\n\n### a-b\n\nA `. ` or `[x](y)` is\nodd. See [this](other.md#x).\n\n"
        "```gram\n# comment\n\n### no heading\n```\n```yacc\ns: ;\n```\n\n## Family\n\nOf no code.\n"
    )
    prose = "A `. ` or `[x](y)` is odd. See this."
    assert manual.entries_in(page) == {
        "a-b": (
            "A `. ` or `[x](y)` is odd.",
            prose,
            f"{prose}\n\nFor example:\n\n    # comment\n    \n    ### no heading\n\nMended:\n\n    s: ;",
            f"{prose}\n\nFor example:\n\n```gram\n# comment\n\n### no heading\n```\n\nMended:\n\n```yacc\ns: ;\n```",
        )
    }


def test_the_manual_is_found_where_the_wheel_puts_it(tmp_path):
    wheel = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["hatch"]["build"]["targets"]["wheel"]
    shutil.copytree(ROOT / "grammar_lang", tmp_path / "grammar_lang")
    for source, target in wheel["force-include"].items():
        (tmp_path / target).parent.mkdir(exist_ok=True)
        shutil.copy(ROOT / source, tmp_path / target)
    command = [sys.executable, "-m", "grammar_lang", "check", "-", "--format", "sarif"]
    run = subprocess.run(command, input=b"S -> a\nT -> b", cwd=tmp_path, capture_output=True, check=True)
    assert "help" in json.loads(run.stdout)["runs"][0]["tool"]["driver"]["rules"][0]
