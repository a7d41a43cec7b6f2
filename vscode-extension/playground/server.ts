/** The language server in its worker, and the client that speaks to it. */
import { LSPClient } from "@codemirror/lsp-client";
import type { ClientCapabilities, PublishDiagnosticsParams, ShowMessageParams } from "vscode-languageclient";

export interface Loading {
  step: string;
  done: number;
  total: number;
}

export interface Listener {
  loading(progress: Loading): void;
  failed(reason: string): void;
  diagnostics(params: PublishDiagnosticsParams): void;
  message(text: string): void;
}

const CAPABILITIES: ClientCapabilities = {
  textDocument: {
    // A hover quotes the grammar, which may be a stranger's. Plain text cannot become a link.
    hover: { contentFormat: ["plaintext"] },
    completion: { completionItem: { snippetSupport: true } },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor"] } },
      disabledSupport: true,
      dataSupport: true,
      resolveSupport: { properties: ["edit"] },
    },
  },
};
const INTERNAL_ERROR = -32603;
// A long analysis ends by its budget or by Restart, and loading takes as long as the network does.
const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;

export class Server {
  readonly client: LSPClient;
  private worker: Worker | undefined;

  constructor(private readonly listener: Listener) {
    const handled =
      <Params>(handle: (params: Params) => void) =>
      (_: LSPClient, params: Params) => {
        handle(params);
        return true;
      };
    this.client = new LSPClient({
      timeout: LONGEST_TIMER_MILLISECONDS,
      sanitizeHTML: () => "",
      notificationHandlers: {
        "gram/loading": handled(listener.loading),
        "textDocument/publishDiagnostics": handled(listener.diagnostics),
        "window/showMessage": handled(({ message }: ShowMessageParams) => listener.message(message)),
      },
    });
    if (location.protocol === "file:") {
      listener.failed("A browser does not run it from a file. Put this folder on a web server");
    } else if (typeof WebAssembly === "undefined") {
      listener.failed("WebAssembly is turned off in this browser. Turn it on, or use another browser");
    } else {
      this.connect();
    }
  }

  stop(): void {
    this.worker?.terminate();
  }

  private connect(): void {
    const worker = new Worker("host/worker.js", { type: "module" });
    this.worker = worker;
    let refuseToStart = (_reason: string) => {};
    worker.onerror = (event) => {
      const reason = event.message || "host/worker.js could not be loaded";
      refuseToStart(reason);
      this.listener.failed(reason);
    };
    this.client.connect({
      send(text) {
        const message = JSON.parse(text);
        // The library can add to its own capabilities, but not take Markdown out of them.
        if (message.method === "initialize") {
          message.params.capabilities = CAPABILITIES;
          // Every other request waits for this answer, which a worker that did not load never gives.
          refuseToStart = (reason) => {
            const data = { jsonrpc: "2.0", id: message.id, error: { code: INTERNAL_ERROR, message: reason } };
            worker.dispatchEvent(new MessageEvent("message", { data }));
          };
        }
        worker.postMessage(message);
      },
      subscribe(receive) {
        worker.onmessage = ({ data }) => receive(JSON.stringify(data));
      },
      unsubscribe() {
        worker.onmessage = null;
      },
    });
    this.client.initializing.catch((error) => this.listener.failed(error.message));
  }
}
