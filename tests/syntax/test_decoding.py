import codecs

import pytest

from grammar_lang.syntax.decoding import NotText, decode

ARROWS = "S → a S | ε\r\n"


@pytest.mark.parametrize(
    ("text", "encoding", "mark"),
    [
        (ARROWS, "utf-8", b""),
        (ARROWS, "utf-8", codecs.BOM_UTF8),
        (ARROWS, "utf-16-le", codecs.BOM_UTF16_LE),
        (ARROWS, "utf-16-be", codecs.BOM_UTF16_BE),
        (ARROWS, "utf-16-le", b""),
        (ARROWS, "utf-16-be", b""),
        (ARROWS, "utf-32-le", codecs.BOM_UTF32_LE),
        (ARROWS, "gbk", b""),
        (ARROWS, "cp932", b""),
        ("S -> a S | ε", "cp1253", b""),
        ("S -> a S | ε", "cp437", b""),
        ("E’ -> ‘é’\xa0E’", "cp1252", b""),
    ],
)
def test_text_comes_back_as_saved(text, encoding, mark):
    data = mark + text.encode(encoding)
    decoded = decode(data)
    assert decoded.text == text
    assert decoded.encode(text) == data
    assert decoded.guessed == (not encoding.startswith("utf"))


def test_a_named_encoding_is_not_guessed():
    assert decode("А -> б".encode("cp1251"), "cp1251") == ("А -> б", "cp1251", b"", False)


@pytest.mark.parametrize(
    ("data", "reason"), [(bytes(range(256)) * 4, "binary"), (ARROWS.encode() + b"A -> \xe9", "line 2")]
)
def test_what_is_not_text_is_refused(data, reason):
    with pytest.raises(NotText, match=reason):
        decode(data)
