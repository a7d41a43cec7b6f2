"""Puts the server together."""

from gram_server.features import (
    code_actions,
    configuration,
    hover,
    sync,
)
from gram_server.server import GramServer

_FEATURES = (sync, configuration, hover, code_actions)


def create_server() -> GramServer:
    server = GramServer()
    for feature in _FEATURES:
        feature.register(server)
    return server
