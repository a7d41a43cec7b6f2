/** Runs the extension's TextMate grammars, in a worker so that no text can hold up the page. */
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import oniguruma from "vscode-oniguruma/release/onig.wasm";
import { INITIAL, type IRawGrammar, type ITokenizeLineResult, Registry } from "vscode-textmate";
import { hasSuffix, SUFFIXES } from "../../src/suffixes";
import ebnf from "../../syntaxes/ebnf.tmLanguage.json";
import gram from "../../syntaxes/gram.tmLanguage.json";
import lark from "../../syntaxes/lark.tmLanguage.json";
import yacc from "../../syntaxes/yacc.tmLanguage.json";
import type { Colour, Lines } from "./colours";

const LONGEST_LINE = 2000;
const OTHER_NOTATIONS = [
  { suffixes: SUFFIXES.yacc, syntax: yacc },
  { suffixes: SUFFIXES.lark, syntax: lark },
  { suffixes: SUFFIXES.ebnf, syntax: ebnf },
];
const registry = new Registry({
  onigLib: loadWASM(oniguruma).then(() => ({ createOnigScanner, createOnigString })),
  loadGrammar: async (scope) =>
    [gram, yacc, lark, ebnf].find((each) => each.scopeName === scope) as unknown as IRawGrammar,
});
let known: { text: string; result: ITokenizeLineResult }[] = [];
let knownScope = "";

async function colours({ name, lines, firstShown }: Lines): Promise<Colour[]> {
  const { scopeName } = OTHER_NOTATIONS.find(({ suffixes }) => hasSuffix(name, suffixes))?.syntax ?? gram;
  const grammar = await registry.loadGrammar(scopeName);
  if (!grammar) {
    return [];
  }
  const firstChanged = scopeName === knownScope ? lines.findIndex((text, index) => text !== known[index]?.text) : 0;
  knownScope = scopeName;
  known = known.slice(0, firstChanged === -1 ? lines.length : firstChanged);
  for (const text of lines.slice(known.length)) {
    const before = known.at(-1)?.result.ruleStack ?? INITIAL;
    known.push({ text, result: grammar.tokenizeLine(text.length > LONGEST_LINE ? "" : text, before) });
  }
  return known.slice(firstShown).flatMap(({ result }, index) =>
    result.tokens.flatMap(({ startIndex, endIndex, scopes }) => {
      const kind = /^(comment|string|keyword\.operator|keyword|constant|entity)/.exec(scopes.at(-1) ?? "")?.[0];
      return kind ? { line: firstShown + index, start: startIndex, end: endIndex, kind: kind.replace(".", "-") } : [];
    }),
  );
}

self.onmessage = async ({ data }: MessageEvent<Lines>) => self.postMessage(await colours(data));
