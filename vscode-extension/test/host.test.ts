/** The server on Pyodide against the same server on Python. Both come from dist/, so build first. */
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { onPyodide, onPython, type Session } from "./servers.mjs";

// GRAM_COMPARE names other folders of grammars, with colons between them.
const FOLDERS = (process.env.GRAM_COMPARE ?? "../examples").split(":");
const EXPLAINED = ["ll1-conflict", "shift-reduce", "reduce-reduce"];
const RUNAWAY = `%token A /(a+)+b/\n%accept "${"a".repeat(50)}"\nS -> A\n`;
const LIMIT = { timeout: 120_000 };

const python = onPython(resolve("dist"));
const pyodide = onPyodide(resolve("dist"));
after(() => Promise.all([python.close(), pyodide.close()]));

async function answers(session: Session, path: string) {
  const uri = pathToFileURL(path).href;
  await session.open(uri, readFileSync(path, "utf8"));
  await session.checked(uri);
  const withConflicts = () =>
    session.published.filter((each) => each.uri === uri && each.diagnostics.some((it) => EXPLAINED.includes(it.code)));
  // Their examples come in a second publication.
  while (withConflicts().length === 1) {
    await sleep(20);
  }
  return {
    diagnostics: (await session.checked(uri)).diagnostics,
    lenses: await session.ask("textDocument/codeLens", uri),
    overview: await session.ask("gram/view", uri, { section: "overview" }),
    sets: await session.ask("gram/view", uri, { section: "sets" }),
    closed: await session.connection.sendNotification("textDocument/didClose", { textDocument: { uri } }),
  };
}

for (const folder of FOLDERS) {
  for (const name of readdirSync(folder).filter((each) => /\.(gram|y)$/.test(each))) {
    test(`${name} gets the same answers on both`, LIMIT, async () => {
      const path = resolve(folder, name);
      const [actual, expected] = await Promise.all([answers(pyodide, path), answers(python, path)]);
      assert.deepEqual(actual, expected);
    });
  }
}

test("a runaway regular expression ends in a limit, and a hover need not wait for it", LIMIT, async () => {
  const uri = "untitled:runaway.gram";
  await pyodide.open(uri, RUNAWAY);
  const hasLimit = () => pyodide.published.some((each) => each.diagnostics.some(({ code }) => code === "limit"));
  await sleep(300);
  const hover = await pyodide.ask("textDocument/hover", uri, { position: { line: 2, character: 0 } });
  assert.match(JSON.stringify(hover), /FIRST/);
  assert.equal(hasLimit(), false);
  const { diagnostics } = await pyodide.checked(uri);
  assert.match(diagnostics.find(({ code }) => code === "limit")?.message ?? "", /\(a\+\)\+b.* still backtracks/);
});

test("the tests of a file are run with its regular expressions", LIMIT, async () => {
  const uri = "untitled:tests.gram";
  const text = '%token N /[0-9]+/\n%accept "12"\n%accept "1 2"\nS -> N\n';
  await Promise.all([pyodide.open(uri, text), python.open(uri, text)]);
  const { diagnostics } = await pyodide.checked(uri);
  assert.equal(diagnostics.length, 1);
  assert.deepEqual(diagnostics, (await python.checked(uri)).diagnostics);
});

test("a grammar imports its neighbour from the disk", LIMIT, async () => {
  const folder = mkdtempSync(join(tmpdir(), "gram-"));
  try {
    writeFileSync(join(folder, "other.lark"), 'item: "x"\n');
    const uri = pathToFileURL(join(folder, "main.lark")).href;
    await pyodide.open(uri, "%import .other.item\nstart: item\n");
    assert.deepEqual((await pyodide.checked(uri)).diagnostics, []);
    const hover = await pyodide.ask("textDocument/hover", uri, { position: { line: 1, character: 0 } });
    assert.match(JSON.stringify(hover), /FIRST = [^}]*x/i);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
