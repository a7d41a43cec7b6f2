"""Every command and a generated parser on a real terminal, and on streams that are odd, missing or full."""

import json
import os
import re
import subprocess
import sys
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from grammar_lang.cli import COMMANDS, main, progress

pty = pytest.importorskip("pty")
termios = pytest.importorskip("termios")

NASTY = "\x1b[7m\x9b\x7f\x07\x08\u202e\u2066"
NAME = f"g{NASTY}\r.gram"
GRAMMAR = (
    f"// {NASTY}\n%token t /x{NASTY[3:]}/\n<S{NASTY}> -> '{NASTY}' A | '{NASTY}' t\nA -> t | 'é'\nB -> '{NASTY}' $\n"
)
SOUND = f"<S{NASTY}> -> '{NASTY}' 'ε→'\n"
CALLS = [
    *(["check", NAME, "--format", each] for each in ("text", "json", "sarif")),
    *([command, NAME, "--format", each] for command in ("analyze", "explain") for each in ("text", "json")),
    ["check", f"missing{NASTY}"],
    ["check", NAME, f"--{NASTY}"],
    ["explain", NAME, "--first", f"<S{NASTY}>", f"'{NASTY}'"],
    ["explain", NAME, "--first", NASTY, NASTY],
    ["fix", NAME, "--apply", "left-factor"],
    *(["diff", NAME, "sound.gram", "--format", each] for each in ("text", "json")),
    ["format", "-"],
    ["format", NAME, "--check"],
    *(
        ["parse", NAME, "--method", "lalr1", "--trace", "--format", each, "--input", f"{NASTY} \x1b\x9b é"]
        for each in ("text", "json")
    ),
    ["parse", NAME, "--method", "ll1", "--input-file", NAME],
    ["sentences", NAME],
    *(["generate", "sound.gram", "--method", each] for each in ("ll1", "lalr1", "operator")),
    *(["convert", NAME, "--to", each] for each in ("gram", "yacc", "lark")),
    ["report", NAME],
    ["graph", NAME],
]
COLOUR = re.compile(r"\x1b\[(?:0|1|34|1;3[1346])m")


