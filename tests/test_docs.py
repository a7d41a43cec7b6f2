"""The manual's examples run, and its links lead somewhere."""

import argparse
import importlib
import json
import re
import runpy

import pytest

from grammar_lang.assists import REFACTORINGS
from grammar_lang.cli import COMMANDS
from grammar_lang.findings import Code
from grammar_lang.notations import SUFFIXES
from support import ROOT, findings

PAGES = {path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}


def page(name):
    return PAGES[ROOT / "docs" / f"{name}.md"]


def examples(text, language):
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def anchors(text):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    return [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


def file_name(language):
    """A fence's language is the suffix of the file."""
    return "example.y" if language == "yacc" else f"example.{language}"


@pytest.mark.parametrize("code", [each for each in Code if each is not Code.INTERNAL_ERROR])
def test_each_diagnostic_has_an_example_and_its_fix(code):
    section = page("diagnostics").partition(f"### {code}\n")[2].partition("\n### ")[0]
    (faulty_suffix, faulty), (suffix, mended) = re.findall(r"```(\w+)\n(.*?)```", section, re.DOTALL)
    assert findings(faulty, code, path=file_name(faulty_suffix))
    assert not findings(mended, code, path=file_name(suffix))
    assert "error" not in [each.severity.label for each in findings(mended, path=file_name(suffix))]


def test_the_other_examples():
    assert [findings(each) for each in examples(page("language"), "gram")] == [[]]
    (program,) = examples(page("api"), "python")
    exec(program, {})


def test_every_refactoring_and_suffix_is_described():
    assert [name for name in REFACTORINGS if f"| `{name}` |" not in page("refactorings")] == []
    assert [suffix for suffix in SUFFIXES if f"`{suffix}`" not in page("language")] == []


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_is_described_with_just_its_options(name):
    parser = argparse.ArgumentParser("gram", add_help=False)
    importlib.import_module(f"grammar_lang.cli.{name}").configure(parser)
    section = page("commands").partition(f"## gram {name}\n")[2].partition("\n## ")[0]
    option = r"(?<![\w-])--?[a-z][a-z-]*"
    assert f"`gram {name} " in section
    assert {"--encoding", *re.findall(option, section)} == set(re.findall(option, parser.format_usage()))


def test_every_command_and_setting_of_the_extension_is_described():
    manifest = json.loads((ROOT / "vscode-extension" / "package.json").read_text(encoding="utf-8"))["contributes"]
    names = [f"gram: {each['title']}" for each in manifest["commands"]]
    names += [f"| `{setting}` |" for setting in manifest["configuration"]["properties"]]
    assert [name for name in names if name not in page("editors")] == []


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links(path):
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", PAGES[path]):
        linked = (path.parent / target).resolve() if target else path
        assert linked.exists(), target
        if anchor:
            assert anchor in anchors(PAGES[linked])


def test_the_lists_of_refactorings_are_those_of_the_registry():
    script = runpy.run_path(ROOT / "scripts" / "list_refactorings.py")
    assert script["with_tables"](page("refactorings")) == page("refactorings"), "run scripts/list_refactorings.py"
