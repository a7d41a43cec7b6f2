"""Setting up a real editor as the manual says."""

import os
import re
import sys

from support import ROOT


def documented_setup(language):
    page = (ROOT / "docs" / "editors.md").read_text(encoding="utf-8")
    return re.search(rf"```{language}\n(.*?)```", page, re.S).group(1)


def environment_at(home):
    """With none of the user's own settings, and with this checkout's server."""
    return {
        "HOME": str(home),
        "LANG": "C.UTF-8",
        "PATH": os.pathsep.join((os.path.dirname(sys.executable), os.environ["PATH"])),
        "PYTHONPATH": os.environ.get("PYTHONPATH", ""),
    }
