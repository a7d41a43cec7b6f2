"""What the manual says about each diagnostic code."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

_ROOT = Path(__file__).resolve().parents[2]
# Where the wheel has the page, and where a checkout has it.
_PLACES = (_ROOT / "gram_server" / "diagnostics.md", _ROOT / "docs" / "diagnostics.md")
_FENCE = "```"
_BLOCK = re.compile(r"^```.*?^```$|^#+ [^\n]*|^[^\n]+(?:\n(?!```|#+ )[^\n]+)*", re.MULTILINE | re.DOTALL)
_CODE_OR_LINK = re.compile(r"(`[^`]*`)|\[([^\]]*)\]\([^)]*\)")
_FIRST_SENTENCE = re.compile(r"(?:`[^`]*`|[^`])*?\.(?= |$)")
_CAPTIONS = ("For example:", "Mended:")


class Entry(NamedTuple):
    summary: str
    description: str
    text: str  # with the examples
    markdown: str


@cache
def entries() -> dict[str, Entry]:
    page = next((each for each in _PLACES if each.is_file()), None)
    return entries_in(page.read_text(encoding="utf-8")) if page else {}


def entries_in(page: str) -> dict[str, Entry]:
    """A code's section has a `###` heading, some prose, and then an example and its fix."""
    sections: dict[str, list[str]] = {}
    blocks: list[str] = []
    for block in _BLOCK.findall(page):
        if block.startswith("### "):
            blocks = sections[block.removeprefix("### ")] = []
        elif block.startswith(("# ", "## ")):
            blocks = []
        else:
            blocks.append(block)
    return {code: _entry(blocks) for code, blocks in sections.items() if blocks}


def _entry(blocks: list[str]) -> Entry:
    text, markdown = [], []
    captions = list(_CAPTIONS)
    for block in blocks:
        if block.startswith(_FENCE):
            caption = [captions.pop(0)] if captions else []
            text += [*caption, "\n".join(f"    {line}" for line in block.split("\n")[1:-1])]
            markdown += [*caption, block]
        else:
            text.append(_without_links(block))
            markdown.append(_without_links(block))
    description = text[0].replace("\n", " ")
    sentence = _FIRST_SENTENCE.match(description)
    return Entry(sentence.group() if sentence else description, description, "\n\n".join(text), "\n\n".join(markdown))


def _without_links(paragraph: str) -> str:
    """They lead to other pages of the manual, which are not there for whoever reads this text."""
    # Only a list or a table needs its line breaks.
    unwrapped = re.sub(r"\n(?![-|] ?)", " ", paragraph)
    return _CODE_OR_LINK.sub(lambda found: found.group(1) or found.group(2), unwrapped)
