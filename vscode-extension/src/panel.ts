/** The panel beside the editor. It passes the page's questions to the server, and its clicks to the editor. */
import * as vscode from "vscode";
import { isGrammar } from "./notations";
import type { Server } from "./server";
import type { Answer, FromPage, Memory, Place, Question, ToPage } from "./view/model";
import { messageOf } from "./wording";

const REFRESH_DELAY_MILLISECONDS = 120;

export class GrammarView implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private document: vscode.TextDocument | undefined;
  private pendingRequest: vscode.CancellationTokenSource | undefined;
  private refreshTimer: NodeJS.Timeout | undefined;
  private readonly subscriptions = [
    vscode.window.registerWebviewPanelSerializer("gram.view", {
      deserializeWebviewPanel: (panel, memory: Memory | undefined) => this.restore(panel, memory),
    }),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document === this.document) {
        this.refreshSoon();
      }
    }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("gram")) {
        this.refreshSoon();
      }
    }),
    vscode.window.onDidChangeActiveTextEditor((editor) => {
      if (editor && isGrammar(editor.document)) {
        this.follow(editor.document);
      }
    }),
  ];

  constructor(
    private readonly extension: vscode.Uri,
    private readonly server: Server,
  ) {}

  open(uri?: string | vscode.Uri): void {
    const named = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri?.toString());
    const document = named ?? vscode.window.activeTextEditor?.document;
    if (!document || !isGrammar(document)) {
      void vscode.window.showInformationMessage("Open a grammar first: a .gram file, or a yacc file such as .y.");
      return;
    }
    if (this.panel) {
      this.panel.reveal(undefined, true);
    } else {
      this.panel = this.create();
    }
    this.follow(document);
  }

  dispose(): void {
    vscode.Disposable.from(...this.subscriptions).dispose();
    this.panel?.dispose();
  }

  private create(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      "gram.view",
      "Grammar",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableFindWidget: true, retainContextWhenHidden: true },
    );
    return this.fill(panel);
  }

  private async restore(panel: vscode.WebviewPanel, memory: Memory | undefined): Promise<void> {
    try {
      // A hidden panel is restored only when it is shown, and by then there may be another.
      this.panel?.dispose();
      this.document = await vscode.workspace.openTextDocument(vscode.Uri.parse(memory?.document ?? "", true));
      this.panel = this.fill(panel);
    } catch {
      // The grammar is gone.
      panel.dispose();
    }
  }

  private fill(panel: vscode.WebviewPanel): vscode.WebviewPanel {
    const folder = vscode.Uri.joinPath(this.extension, "dist", "view");
    const { webview } = panel;
    webview.options = { enableScripts: true, localResourceRoots: [folder] };
    const address = (file: string) => webview.asWebviewUri(vscode.Uri.joinPath(folder, file));
    const nonce = crypto.randomUUID();
    // Graphviz is WebAssembly, which needs its own permission.
    const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}' 'wasm-unsafe-eval'`;
    webview.html = `<!doctype html><html lang="en"><head><meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${policy}">
      <link rel="stylesheet" href="${address("panel.css")}"></head>
      <body><script nonce="${nonce}" src="${address("main.js")}"></script></body></html>`;
    webview.onDidReceiveMessage((message: FromPage) =>
      this.receive(message).catch((error) => vscode.window.showErrorMessage(messageOf(error))),
    );
    panel.onDidChangeViewState(() => this.refreshSoon());
    panel.onDidDispose(() => {
      this.pendingRequest?.cancel();
      this.panel = undefined;
    });
    return panel;
  }

  private receive(message: FromPage): Promise<void> {
    switch (message.kind) {
      case "ask":
        return this.ask(message.id, message.question);
      case "reveal":
        return this.reveal(message.place);
      case "copy":
        return this.copy(message.question);
      case "save":
        return this.save(message.name, message.svg);
    }
  }

  private async copy(question: Question): Promise<void> {
    const client = await this.server.running();
    const textDocument = this.document && client?.code2ProtocolConverter.asTextDocumentIdentifier(this.document);
    const answer = await client?.sendRequest<Answer | null>("gram/view", { textDocument, ...question });
    if (!answer?.text) {
      throw new Error("There is nothing to copy in this format.");
    }
    await vscode.env.clipboard.writeText(answer.text);
    this.post({ kind: "copied" });
  }

  private async save(name: string, svg: string): Promise<void> {
    const beside = this.document?.isUntitled ? undefined : this.document?.uri;
    const defaultUri = beside && vscode.Uri.joinPath(beside, "..", name);
    const target = await vscode.window.showSaveDialog({ defaultUri, filters: { SVG: ["svg"] } });
    if (target) {
      await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(svg));
    }
  }

  private follow(document: vscode.TextDocument): void {
    const isOtherDocument = document !== this.document;
    this.document = document;
    if (this.panel) {
      this.panel.title = `Grammar: ${document.uri.path.split("/").pop()}`;
      this.post({ kind: isOtherDocument ? "switched" : "edited" });
    }
  }

  private refreshSoon(): void {
    clearTimeout(this.refreshTimer);
    this.refreshTimer = setTimeout(() => {
      if (this.panel?.visible) {
        this.post({ kind: "edited" });
      }
    }, REFRESH_DELAY_MILLISECONDS);
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }

  private async ask(id: number, question: Question): Promise<void> {
    this.pendingRequest?.cancel();
    this.pendingRequest = new vscode.CancellationTokenSource();
    const { token } = this.pendingRequest;
    const client = await this.server.running();
    const note = (text: string) => this.post({ kind: "answer", id, blocks: [{ kind: "note", text }] });
    if (!client || !this.document) {
      return note("The language server is not running. See the gram output.");
    }
    const { version, uri } = this.document;
    try {
      const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(this.document);
      const answer = await client.sendRequest<Answer | null>("gram/view", { textDocument, ...question }, token);
      if (answer) {
        this.post({ kind: "answer", id, blocks: answer.blocks, document: uri.toString() });
      } else {
        note("The grammar has been closed.");
      }
    } catch (error) {
      // After an edit the page asks again by itself.
      if (!token.isCancellationRequested && version === this.document.version) {
        note(messageOf(error));
      }
    }
  }

  private async reveal(place: Place): Promise<void> {
    if (this.document) {
      const viewColumn = vscode.window.visibleTextEditors.find((each) => each.document === this.document)?.viewColumn;
      const selection = new vscode.Range(...place);
      await vscode.window.showTextDocument(this.document, {
        viewColumn: viewColumn ?? vscode.ViewColumn.One,
        selection,
      });
    }
  }
}
