import json
import os
import subprocess
from pathlib import Path

import pytest

from support import needs
from support.real_editors import documented_setup, environment_at

EMACS = ["emacs", "--batch", "--funcall", "package-initialize"]


@needs("emacs")
def test_eglot_works_with_the_documented_setup(tmp_path):
    (tmp_path / "init.el").write_text(documented_setup("elisp"))
    (tmp_path / "a.gram").write_text("S → '😀' b | '😀' c\n", encoding="utf-8")
    (tmp_path / "b.y").write_text("%expect 0\n%%\ne: e '+' e { add(); } | 'n';\n")
    environment = environment_at(tmp_path)

    def emacs(*arguments):
        command = [*EMACS, *arguments]
        return subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8", timeout=120
        )

    if not os.environ.get("CI") and emacs("--eval", "(require 'eglot)").returncode != 0:
        pytest.skip("Eglot is not installed")
    run = emacs("--load", "init.el", "--load", Path(__file__).with_name("drive_eglot.el"))
    assert run.returncode == 0, run.stderr
    seen = dict(json.loads(line) for line in run.stdout.splitlines())
    assert seen["diagnostics"] == [["eglot-note", "'😀' c"]]
    assert "FIRST = { '😀' }" in seen["hover"]
    assert seen["with a target"] == [["eglot-error", "'😀' c"]]
    assert seen["fixed"] == "S → '😀' S'\nS' → b | c\n"
    assert seen["renamed"] == "S → '😀' Rest\nRest → b | c\n"
    assert any(kind == "eglot-error" and text.startswith("e '+' e") for kind, text in seen["yacc"]), seen["yacc"]
    assert seen["log"] == ""
