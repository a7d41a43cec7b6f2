"""Keeps an answer, or the reason why there is none, for as long as its version of the file lives."""

from collections.abc import Callable, Hashable
from typing import Generic, TypeVar
from weakref import WeakKeyDictionary

from grammar_lang.editing.draft import Refused
from grammar_lang.study import Study

Answer = TypeVar("Answer")


class Answers(Generic[Answer]):
    """Editors ask for each finding, and again whenever the cursor moves."""

    def __init__(self) -> None:
        # A refusal is kept as text: its traceback would keep the study alive.
        self._known: WeakKeyDictionary[Study, dict[Hashable, Answer | str]] = WeakKeyDictionary()

    def to(self, study: Study, question: Hashable, work_out: Callable[[], Answer]) -> Answer:
        """Raises Refused each time, if `work_out` did."""
        known = self._known.setdefault(study, {})
        if question not in known:
            try:
                known[question] = work_out()
            except Refused as refusal:
                known[question] = str(refusal)
        answer = known[question]
        if isinstance(answer, str):
            raise Refused(answer)
        return answer
