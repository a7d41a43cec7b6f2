"""What the tests share."""

import json
import os
import re
import shutil
from pathlib import Path

import pytest

from grammar_lang import checks
from grammar_lang.mend.diagnosis import checked_with_examples
from grammar_lang.notations import read
from grammar_lang.study import Study
from grammar_lang.syntax.tree import walk
from grammar_lang.text import Span

ROOT = Path(__file__).parents[2]
TEXTBOOK = ROOT / "tests" / "textbook"
EXAMPLES = sorted(path for path in (ROOT / "examples").iterdir() if path.suffix in (".gram", ".y"))
CORPUS = Path(os.environ.get("GRAM_CORPUS", ROOT.parent / "shared" / "corpus"))
# Its LR(0) automaton has a state for each subset of the twenty rules.
EXPONENTIAL = (
    "S -> "
    + " | ".join(f"A{n}" for n in range(20))
    + "".join(f"\nA{n} -> b{n}" + "".join(f" | a{m} A{n}" for m in range(20) if m != n) for n in range(20))
)

needs_corpus = pytest.mark.skipif(not CORPUS.is_dir(), reason="no corpus of real grammars; set GRAM_CORPUS to one")
CORPUS_FIGURES = json.loads((CORPUS / "expected.json").read_text()) if CORPUS.is_dir() else {}
each_corpus_grammar = pytest.mark.parametrize("name", list(CORPUS_FIGURES) or [pytest.param("", marks=needs_corpus)])


def needs(program):
    """CI installs every program, so there a missing one fails the test."""
    missing = not shutil.which(program) and not os.environ.get("CI")
    return pytest.mark.skipif(missing, reason=f"{program} is not installed")


def textbook(name):
    return (TEXTBOOK / f"{name}.gram").read_text(encoding="utf-8")


def corpus(name):
    return (CORPUS / f"{name}.gram").read_text(encoding="utf-8")


def study(text, targets="", path=""):
    return Study(read(text, path), targets.split())


def productions(text, path=""):
    grammar = study(text, path=path).main.grammar
    return [grammar.show(each) for each in range(len(grammar.productions))]


def findings(text, code=None, targets="", path=""):
    found = checks.check(study(text, targets, path))
    assert [each.message for each in found if each.code == "internal-error"] == []
    return [each for each in found if code in (None, each.code)]


def explained(text, code=None, targets="", path=""):
    """The findings with their causes, lost sentences and examples, as they stand once the searches are done."""
    return [each for each in checked_with_examples(study(text, targets, path)) if code in (None, each.code)]


def unmark(marked):
    """The text without its «marks», and the spans that they enclose."""
    spans = [
        Span(found.start() - 2 * index, found.end() - 2 * index - 2)
        for index, found in enumerate(re.finditer("«[^«»]*»", marked))
    ]
    return re.sub("[«»]", "", marked), spans


def squiggles(marked, code, targets="", path=""):
    """Asserts that the findings with this code lie exactly on the marks, and returns them."""
    text, spans = unmark(marked)
    found = findings(text, code, targets, path)
    assert [(each.span, each.span.of(text)) for each in found] == [(span, span.of(text)) for span in spans]
    return found


def format_edits(document):
    return document.notation.formatting(document) or []


def _sharing(statement):
    """Which parts of a statement are the very objects in its `tokens`. The token under the cursor is found so."""
    parts = list(getattr(statement, "arguments", ()))
    for alternative in walk(getattr(statement, "alternatives", ())):
        parts += [alternative.opener, alternative.prec, *alternative.elements]
        parts += [operator for each in alternative.elements for operator in getattr(each, "operators", ())]
    tokens = set(map(id, statement.tokens))
    return [id(each) in tokens for each in parts]


def everything(document):
    """All that a reader makes of a text."""
    statements = [
        (each.span, each.tokens, getattr(each, "alternatives", None), getattr(each, "arguments", None), _sharing(each))
        for each in document.statements
    ]
    return statements, document.comments, document.problems, document.symbols.first_token
