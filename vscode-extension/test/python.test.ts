import assert from "node:assert/strict";
import { test } from "node:test";
import { findPython, type Machine, thisMachine } from "../src/python";

function machine(platform: string, path: string, installed: Record<string, string | undefined>): Machine {
  return { platform, path, exists: (file) => file in installed, version: async ({ command }) => installed[command] };
}

test("an old python3 is passed over for a newer one", async () => {
  const linux = machine("linux", "/usr/bin", { "/usr/bin/python3": "3.9", "/usr/bin/python3.12": "3.12" });
  assert.equal((await findPython("", linux)).command, "/usr/bin/python3.12");
});

test("on macOS, Homebrew's is found off the PATH", async () => {
  const mac = machine("darwin", "/usr/bin", { "/usr/bin/python3": "3.9", "/opt/homebrew/bin/python3": "3.13" });
  assert.equal((await findPython("", mac)).command, "/opt/homebrew/bin/python3");
});

test("on Windows, the launcher is asked for Python 3", async () => {
  const windows = machine("win32", "C:\\Apps;C:\\Windows", {
    "C:\\Apps\\python.exe": undefined,
    "C:\\Windows\\py.exe": "3.11",
  });
  assert.deepEqual(await findPython("", windows), { command: "C:\\Windows\\py.exe", args: ["-3"] });
});

test("nothing is taken from a relative folder", async () => {
  const linux = machine("linux", ".:bin", { python3: "3.12", "bin/python3": "3.12" });
  await assert.rejects(findPython("", linux), /none was found. Install one/);
  await assert.rejects(findPython("bin/python3", linux), /absolute path/);
});

test("a setting that is wrong is reported, not replaced", async () => {
  const linux = machine("linux", "/usr/bin", { "/usr/bin/python3": "3.12", "/old/python": "3.10" });
  await assert.rejects(findPython("/old/python", linux), /\/old\/python is Python 3.10. Correct or clear/);
  await assert.rejects(findPython("/missing/python", linux), /does not run/);
});

test("this machine's Python is found", async () => {
  assert.match((await findPython("", thisMachine(process.cwd()))).command, /py/);
});
