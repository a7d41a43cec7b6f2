/** Compares the grammar in the editor with another file, or with its last commit, and shows the answer beside it. */
import * as vscode from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { ALL_SUFFIXES } from "./suffixes";
import { escapeIcons, messageOf } from "./wording";

const SCHEME = "gram-comparison";

interface Other {
  name: string;
  uri: vscode.Uri;
  languageId: string;
  text: string;
}

/** The part of the built-in Git extension's API that is used here. */
interface Git {
  getAPI(version: 1): { getRepository(uri: vscode.Uri): { show(ref: string, path: string): Promise<string> } | null };
}

const nameOf = (uri: vscode.Uri) => vscode.workspace.asRelativePath(uri, false);

export class Comparisons implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  private readonly registrations: vscode.Disposable[];
  readonly onDidChange = this.changes.event;

  constructor(private readonly client: () => Promise<BaseLanguageClient | undefined>) {
    this.registrations = [
      this.changes,
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, this),
      vscode.commands.registerCommand("gram.compareWithFile", () => this.compare(anotherFile)),
      vscode.commands.registerCommand("gram.compareWithLastCommit", () => this.compare(lastCommit)),
    ];
  }

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.texts.get(uri.toString()) ?? "Run the comparison again to see it.";
  }

  dispose(): void {
    for (const each of this.registrations) {
      each.dispose();
    }
  }

  private async compare(choose: (document: vscode.TextDocument) => Promise<Other | undefined>): Promise<void> {
    const document = vscode.window.activeTextEditor?.document;
    try {
      if (!document) {
        throw new Error("Open a grammar first.");
      }
      const other = await choose(document);
      const client = other && (await this.client());
      if (other && client) {
        await this.show(document, await this.ask(client, other, document));
      }
    } catch (error) {
      // A notification would make a link of `[a](b)` in a grammar.
      void vscode.window.showErrorMessage(messageOf(error).replaceAll("](", "] ("));
    }
  }

  private async ask(client: BaseLanguageClient, other: Other, document: vscode.TextDocument): Promise<string> {
    const params = {
      textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
      old: { uri: other.uri.toString(), languageId: other.languageId, version: 0, text: other.text },
      oldName: other.name,
      newName: nameOf(document.uri),
    };
    const progress = { location: vscode.ProgressLocation.Window, title: "Comparing grammars" };
    const answer = await vscode.window.withProgress(progress, () =>
      client.sendRequest<{ text: string } | null>("gram/diff", params),
    );
    if (!answer) {
      throw new Error("The file in the editor is not a grammar. Open one first.");
    }
    return answer.text;
  }

  private async show(document: vscode.TextDocument, text: string): Promise<void> {
    const uri = vscode.Uri.from({ scheme: SCHEME, path: `${document.uri.path} compared.txt` });
    this.texts.set(uri.toString(), text);
    this.changes.fire(uri);
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }
}

async function anotherFile(document: vscode.TextDocument): Promise<Other | undefined> {
  const found = await vscode.workspace.findFiles(`**/*.{${ALL_SUFFIXES.join(",")}}`, "**/node_modules/**", 500);
  const nearby = found
    .filter((uri) => uri.toString() !== document.uri.toString())
    .map((uri) => ({ label: escapeIcons(nameOf(uri)), uri }))
    .sort((one, other) => one.label.localeCompare(other.label));
  const title = "Compare With";
  const chosen = await vscode.window.showQuickPick([...nearby, { label: "Browse…", uri: undefined }], { title });
  if (!chosen) {
    return undefined;
  }
  const filters = { Grammars: ALL_SUFFIXES };
  const uri = chosen.uri ?? (await vscode.window.showOpenDialog({ title, filters }))?.[0];
  if (!uri) {
    return undefined;
  }
  const other = await vscode.workspace.openTextDocument(uri);
  return { name: nameOf(uri), uri, languageId: other.languageId, text: other.getText() };
}

async function lastCommit(document: vscode.TextDocument): Promise<Other> {
  const git = await vscode.extensions.getExtension<Git>("vscode.git")?.activate();
  const repository = git?.getAPI(1).getRepository(document.uri);
  if (!repository) {
    throw new Error("This file is in no Git repository that VS Code has open. Git needs a trusted folder.");
  }
  const text = await repository.show("HEAD", document.uri.fsPath).catch(() => {
    throw new Error("This file is not in the last commit. Compare it with another file instead.");
  });
  return {
    name: "the last commit",
    uri: document.uri,
    languageId: document.languageId,
    text: text.replace(/^\uFEFF/, ""),
  };
}
