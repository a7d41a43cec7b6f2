import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";

const { grammars } = JSON.parse(readFileSync("package.json", "utf8")).contributes;
const registry = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => ({
    createOnigScanner: (patterns) => new OnigScanner(patterns),
    createOnigString: (text) => new OnigString(text),
  })),
  loadGrammar: async (scopeName) => {
    const path = grammars.find((each: { scopeName: string }) => each.scopeName === scopeName)?.path;
    // VS Code brings the grammar of C.
    return parseRawGrammar(
      path ? readFileSync(path, "utf8") : JSON.stringify({ scopeName, patterns: [{ match: "\\w+" }] }),
      "grammar.json",
    );
  },
});

const cases: Record<string, [text: string, scope: string, expected: string[]][]> = {
  gram: [
    ["E' -> + T E' | '#' E'' # note", "string", ["'#'"]],
    ["E' -> + T E' | '#' E'' # note", "comment", ["# note"]],
    ["<a b> ::= <c> | ε", "entity", ["<a b>"]],
    ["<a b> ::= <c> | ε", "constant", ["ε"]],
    ["%token id /[a-z#/]+/ + / -", "string", ["/[a-z#/]+/"]],
    ["%left * / %", "keyword", ["%left"]],
    ["E -> E / E / E || E", "string", []],
  ],
  "gram-yacc": [
    ["%token <int> N\n%%\ne[r] : e '+' e | f\nf\n  : N;", "entity.name.function", ["e", "f"]],
    ["%type <std::vector<int>> e", "entity.name.type", ["<std::vector<int>>"]],
    ["%%\ne : e { if (a) { $$ = $<n>1 + @x; } \"$2 }\"; /* $3 } */ } '}' ;", "variable", ["$$", "$<n>1", "@x"]],
    ["%%\ne : { c = '}'; } '{' \"'\" ;", "string", ["'}'", "'{'", '"\'"']],
    ['%{\nextern "C" { %% \n%}\n%left X\n%%\ne: ;\n%%\n%left', "keyword.control.directive", ["%left"]],
  ],
  "gram-lark": [
    ['?sum.2: sum "//" /[#\\/]/i -> add // note', "string", ['"//"', "/[#\\/]/i"]],
    ["?sum.2: _list{x} // note\n_list{x}: x", "entity", ["sum", "_list"]],
  ],
  "gram-ebnf": [
    [
      "whole number = digit, { digit }; (* a = b *)\n[2] Char ::= #x9\n<a b> ::= c",
      "entity",
      ["whole number", "Char", "<a b>"],
    ],
    ["S ::= #x20 | [^<&] | [a-z] | [ x ] # note", "constant", ["#x20", "[^<&]", "[a-z]"]],
    ["E' = '\"' E' | \"\\\" | `\\` .", "string", ["'\"'", '"\\"', "`\\`"]],
  ],
};

async function scoped(language: string, text: string, scope: string): Promise<string[]> {
  const grammar = await registry.loadGrammar(`source.${language}`);
  assert.ok(grammar);
  const found = [];
  let state = INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    const own = tokens.filter((token) => token.scopes.some((each) => each.startsWith(scope)));
    found.push(...own.map((token) => line.slice(token.startIndex, token.endIndex)));
    state = ruleStack;
  }
  return found;
}

for (const [language, own] of Object.entries(cases)) {
  for (const [text, scope, expected] of own) {
    test(`${scope} in ${JSON.stringify(text)}`, async () => {
      assert.deepEqual(await scoped(language, text, scope), expected);
    });
  }
}
