"""A comparison of two grammars, as JSON and as text."""

from collections.abc import Iterator, Sequence
from typing import Any

from grammar_lang.classes import TITLES
from grammar_lang.compare.comparison import Comparison
from grammar_lang.compare.conflicts import Change
from grammar_lang.compare.groupings import Group, Regrouping
from grammar_lang.compare.language import Language
from grammar_lang.compare.sentences import Surplus
from grammar_lang.wording import code_listing, count, listing, visible

_MOST_CONFLICTS = 10


def comparison_data(comparison: Comparison) -> dict[str, Any]:
    old, new, sentences = comparison.old, comparison.new, comparison.sentences
    return {
        "same": sentences.same,
        "only_old": _witness(old, sentences.of_old),
        "only_new": _witness(new, sentences.of_new),
        "checked_length": sentences.checked_length,
        "precedence": [
            {"sentence": new.spelled(each.sentence), "old": _group_data(each.in_old), "new": _group_data(each.in_new)}
            for each in comparison.regroupings
        ],
        "classes_gained": [after.method for before, after in comparison.verdicts if before.ok is False and after.ok],
        "classes_lost": [after.method for before, after in comparison.verdicts if before.ok and after.ok is False],
        "conflicts_gained": list(map(_conflict_data, comparison.conflicts_gained)),
        "conflicts_lost": list(map(_conflict_data, comparison.conflicts_lost)),
        "left_out": comparison.left_out,
    }


def _witness(language: Language, surplus: Surplus) -> list[str] | None:
    return None if surplus.witness is None else language.spelled(surplus.witness.sentence)


def _group_data(group: Group | None) -> list[int] | None:
    return None if group is None else list(group)


def _conflict_data(change: Change) -> dict[str, Any]:
    return {"method": change.method, "terminals": change.terminals, "message": _conflict_line(change)}


def comparison_text(comparison: Comparison, old_name: str, new_name: str) -> str:
    if old_name == new_name:
        old_name, new_name = "the old grammar", "the new grammar"
    paragraphs = [
        _sentence_lines(comparison, old_name, new_name),
        *(_regrouping_lines(comparison, each, old_name, new_name) for each in comparison.regroupings),
        _class_lines(comparison),
        _conflict_lines("New conflicts:", comparison.conflicts_gained),
        _conflict_lines("Conflicts that are gone:", comparison.conflicts_lost),
        _left_out_lines(comparison),
    ]
    texts = ("".join(f"{visible(line)}\n" for line in lines) for lines in paragraphs)
    return "\n".join(filter(None, texts))


def _sentence_lines(comparison: Comparison, old_name: str, new_name: str) -> Iterator[str]:
    sentences = comparison.sentences
    if sentences.same:
        yield f"The rules derive the same sentences: {sentences.proof}."
        return
    yield (
        "The rules derive different sentences."
        if sentences.same is False
        else "No difference was found in the sentences, which is no proof."
    )
    sides = (
        (comparison.old, sentences.of_old, old_name, new_name),
        (comparison.new, sentences.of_new, new_name, old_name),
    )
    for language, surplus, name, other in sides:
        if surplus.witness:
            yield f"Only {name} derives this{'' if surplus.witness.is_shortest else ', and perhaps a shorter one'}:"
            yield f"  {' '.join(language.spelled(surplus.witness.sentence)) or 'ε (the empty input)'}"
        elif surplus.is_none:
            yield f"Every sentence of {name} is one of {other}."
        else:
            yield (
                f"Every sentence of {name} up to {count(sentences.checked_length, 'token')} is one of {other}, "
                "and so are the longer ones that were tried."
            )


def _regrouping_lines(comparison: Comparison, found: Regrouping, old_name: str, new_name: str) -> Iterator[str]:
    if found.in_old is None or found.in_new is None:
        verb = "rejects" if found.in_new is None else "accepts"
        yield f"Precedence differs. The rules of both derive this, but only the parser of {new_name} {verb} it:"
        yield f"  {' '.join(comparison.new.spelled(found.sentence))}"
        return
    yield "Precedence differs. The parsers group this in two ways:"
    for language, (start, end), name in (
        (comparison.old, found.in_old, old_name),
        (comparison.new, found.in_new, new_name),
    ):
        words = language.spelled(found.sentence)
        yield f"  {' '.join([*words[:start], '⟦', *words[start:end], '⟧', *words[end:]])}    in {name}"


def _class_lines(comparison: Comparison) -> Iterator[str]:
    for before, after in comparison.verdicts:
        if before.ok is False and after.ok:
            yield f"Gained: {TITLES[after.method]}. It had {before.reason}."
        elif before.ok and after.ok is False:
            yield f"Lost: {TITLES[after.method]}. It now has {after.reason}."


def _left_out_lines(comparison: Comparison) -> Iterator[str]:
    if comparison.left_out:
        yield from comparison.left_out
        yield "For that, compare the parts that differ, in files of their own."


def _conflict_lines(heading: str, changes: Sequence[Change]) -> Iterator[str]:
    if changes:
        yield heading
    yield from (f"  {_conflict_line(each)}" for each in changes[:_MOST_CONFLICTS])
    if len(changes) > _MOST_CONFLICTS:
        yield f"  and {len(changes) - _MOST_CONFLICTS:,} more"


def _conflict_line(change: Change) -> str:
    rivals = change.productions if len(change.productions) > 1 else [*change.productions, "a shift"]
    return f"{TITLES[change.method]}: {listing(rivals, 'or')}, on {code_listing(change.terminals)}"
