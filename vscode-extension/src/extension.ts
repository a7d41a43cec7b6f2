import * as vscode from "vscode";
import { Comparisons } from "./compare";
import { newFromExample } from "./examples";
import { colourIfPlain, isGrammar } from "./notations";
import { GrammarView } from "./panel";
import { Server } from "./server";
import { why } from "./why";

let serverToStop: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const output = vscode.window.createOutputChannel("gram", { log: true });
  const server = new Server(context, output);
  serverToStop = server;
  const view = new GrammarView(context.extensionUri, server);
  // No Python runs until a grammar is open.
  const opened = (document: vscode.TextDocument) => {
    void colourIfPlain(document);
    if (isGrammar(document)) {
      void server.running();
    }
  };
  context.subscriptions.push(
    output,
    view,
    new Comparisons(() => server.running()),
    vscode.commands.registerCommand("gram.openView", (uri?: string | vscode.Uri) => view.open(uri)),
    vscode.commands.registerCommand("gram.restart", () => server.restart()),
    vscode.commands.registerCommand("gram.why", async () => why(await server.running())),
    vscode.commands.registerCommand("gram.showOutput", () => output.show()),
    vscode.commands.registerCommand("gram.newFromExample", () =>
      newFromExample(vscode.Uri.joinPath(context.extensionUri, "dist", "examples")),
    ),
    vscode.workspace.onDidOpenTextDocument(opened),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("gram.python") || change.affectsConfiguration("gram.yacc")) {
        await server.restartIfUsed();
      }
    }),
  );
  vscode.workspace.textDocuments.forEach(opened);
}

export function deactivate(): Promise<void> | undefined {
  return serverToStop?.stop();
}
