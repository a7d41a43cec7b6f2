"""The speed of `gram parse` and of generated parsers, beside Lark's."""

import json
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import lark
from markdown_rows import heading, row
from timing import ROOT, ms, seconds

from grammar_lang.codegen.generate import generate
from grammar_lang.notations import WRITERS, convert, read
from grammar_lang.parsing.driver import parse
from grammar_lang.study import Study


def parsing(_: Path) -> Iterator[str]:
    study = Study(read((ROOT / "examples/json.gram").read_text()))
    parsers: dict[str, Callable[[str], object]] = {
        "Lark, LALR": lark.Lark(convert(study.document, WRITERS["lark"]).text, parser="lalr").parse
    }
    for method in ("ll1", "lalr1"):
        module: dict[str, Callable[[str], object]] = {}
        exec(generate(study, method), module)
        parsers[f"generated, `{method}`"] = module["parse"]
        parsers[f"`gram parse`, `{method}`"] = partial(parse, study, method)
    record = json.dumps(
        {"id": 12345, "name": 'a "quoted" name', "tags": ["x", "y", None], "at": {"lat": -1.5e3, "ok": True}}
    )
    separator = ",\n"
    counts = [size // len(record + separator) for size in (250_000, 500_000, 1_000_000)]
    documents = [f"[{separator.join([record] * count)}]" for count in counts]
    yield heading("JSON parser", "0.25 MB", "0.5 MB", "1 MB")
    for name, parser in parsers.items():
        yield row(name, *(ms(seconds(partial(parser, document), runs=3)) for document in documents))
