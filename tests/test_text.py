import re
from random import Random

from grammar_lang.text import Edit, LineIndex, Span


def test_an_edited_line_index_has_the_lines_of_the_new_text():
    chance, lines = Random(0), LineIndex("")
    for _ in range(3000):
        start = chance.randint(0, len(lines.text))
        end = chance.randint(start, min(len(lines.text), start + 4))
        typed = "".join(chance.choices("\r\na", k=chance.randint(0, 3)))
        text = lines.text[:start] + typed + lines.text[end:]
        lines = lines.edited(Edit(Span(start, end), typed))
        assert (lines.text, lines.starts) == (text, [0, *(each.end() for each in re.finditer(r"\r\n|\r|\n", text))])
