"""Forks a server for each stand-in that connects to the socket named. It ends when its input closes."""

import gc
import os
import select
import socket
import socketserver
import sys
import threading

from lsprotocol.converters import get_converter

import gram_server.app
from grammar_lang.notations import read


class Handler(socketserver.BaseRequestHandler):
    """Runs in a fork of its own, which outlives the server so as to tell its exit status."""

    def handle(self):
        _, streams, _, _ = socket.recv_fds(self.request, 1, 3)
        server = os.fork()
        if server == 0:
            for number, stream in enumerate(streams):
                os.dup2(stream, number)
            threading.Thread(target=self.end_with_the_stand_in, daemon=True).start()
            gram_server.main()
        _, status = os.waitpid(server, 0)
        self.request.sendall(b"%d" % os.waitstatus_to_exitcode(status))

    def end_with_the_stand_in(self):
        self.request.recv(1)
        os._exit(1)


class Parent(socketserver.ForkingMixIn, socketserver.UnixStreamServer):
    pass


if __name__ == "__main__":
    # The first call of each loads tables that never change.
    get_converter()
    read("S -> a")
    gc.freeze()
    with Parent(sys.argv.pop(), Handler) as parent:
        print("ready", flush=True)
        while select.select([parent, sys.stdin], [], [])[0] == [parent]:
            parent.handle_request()
            parent.collect_children()
