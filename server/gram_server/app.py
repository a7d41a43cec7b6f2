"""Puts the server together."""

from gram_server.features import (
    code_actions,
    code_lens,
    completion,
    configuration,
    diff,
    folding,
    formatting,
    grammar_view,
    hover,
    inlay_hints,
    navigation,
    rename,
    semantic_tokens,
    symbols,
    sync,
    why,
)
from gram_server.jobs import Jobs
from gram_server.server import GramServer

_FEATURES = (
    sync,
    configuration,
    hover,
    code_actions,
    navigation,
    rename,
    symbols,
    folding,
    completion,
    semantic_tokens,
    formatting,
    inlay_hints,
    code_lens,
    why,
    diff,
    grammar_view,
)


def create_server(jobs: Jobs | None = None) -> GramServer:
    server = GramServer(jobs)
    for feature in _FEATURES:
        feature.register(server)
    return server
