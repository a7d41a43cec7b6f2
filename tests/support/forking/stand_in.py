"""To a client this is the server: it hands its streams to a fork of parent.py, and ends as that does."""

import socket
import sys

if __name__ == "__main__":
    with socket.socket(socket.AF_UNIX) as connection:
        connection.connect(sys.argv[1])
        socket.send_fds(connection, [b"."], [0, 1, 2])
        sys.exit(int(connection.recv(8)))
