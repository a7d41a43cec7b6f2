// The server on Pyodide against the same server on Python, and the size of the .vsix. Build that first.
// Usage: node benchmarks/pyodide.mjs GRAMMAR.gram...
import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { onPyodide, onPython } from "../vscode-extension/test/servers.mjs";

const MOST_SECONDS_TO_START = 5;
const MOST_TIMES_NATIVE = 2.5;
const MOST_MEGABYTES = 12;
const EDITS = 7;
const built = (name) => fileURLToPath(new URL(`../vscode-extension/${name}`, import.meta.url));

function report(name, value, most, unit) {
  console.log(`${name}: ${value.toFixed(2)} ${unit} (at most ${most})${value > most ? " MISSED" : ""}`);
  if (value > most) {
    process.exitCode = 1;
  }
}

/** The median, in milliseconds. Each edit changes the grammar, so that it is analysed again. */
async function editTime(session, path) {
  const [uri, text] = [`untitled:${basename(path)}`, readFileSync(path, "utf8")];
  await session.open(uri, text);
  await session.checked(uri);
  const inLastRule = text.replace(/[\s;]*$/, "");
  const times = [];
  for (let version = 2; version < 2 + EDITS; version++) {
    await sleep(50);
    const sent = performance.now();
    await session.change(uri, version, `${inLastRule}\n  | ${"'added' ".repeat(version)}\n`);
    const { at, diagnostics } = await session.checked(uri);
    if (diagnostics.some(({ code }) => code.includes("syntax"))) {
      throw new Error(`${path} does not end in a rule.`);
    }
    times.push(at - sent);
  }
  await session.connection.sendNotification("textDocument/didClose", { textDocument: { uri } });
  return times.sort((a, b) => a - b)[Math.floor(EDITS / 2)];
}

const paths = process.argv.slice(2);
if (paths.length === 0) {
  console.error("Name one or more .gram files that end in a rule.");
  process.exit(2);
}
console.log(`Node.js ${process.version}, ${"Suspending" in WebAssembly ? "with" : "without"} JSPI`);
report("gram.vsix", statSync(built("gram.vsix")).size / 1e6, MOST_MEGABYTES, "MB");

const begun = performance.now();
const pyodide = onPyodide(built("dist"));
await pyodide.open("untitled:first.gram", "S -> a b | a c\n");
const first = await pyodide.checked("untitled:first.gram");
report("Start to first diagnostics", (first.at - begun) / 1000, MOST_SECONDS_TO_START, "s");

const python = onPython(built("dist"));
for (const path of paths) {
  const [native, hosted] = [await editTime(python, path), await editTime(pyodide, path)];
  const name = `An edit to ${basename(path)}, ${hosted.toFixed(0)} ms against ${native.toFixed(0)} ms`;
  report(name, hosted / native, MOST_TIMES_NATIVE, "times");
}
python.close();
await pyodide.close();
