/** Which documents are grammars. Other tools' files go by name, so that another extension can keep its claim on them. */
import * as vscode from "vscode";
import { SUFFIXES } from "./suffixes";

interface Notation {
  suffixes: string[];
  ownLanguage: string;
  otherLanguages: string[];
  setting?: string;
}

const NOTATIONS: Notation[] = [
  { suffixes: SUFFIXES.yacc, ownLanguage: "gram-yacc", otherLanguages: ["yacc", "bison"], setting: "yacc" },
  { suffixes: SUFFIXES.lark, ownLanguage: "gram-lark", otherLanguages: ["lark"] },
  { suffixes: SUFFIXES.ebnf, ownLanguage: "gram-ebnf", otherLanguages: ["ebnf", "bnf"] },
];

const named = (suffixes: string[]) => suffixes.map((suffix) => ({ pattern: `**/*.${suffix}` }));

type Filter = { language: string } | { pattern: string };

function grammarFilters(): Filter[] {
  const settings = vscode.workspace.getConfiguration("gram");
  const filters: Filter[] = [{ language: "gram" }];
  for (const { suffixes, ownLanguage, otherLanguages, setting } of NOTATIONS) {
    if (setting === undefined || settings.get(setting)) {
      filters.push(...named(suffixes), ...[ownLanguage, ...otherLanguages].map((language) => ({ language })));
    }
  }
  return filters;
}

/** Only texts that the user works on. Other schemes hold copies, such as the old side of a diff. */
export function grammarSelector(): (Filter & { scheme: string })[] {
  const ofFolders = (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.scheme);
  const schemes = new Set(["file", "untitled", "vscode-notebook-cell", ...ofFolders]);
  return [...schemes].flatMap((scheme) => grammarFilters().map((filter) => ({ ...filter, scheme })));
}

export function isGrammar(document: vscode.TextDocument): boolean {
  return vscode.languages.match(grammarSelector(), document) > 0;
}

// A change of language opens the document again. One that the user sets back to plain text stays so.
const seen = new WeakSet<vscode.TextDocument>();

/** Gives a file our colours if nobody else has claimed it. */
export async function colourIfPlain(document: vscode.TextDocument): Promise<void> {
  const isNew = !seen.has(document);
  seen.add(document);
  const notation = NOTATIONS.find(({ suffixes }) => vscode.languages.match(named(suffixes), document) > 0);
  if (isNew && notation && document.languageId === "plaintext" && !isAssociatedWithPlainText(document)) {
    await vscode.languages.setTextDocumentLanguage(document, notation.ownLanguage);
  }
}

function isAssociatedWithPlainText(document: vscode.TextDocument): boolean {
  const associations = vscode.workspace.getConfiguration("files", document).get<object>("associations", {});
  return Object.entries(associations).some(([glob, language]) => {
    const pattern = glob.includes("/") ? glob : `**/${glob}`;
    return language === "plaintext" && vscode.languages.match({ pattern }, document) > 0;
  });
}
