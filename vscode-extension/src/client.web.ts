/** Makes the language client in VS Code for the Web. */
import * as vscode from "vscode";
import {
  type BaseLanguageClient,
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type LanguageClientOptions,
} from "vscode-languageclient/browser";
import { endWithClient, writingPlainJson } from "./host/connection";
import { readHostFiles } from "./host/files";

export async function createClient(
  context: vscode.ExtensionContext,
  output: vscode.LogOutputChannel,
  options: LanguageClientOptions,
): Promise<BaseLanguageClient> {
  output.info("Running the server with gram's own Python (Pyodide), in the browser");
  // The extension's files need not have addresses that a worker can load.
  const read = (name: string) =>
    vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, "dist", "host", name));
  const connect = async () => {
    const [script, files] = await Promise.all([read("worker.js"), readHostFiles(read)]);
    const worker = new Worker(URL.createObjectURL(new Blob([script.slice()], { type: "text/javascript" })));
    worker.postMessage({ method: "gram/files", params: files });
    endWithClient(client, worker);
    return { reader: new BrowserMessageReader(worker), writer: writingPlainJson(new BrowserMessageWriter(worker)) };
  };
  const client: LanguageClient = new LanguageClient("gram", "gram", connect, options);
  return client;
}
