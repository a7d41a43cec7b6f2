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

for (const [path, folder] of [
  ['C:\\Windows;"C:\\Program Files\\Python"', "C:\\Program Files\\Python"],
  ['"C:\\a;b";C:\\Windows', "C:\\a;b"],
  ['C:\\"Program Files"\\Python\\;;', "C:\\Program Files\\Python"],
  ['C:\\Windows; "C:\\Python" ', "C:\\Python"],
  ['"C:\\Unclosed;C:\\Python;"C:\\Other"', "C:\\Python"],
] as const) {
  test(`on Windows, the PATH ${path} leads to ${folder}`, async () => {
    const command = `${folder}\\python.exe`;
    assert.equal((await findPython("", machine("win32", path, { [command]: "3.12" }))).command, command);
  });
}

test("on Windows, python3.N is found, and may be named with or without its suffix or in quotes", async () => {
  const command = "C:\\bin\\python3.12.exe";
  const windows = machine("win32", "C:\\bin", { "C:\\bin\\python.exe": "3.9", [command]: "3.12" });
  for (const setting of ["", "python3.12", "python3.12.exe", `"${command}"`]) {
    assert.deepEqual(await findPython(setting, windows), { command, args: [] });
  }
});

test("on Windows, quotes do not let a relative folder in", async () => {
  const windows = machine("win32", '".";"bin"', { "python.exe": "3.12", "bin\\python.exe": "3.12" });
  await assert.rejects(findPython("", windows), /none was found/);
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
