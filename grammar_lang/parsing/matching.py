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
        self.trying = self._plain  # to name the pattern at fault when time runs out

    def matches(self, text: str) -> list[Match]:
        found: list[Match] = []
        terminal: int | None  # None for text to skip
        start = 0
        stray_start = stray_end = -1  # of the latest text that nothing matched
        while start < len(text):
            if plain := self._plain.match(text, start):
                terminal, end = self._texts.get(plain.group(), NO_TOKEN), plain.end()
            else:
                terminal, end = NO_TOKEN, start
            for pattern, candidate in self._patterns:
                self.trying = pattern
                match = pattern.match(text, start)
                if match and match.end() > end:
                    terminal, end = candidate, match.end()
            for pattern in self._skips:
                self.trying = pattern
                match = pattern.match(text, start)
                if match and match.end() > end:
                    terminal, end = None, match.end()
            if end == start:
                end += 1
                if start == stray_end:  # stray characters in a row make one token
                    found.pop()
                    start = stray_start
                stray_start, stray_end = start, end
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
        for text in inputs:
            answers.append(matcher.matches(text))
    except TimeoutError:
        answers.append(matcher.trying.pattern)
    sys.stdout.buffer.write(marshal.dumps(answers))


if __name__ == "__main__":
    _serve()
