"""Attributes that are computed on demand, once."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from grammar_lang.budget import LimitExceeded

Value = TypeVar("Value")


class once(Generic[Value]):
    """Like functools.cached_property, with two differences.

    It takes no lock: Python 3.11 shares one among all instances, so a hover would wait for the analysis
    of another file. And it remembers a limit that was hit, so that hopeless work is not tried twice.
    """

    def __init__(self, compute: Callable[[Any], Value]) -> None:
        self._compute = compute
        self._name = compute.__name__
        self.__doc__ = compute.__doc__

    def __get__(self, instance: object, owner: type | None = None) -> Value:
        known = instance.__dict__
        failure = f"{self._name} failed"
        if failure in known:
            raise LimitExceeded(known[failure])
        try:
            value = self._compute(instance)
        except LimitExceeded as limit:
            known[failure] = str(limit)
            raise
        # If two threads raced, both go on with the same object.
        stored: Value = known.setdefault(self._name, value)
        return stored
