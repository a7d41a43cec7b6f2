"""Joins a document to the analyses of its grammar."""

from collections.abc import Iterable, Sequence
from copy import copy
from functools import partial
from typing import NamedTuple

from grammar_lang.analysis import Analysis
from grammar_lang.classes import DEFAULT_TARGETS
from grammar_lang.findings import Code
from grammar_lang.notations import read_again
from grammar_lang.syntax.document import Document
from grammar_lang.syntax.lowering import Lowerer
from grammar_lang.text import Edit, apply_edits
from grammar_lang.verdicts import Verdict, verdict_of, with_declarations
from grammar_lang.view import View, lowerer_for, lowering_of, view_of


class _Latest(NamedTuple):
    """The last analysis that was made of a lowering, and the edition of the document that it was made for."""

    analysis: Analysis
    edition: object


class Study:
    """Everything known about one version of a file. Each part is computed when it is first asked for."""

    def __init__(
        self,
        document: Document,
        targets: Sequence[str] = (),
        default_targets: Sequence[str] = (),
        earlier: "Study | None" = None,
        is_edited: bool = False,
    ) -> None:
        """`targets` override the file's %target; `default_targets` stand in where it has none.

        The analyses of an `earlier` version are taken over wherever its grammar is the same, and else built on.
        A study that `is_edited` takes a little longer, so that its later versions can be built on it.
        """
        self._latest: dict[type[Lowerer], _Latest] = dict(earlier._latest) if earlier else {}
        self._views: dict[type[Lowerer], View] = {}
        self._verdicts: dict[str, Verdict] = {}
        self._is_edited = is_edited
        self._overriding_targets, self._default_targets = targets, default_targets
        self.document = document
        self.required = tuple(targets or document.notation.targets(document) or default_targets)
        self.targets = self.required or DEFAULT_TARGETS
        if not targets and not document.notation.demands_targets(document):
            self.required = ()

    @property
    def has_grammar(self) -> bool:
        return self.document.start is not None

    @property
    def main(self) -> View:
        """The view of the sets and of LL. Without EBNF it is the only one."""
        return self.view("ll1")

    def why_it_is_not_whole(self) -> str | None:
        """Any answer about a text that was read in part would be for another grammar."""
        for problem in self.document.problems:
            if problem.code is not Code.INVALID_DECLARATION:
                line, _ = self.document.lines.locate(problem.span.start)
                return f"line {line + 1}: {problem.message}"
        return None if self.has_grammar else "There is no rule."

    def view(self, method: str) -> View:
        lowerer = lowerer_for(self.document, method)
        if lowerer not in self._views:
            view = self._new_view(method, self._latest.get(lowerer))
            view.analysis.is_edited |= self._is_edited
            view = self._views.setdefault(lowerer, view)  # if two threads raced, both go on with the same object
            self._latest[lowerer] = _Latest(view.analysis, self.document.edition)
        return self._views[lowerer]

    def _new_view(self, method: str, latest: _Latest | None) -> View:
        if latest and latest.edition is self.document.edition:
            return View(self.document, partial(lowering_of, self.document, method), latest.analysis)
        return view_of(self.document, method, latest.analysis if latest else None, joins_end=True)

    def verdict(self, method: str) -> Verdict:
        if method not in self._verdicts:
            self._verdicts[method] = verdict_of(self.view(method), method)
        return self._verdicts[method]

    def summary(self, methods: Iterable[str]) -> str:
        """Such as `LL(1) ✗ 4 · SLR(1) ✓`."""
        verdicts = [self.verdict(method) for method in methods]
        declared = [each for each in verdicts if each.needs_declarations]
        proviso = with_declarations(self.document)
        if len(declared) > 1:
            briefs = [f"{each.brief}*" if each in declared else each.brief for each in verdicts]
            return f"{' · '.join(briefs)} (* {proviso})"
        return " · ".join(f"{each.brief} {proviso}" if each in declared else each.brief for each in verdicts)

    def aimed_at(self, targets: Sequence[str]) -> "Study":
        """With other targets, and the analyses made so far."""
        other = copy(self)
        if targets:
            other.required = other.targets = other._overriding_targets = tuple(targets)
        return other

    def edited(self, edits: Iterable[Edit]) -> "Study":
        document = read_again(self.document, apply_edits(self.document.text, edits))
        return Study(document, self._overriding_targets, self._default_targets, earlier=self)
