"""All that differs between two grammars."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from grammar_lang.budget import LimitExceeded
from grammar_lang.classes import TITLES
from grammar_lang.compare.conflicts import Change, changes, classes_to_compare, lists_conflicts, verdicts
from grammar_lang.compare.groupings import Regrouping, regroupings
from grammar_lang.compare.language import Language, languages
from grammar_lang.compare.sentences import Sentences, compare_sentences
from grammar_lang.compare.size import why_too_large
from grammar_lang.study import Study
from grammar_lang.verdicts import Verdict
from grammar_lang.wording import capitalized


class Comparison(NamedTuple):
    old: Language
    new: Language
    sentences: Sentences
    regroupings: list[Regrouping]
    verdicts: list[tuple[Verdict, Verdict]]
    conflicts_gained: list[Change]
    conflicts_lost: list[Change]
    left_out: list[str]  # the parts that passed a limit, each with it

    @property
    def differs(self) -> bool:
        """Whether some sentence is treated differently."""
        return self.sentences.same is False or bool(self.regroupings)


def check_size(study: Study) -> None:
    """Raises LimitExceeded. It is quick, so a caller can ask before it reads the other file."""
    if reason := why_too_large(study.main):
        raise LimitExceeded(f"{reason} Compare the parts that differ, in files of their own.")


def compare(old_study: Study, new_study: Study) -> Comparison:
    check_size(old_study)
    check_size(new_study)
    old, new = languages(old_study, new_study)
    result = Comparison(old, new, compare_sentences(old, new), [], [], [], [], [])
    with _unless_too_large(result, "Precedence is"):
        result.regroupings.extend(regroupings(old, new))
    for method in classes_to_compare(old, new):
        with _unless_too_large(result, f"{capitalized(TITLES[method])} is"):
            _compare_class(result, method)
    return result


def _compare_class(result: Comparison, method: str) -> None:
    before, after = verdicts(result.old, result.new, method)
    result.verdicts.append((before, after))
    if lists_conflicts(result.old, result.new, method) and before.ok is not None and after.ok is not None:
        with _unless_too_large(result, f"The {TITLES[method]} conflicts are"):
            gained, lost = changes(result.old, result.new, before, after)
            result.conflicts_gained.extend(gained)
            result.conflicts_lost.extend(lost)


@contextmanager
def _unless_too_large(result: Comparison, subject: str) -> Iterator[None]:
    try:
        yield
    except LimitExceeded as limit:
        result.left_out.append(f"{subject} not compared. {limit}.")
