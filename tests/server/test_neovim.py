import json
import subprocess

from support import needs
from support.real_editors import documented_setup, environment_at

WAIT = """
vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
local found = {}
for _, each in ipairs(vim.diagnostic.get(0)) do
  table.insert(found, { each.code or each.user_data.lsp.code, each.lnum, each.col, each.end_col })
end
io.stdout:write(vim.fn.json_encode(found))
"""


@needs("nvim")
def test_neovim_gets_diagnostics_with_the_documented_setup(tmp_path):
    (tmp_path / "init.lua").write_text(documented_setup("lua"))
    (tmp_path / "wait.lua").write_text(WAIT)
    (tmp_path / "a.gram").write_text("S → '😀' b | '😀' c\n", encoding="utf-8")
    environment = environment_at(tmp_path)
    command = ["nvim", "--headless", "-n", "-u", "init.lua", "a.gram", "-c", "luafile wait.lua", "-c", "qa!"]
    run = subprocess.run(
        command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=120, check=True
    )
    # Neovim counts bytes.
    assert json.loads(run.stdout) == [
        ["ll1-conflict", 0, len("S → '😀' b | ".encode()), len("S → '😀' b | '😀' c".encode())]
    ]
