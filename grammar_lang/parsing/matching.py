"""Cuts input into tokens. It imports nothing of gram, so that it can run as a process of its own."""

import marshal
import re
import signal
import sys

NO_TOKEN = -1
Match = tuple[int, int, int]  # terminal, start, end


class Matcher:
    """The longest match wins; then plain text over a regular expression, and an earlier one over a later."""

    def __init__(self, texts: dict[str, int], patterns: list[tuple[str, int]], skips: list[str]) -> None:
        self._texts = texts
        self._plain = re.compile("|".join(map(re.escape, sorted(texts, key=len, reverse=True))))
        self._patterns = [(re.compile(source), terminal) for source, terminal in patterns]
        self._skips = [re.compile(source) for source in skips]
        self.trying = self._plain

    def matches(self, text: str) -> list[Match]:
        found: list[Match] = []
        start = 0
        while start < len(text):
            plain = self._plain.match(text, start)
            terminal: int | None = self._texts.get(plain.group(), NO_TOKEN) if plain else NO_TOKEN
            end = plain.end() if plain else start
            for self.trying, candidate in self._patterns:  # noqa: B020
                if (match := self.trying.match(text, start)) and match.end() > end:
                    terminal, end = candidate, match.end()
            for self.trying in self._skips:  # noqa: B020
                if (match := self.trying.match(text, start)) and match.end() > end:
                    terminal, end = None, match.end()
            if end == start:
                end += 1
                if found and found[-1][0] == NO_TOKEN and found[-1][2] == start:
                    start = found.pop()[1]
            if terminal is not None:
                found.append((terminal, start, end))
            start = end
        return found


def _serve() -> None:
    """Answers with the matches of each input or, in place of one that takes too long, the pattern at fault."""
    tables, inputs, seconds = marshal.loads(sys.stdin.buffer.read())
    matcher = Matcher(*tables)
    answers: list[list[Match] | str] = []

    def interrupt(*_: object) -> None:
        raise TimeoutError

    if sys.platform != "win32":
        signal.signal(signal.SIGALRM, interrupt)
        signal.alarm(seconds)
    try:
        answers += (matcher.matches(text) for text in inputs)
    except TimeoutError:
        answers.append(matcher.trying.pattern)
    sys.stdout.buffer.write(marshal.dumps(answers))


if __name__ == "__main__":
    _serve()
