"""Runs a grammar's tests in Lark itself.

That runs the user's regular expressions, so it is done in a process of its own, under a time limit.
This file is that process too, and so imports nothing of gram.
"""

import json
import subprocess
import sys
from typing import Any

SECONDS = 20
SETUPS: dict[str, dict[str, Any]] = {
    "Lark(grammar)": {},
    'Lark(grammar, lexer="basic")': {"lexer": "basic"},
    'Lark(grammar, parser="lalr")': {"parser": "lalr"},
    'Lark(grammar, parser="lalr", lexer="basic")': {"parser": "lalr", "lexer": "basic"},
}
Answers = list[bool] | str  # whether each input is accepted, or why the grammar is refused


def run(grammar: str, inputs: list[str]) -> dict[str, Answers] | None:
    """For each setup. None if Lark could not be run to the end."""
    command = [sys.executable, "-I", "-W", "ignore", __file__]
    request = json.dumps([sys.path, grammar, inputs]).encode()
    try:
        output = subprocess.run(command, input=request, capture_output=True, timeout=SECONDS, check=True).stdout
    except (OSError, subprocess.SubprocessError):
        return None
    answers: dict[str, Answers] = json.loads(output)
    return answers


def _answers(grammar: str, inputs: list[str], options: dict[str, Any]) -> Answers:
    import lark

    answers = []
    try:
        parser = lark.Lark(grammar, **options)
        for text in inputs:
            try:
                parser.parse(text)
                answers.append(True)
            except lark.UnexpectedInput:
                answers.append(False)
    except Exception as error:  # Lark lets those of `re` through, among others
        return str(error).strip().partition("\n")[0]
    return answers


def _serve() -> None:
    sys.path[:], grammar, inputs = json.load(sys.stdin)
    json.dump({setup: _answers(grammar, inputs, options) for setup, options in SETUPS.items()}, sys.stdout)


if __name__ == "__main__":
    _serve()
