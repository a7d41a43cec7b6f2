"""The language server for context-free grammars."""

import argparse
import logging
import os
import sys

from grammar_lang.version import __version__


def main() -> None:
    parser = argparse.ArgumentParser(prog="gram-ls", description="The gram language server. It speaks LSP on stdio.")
    parser.add_argument("--version", action="version", version=f"gram-ls {__version__}")
    parser.add_argument("--stdio", action="store_true", help="the default, accepted because many clients pass it")
    parser.add_argument("--clientProcessId", help=argparse.SUPPRESS)
    parser.parse_args()
    if sys.stdin.isatty():
        print("gram-ls waits for an editor on standard input. To check a file, run `gram check`.", file=sys.stderr)
    logging.basicConfig(level=logging.ERROR, format="%(levelname)s %(name)s: %(message)s")

    # Imported late, so that --help and --version need not load the whole server.
    from gram_server.app import create_server
    from gram_server.housekeeping import share_one_heap

    share_one_heap()
    server = create_server()
    # A request must not wait long for its turn in the interpreter.
    sys.setswitchinterval(0.0005)
    server.start_io()
    # Leave without waiting for work that nobody will read.
    os._exit(0 if server.was_shut_down else 1)
