"""All that differs between two grammars."""

from typing import NamedTuple

from grammar_lang.compare.conflicts import Change, conflicts_only_in, methods_to_compare, verdicts
from grammar_lang.compare.groupings import Regrouping, regroupings
from grammar_lang.compare.language import Language, languages
from grammar_lang.compare.sentences import Sentences, compare_sentences
from grammar_lang.study import Study
from grammar_lang.verdicts import Verdict


class Comparison(NamedTuple):
    old: Language
    new: Language
    sentences: Sentences
    regroupings: list[Regrouping]
    verdicts: list[tuple[Verdict, Verdict]]
    conflicts_gained: list[Change]
    conflicts_lost: list[Change]

    @property
    def differs(self) -> bool:
        """Whether some sentence is treated differently."""
        return self.sentences.same is False or bool(self.regroupings)


def compare(old_study: Study, new_study: Study) -> Comparison:
    old, new = languages(old_study, new_study)
    methods = methods_to_compare(old, new)
    return Comparison(
        old,
        new,
        compare_sentences(old, new),
        regroupings(old, new),
        verdicts(old, new),
        conflicts_only_in(new, old, methods),
        conflicts_only_in(old, new, methods),
    )
