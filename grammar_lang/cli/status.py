"""How a command ends."""

import sys

from grammar_lang.wording import visible

FINE, ERRORS_FOUND, WRONG_CALL = 0, 1, 2


class Failure(Exception):
    def __init__(self, message: str, status: int = WRONG_CALL) -> None:
        super().__init__(message)
        self.status = status

    def report(self) -> int:
        note(str(self))
        return self.status


def note(message: str) -> None:
    print(f"gram: {visible(message)}", file=sys.stderr)
