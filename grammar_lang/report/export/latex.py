"""LaTeX for the body of a document. It needs no package, and is all ASCII."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import islice

from grammar_lang.report.export.parts import Paragraph, Part, Table, Tree, prose
from grammar_lang.wording import visible

_ROWS_ON_A_PAGE = 40  # a tabular cannot break
_COLUMNS_ON_A_PAGE = 20
_WIDEST_CELL = 48
_WIDEST_ROW = 72
_DEEPEST_INDENT = 30
_GREEK = dict(
    zip(
        "αβγδζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ",
        "alpha beta gamma delta zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega "  # noqa: SIM905
        "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".split(),
        strict=True,
    )
)
_MATH = {letter: f"\\{name}" for letter, name in _GREEK.items()} | {
    "ε": r"\varepsilon",
    "ϵ": r"\epsilon",
    "•": r"\bullet",
    "·": r"\cdot",
    "…": r"\ldots",
    "′": "'",
    "⋖": r"<\!\!\cdot",
    "≐": r"\doteq",
    "⋗": r"\cdot\!\!>",
    "✓": r"\surd",
    "✗": r"\times",
    "×": r"\times",
    "→": r"\rightarrow",
    "←": r"\leftarrow",
    "↔": r"\leftrightarrow",
    "⇒": r"\Rightarrow",
    "↑": r"\uparrow",
    "¬": r"\neg",
    "∧": r"\wedge",
    "∨": r"\vee",
    "∀": r"\forall",
    "∃": r"\exists",
    "∈": r"\in",
    "÷": r"\div",
    "≤": r"\leq",
    "≥": r"\geq",
    "≠": r"\neq",
    "∪": r"\cup",
    "∩": r"\cap",
    "∅": r"\emptyset",
    "−": "-",
    "⊢": r"\vdash",
    "⊣": r"\dashv",
    "⊥": r"\bot",
    "⊤": r"\top",
    "⟨": r"\langle",
    "⟩": r"\rangle",
}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327", "`'^~\"rvc", strict=True))
_PLAIN = {"“": "``", "”": "''", "‘": "`", "’": "'", "–": "--", "—": "---", "ß": r"\ss{}", "†": r"$\dagger$", "⚠": "(!)"}


def paragraphs(parts: Iterable[Part]) -> Iterator[Paragraph]:
    return ([text] for part in parts for text in _paragraphs(part))


@cache
def _character(char: str) -> str:
    if char in '\\{}_^~<>|"':  # only the typewriter font has these at their places in every encoding
        return f"\\texttt{{\\char{ord(char)}}}"
    if char in "&%$#":
        return f"\\{char}"
    if char in "[]*":  # at the start of a row they would be read as an argument of the row before
        return f"{{{char}}}"
    if char in "-`',!?":  # they would join into ligatures
        return f"{char}{{}}"
    if char.isascii():
        return char
    if char in _MATH:
        return f"${{{_MATH[char]}}}$"
    decomposed = unicodedata.normalize("NFD", char)
    letter, mark = decomposed[0], decomposed[1:]
    if letter.isascii() and letter.isalpha() and mark in _ACCENTS:
        return f"\\{_ACCENTS[mark]}{{{letter}}}"
    return _PLAIN.get(char, f"{{[U+{ord(char):04X}]}}")


def _text(text: str) -> str:
    return " ".join(r"$\rightarrow$" if word == "->" else _word(word) for word in visible(text).split(" "))


def _prose(text: str) -> str:
    return prose(text, _text, lambda piece: f"\\texttt{{{_text(piece)}}}")


def _word(word: str) -> str:
    return "".join(map(_character, word))


def _paragraphs(part: Part) -> Iterator[str]:
    if isinstance(part, str):
        yield f"\\noindent {_prose(part)}"
        return
    yield f"\\subsection*{{{_prose(part.title)}}}"
    if isinstance(part, Tree):
        yield "\n".join(_node(depth, label) for depth, label in part.nodes)
        return
    text = cache(_text)  # a large table has the same texts many times
    for page in _pages(part):
        yield _tabular(page, text)


def _pages(table: Table) -> Iterator[list[Sequence[str]]]:
    """Each has the heading and the first column."""
    remaining = iter(table.rows)
    body = list(islice(remaining, _ROWS_ON_A_PAGE))
    while True:
        rows = [table.columns, *body]
        if len(table.columns) <= 1 + _COLUMNS_ON_A_PAGE:
            yield rows
        else:
            for column in range(1, len(table.columns), _COLUMNS_ON_A_PAGE):
                yield [[row[0], *row[column : column + _COLUMNS_ON_A_PAGE]] for row in rows]
        body = list(islice(remaining, _ROWS_ON_A_PAGE))
        if not body:
            return


def _node(depth: int, label: str) -> str:
    if depth > _DEEPEST_INDENT:
        label = f"({depth}) {label}"
    return f"\\noindent\\hspace*{{{min(depth, _DEEPEST_INDENT)}em}}{_text(label)}\\par"


def _tabular(rows: Sequence[Sequence[str]], text: Callable[[str], str]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    total = max(sum(widths), _WIDEST_ROW)
    layout = "|".join(f"p{{{0.85 * each / total:.2f}\\linewidth}}" if each > _WIDEST_CELL else "l" for each in widths)
    heading, *body = [" & ".join(map(text, row)) + r" \\" for row in rows]
    lines = [f"\\noindent\\begin{{tabular}}{{|{layout}|}}", r"\hline", heading, r"\hline", *body, r"\hline"]
    return "\n".join([*lines, r"\end{tabular}"])
