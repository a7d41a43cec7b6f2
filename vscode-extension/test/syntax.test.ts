import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { parseRawGrammar, Registry } from "vscode-textmate";

const GRAMMAR = "syntaxes/gram.tmLanguage.json";
const registry = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => ({
    createOnigScanner: (patterns) => new OnigScanner(patterns),
    createOnigString: (text) => new OnigString(text),
  })),
  loadGrammar: async () => parseRawGrammar(readFileSync(GRAMMAR, "utf8"), GRAMMAR),
});

const cases: [line: string, scope: string, expected: string[]][] = [
  ["E' -> + T E' | '#' E'' # note", "string", ["'#'"]],
  ["E' -> + T E' | '#' E'' # note", "comment", ["# note"]],
  ["<a b> ::= <c> | ε", "entity", ["<a b>"]],
  ["<a b> ::= <c> | ε", "constant", ["ε"]],
  ["%token id /[a-z#/]+/ + / -", "string", ["/[a-z#/]+/"]],
  ["%left * / %", "keyword", ["%left"]],
  ["E -> E / E / E || E", "string", []],
];

for (const [line, scope, expected] of cases) {
  test(`${scope} in ${line}`, async () => {
    const tokens = (await registry.loadGrammar("source.gram"))?.tokenizeLine(line, null).tokens;
    const found = tokens?.filter((token) => token.scopes.some((each) => each.startsWith(scope)));
    assert.deepEqual(
      found?.map((token) => line.slice(token.startIndex, token.endIndex)),
      expected,
    );
  });
}
