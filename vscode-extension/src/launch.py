"""Runs the server from the packages that the extension carries."""

import sys
from importlib import import_module
from pathlib import Path

sys.path.insert(0, str(Path(__file__).with_name("server")))
import_module("gram_server").main()
