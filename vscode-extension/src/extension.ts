import * as vscode from "vscode";
import { newFromExample } from "./examples";
import { GrammarView } from "./panel";
import { isGrammar, Server } from "./server";
import { why } from "./why";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const output = vscode.window.createOutputChannel("gram", { log: true });
  const own = new Server(context, output);
  server = own;
  const view = new GrammarView(context.extensionUri, own);
  // No Python runs until a grammar is open.
  const startFor = (document: vscode.TextDocument) => isGrammar(document) && own.running();
  context.subscriptions.push(
    output,
    view,
    vscode.commands.registerCommand("gram.openView", (uri?: string | vscode.Uri) => view.open(uri)),
    vscode.commands.registerCommand("gram.restart", () => own.restart()),
    vscode.commands.registerCommand("gram.why", async () => why(await own.running())),
    vscode.commands.registerCommand("gram.showOutput", () => output.show()),
    vscode.commands.registerCommand("gram.newFromExample", () =>
      newFromExample(context.asAbsolutePath("dist/examples")),
    ),
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("gram.python") || change.affectsConfiguration("gram.yacc")) {
        await own.restartIfUsed();
      }
    }),
  );
  vscode.workspace.textDocuments.forEach(startFor);
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