def controls(text):
    return {char for char in text if unicodedata.category(char) in ("Cc", "Cf")} - {"\n", "\t"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("PATH", "")  # no Graphviz: it is slow
    for name in ("NO_COLOR", "FORCE_COLOR", "PYTHONIOENCODING"):
        monkeypatch.delenv(name, raising=False)
    Path(NAME).write_text(GRAMMAR.replace("A ->", "A    ->"), encoding="utf-8")
    Path("sound.gram").write_text(SOUND, encoding="utf-8")


@contextmanager
def terminal(columns=80):
    """Its descriptor, and what it has received by the end."""
    master, slave = pty.openpty()
    termios.tcsetwinsize(slave, (24, columns))
    received = bytearray()

    def drain():
        with suppress(OSError):
            while chunk := os.read(master, 65536):
                received.extend(chunk)

    with ThreadPoolExecutor(1) as pool:
        pool.submit(drain)
        try:
            yield slave, received
        finally:
            os.close(slave)
    os.close(master)


def on_terminal(arguments, encoding="utf-8", columns=80):
    with (
        terminal(columns) as (descriptor, received),
        open(descriptor, "w", buffering=1, encoding=encoding, closefd=False) as out,
        open(descriptor, "w", buffering=1, encoding=encoding, closefd=False) as err,
        open(NAME, encoding="utf-8") as source,
        pytest.MonkeyPatch.context() as patch,
        suppress(SystemExit),
    ):
        for name, stream in (("stdin", source), ("stdout", out), ("stderr", err)):
            patch.setattr(sys, name, stream)
        main(arguments)
    return received.decode(encoding).replace("\r\n", "\n")


def test_every_command_is_tried():
    assert {call[0] for call in CALLS} == set(COMMANDS)


@pytest.mark.parametrize("call", CALLS, ids=ascii)
def test_no_control_character_reaches_a_terminal(call, monkeypatch):
    shown = on_terminal(call)
    assert controls(COLOUR.sub("", shown)) == set()
    assert "u202e" in shown or "%E2%80%AE" in shown
    monkeypatch.setenv("TERM", "dumb")
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setattr(progress, "_QUIET_SECONDS", -1)
    assert controls(on_terminal(call, "latin-1")) == set()


def test_a_terminal_named_as_the_output_is_guarded_too(gram):
    with terminal() as (descriptor, received):
        assert gram("graph", NAME, "-o", os.ttyname(descriptor)).status == 0
    assert "\\u202e" in received.decode()
    assert controls(received.decode()) == {"\r"}


def test_a_terminal_gets_colour_and_progress(monkeypatch):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", -1)
    shown = on_terminal(["check", NAME])
    assert shown.startswith(f"\r\rChecking file 1 of 1\r{' ' * 20}\r\x1b[1m")


def test_the_marks_stay_under_escaped_text(gram):
    lines = gram("check", "-", stdin="S -> '\u202e\x07' $").out.splitlines()
    assert lines[1:3] == ["    1 | S -> '\\u202e\\x07' $", "      |                   ^"]


@pytest.mark.parametrize("encoding", ["utf-8", "ascii", "cp437"])
def test_json_keeps_its_values(encoding):
    Path("any.gram").write_text("%token t /.+/\nS -> t")
    text = f"{NASTY}é→😀"
    shown = on_terminal(["parse", "any.gram", "--method", "ll1", "--format", "json", "--input", text], encoding)
    assert json.loads(shown)["tree"]["children"] == [{"symbol": "t", "text": text}]


def test_a_console_gets_its_own_encoding_and_plain_signs():
    Path("e.gram").write_text("S -> é A\nA -> ε", encoding="utf-8")
    shown = on_terminal(["parse", "e.gram", "--method", "ll1", "--input", "é"], "cp1252")
    assert shown == "S\n+- é\n`- A\n   `- %empty\n"


@pytest.mark.parametrize("call", [["format", "-"], ["fix", "-", "--apply", "left-factor"]])
def test_a_redirected_file_keeps_its_bytes(gram, call):
    text = f"// {NASTY}\r\nS -> '{NASTY}'\r\n"
    assert gram(*call, stdin=text).out == text


def test_a_converted_comment_keeps_its_marks_of_direction(gram):
    assert "// a\u200fb" in gram("convert", "-", "--to", "yacc", stdin="// a\u200fb\nS -> a").out


def test_a_file_on_a_terminal_is_shown_as_text():
    Path(NAME).write_text("S -> é\r\n", encoding="utf-16", newline="")
    assert on_terminal(["format", "-"]) == "S -> é\n"


@pytest.mark.parametrize("columns", [0, 1])
def test_a_terminal_without_width(columns):
    assert "end-marker" in on_terminal(["check", NAME], columns=columns)


@pytest.mark.parametrize("call", CALLS, ids=ascii)
def test_output_to_nul_as_on_windows(gram, call, monkeypatch):
    expected = gram(*call, stdin=GRAMMAR).status
    with open(os.devnull, "w", encoding="cp1252") as nul, monkeypatch.context() as patch:
        nul.isatty = lambda: True  # but it has no size
        patch.setattr(sys, "stdout", nul)
        patch.setattr(sys, "stderr", nul)
        assert gram(*call, stdin=GRAMMAR).status == expected
        patch.setattr(sys, "stderr", None)
        nul.close()
        assert gram(*call, stdin=GRAMMAR).status == expected


def python(words, data=b"", **environment):
    """The words may have redirections."""
    run = subprocess.run(
        ["/bin/sh", "-c", f'"$0" {words}', sys.executable],
        input=data,
        env=os.environ | environment,
        capture_output=True,
        check=False,
    )
    return run.returncode, run.stdout, run.stderr.decode("latin-1")


needs_full_disk = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")


@needs_full_disk
@pytest.mark.parametrize("words", ["check -", "format -", "report -", "--help"])
def test_a_full_disk(words):
    outcome = python(f"-m grammar_lang {words} >/dev/full", b"S -> a")
    assert outcome == (2, b"", "gram: cannot write the output: No space left on device.\n")


@needs_full_disk
@pytest.mark.parametrize("redirection", ["2>&-", "2>/dev/full"])
def test_notes_that_cannot_be_written_cost_nothing(redirection):
    assert python(f"-m grammar_lang sentences - {redirection}", b"S -> a") == (0, b"a\n", "")


def test_no_standard_input():
    message = "gram: there is no standard input to read. Name a file in place of `-`.\n"
    assert python("-m grammar_lang check - <&- >&-") == (2, b"", message)


def test_a_reader_that_left():
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "grammar_lang", "analyze", "sound.gram"]
    run = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, check=False)
    os.close(writer)
    assert (run.returncode, b"Error" in run.stderr) == (0, False)


@pytest.mark.parametrize("method", ["ll1", "lalr1", "operator"])
@pytest.mark.parametrize(("text", "status"), [(f"{NASTY} ε→", 0), ("", 1), ("\x9b", 1)], ids=ascii)
def test_a_generated_parser_on_a_terminal(gram, method, text, status):
    gram("generate", "sound.gram", "--method", method, "-o", "parser.py")
    with terminal() as (descriptor, received):
        run = subprocess.run(
            [sys.executable, "-S", "parser.py"],
            input=text.encode(),
            stdout=descriptor,
            stderr=descriptor,
            env={"PYTHONIOENCODING": "cp1252"},
            check=False,
        )
    shown = received.decode("cp1252").replace("\r\n", "\n")
    assert (run.returncode, controls(shown), "Traceback" in shown) == (status, set(), False)
    assert shown.startswith("line 1" if status else "<S\\x1b[7m\\x9b")


@pytest.fixture
def parser(gram):
    assert gram("generate", "-", "--method", "ll1", "-o", "parser.py", stdin="S -> é").status == 0


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
def test_the_input_of_a_generated_parser(parser, encoding):
    outcome = python("-S parser.py", "é\r\n".encode(encoding), PYTHONIOENCODING="cp1252")
    assert outcome == (0, "S \n  é 'é'\n".encode("cp1252"), "")


@pytest.mark.parametrize(
    ("redirection", "data", "status", "message"),
    [
        ("", b"\xe9", 1, "the input is not UTF-8. Save it as UTF-8, or name its encoding in PYTHONIOENCODING\n"),
        ("<&-", b"", 1, "there is no standard input to parse\n"),
        (">&- 2>&-", "é".encode(), 0, ""),
        pytest.param(
            ">/dev/full", "é".encode(), 1, "cannot write the tree: No space left on device\n", marks=needs_full_disk
        ),
    ],
)
def test_a_generated_parser_with_bad_streams(parser, redirection, data, status, message):
    assert python(f"-S parser.py {redirection}", data, PYTHONIOENCODING="utf-8") == (status, b"", message)
