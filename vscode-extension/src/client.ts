/** Makes the language client on a desktop. The bundle for the web takes client.web.ts instead. */
import { Worker } from "node:worker_threads";
import * as vscode from "vscode";
import {
  type BaseLanguageClient,
  LanguageClient,
  type LanguageClientOptions,
  PortMessageReader,
  PortMessageWriter,
} from "vscode-languageclient/node";
import { endWithClient, writingPlainJson } from "./host/connection";
import { findPython, type Python, thisMachine } from "./python";

export async function createClient(
  context: vscode.ExtensionContext,
  output: vscode.LogOutputChannel,
  options: LanguageClientOptions,
): Promise<BaseLanguageClient> {
  const folder = context.asAbsolutePath("dist");
  // In an untrusted workspace, VS Code withholds the workspace's value of this setting.
  const setting = vscode.workspace.getConfiguration("gram").get("python", "").trim();
  let python: Python;
  try {
    python = await findPython(setting, thisMachine(folder));
  } catch (error) {
    if (setting) {
      throw error;
    }
    output.info("Running the server with gram's own Python (Pyodide), as no Python 3.11 or later was found");
    return withOwnPython(context.asAbsolutePath("dist/thread.js"), output, options);
  }
  output.info(`Running the server with ${python.command}`);
  // -I and -S keep the workspace, the environment and installed packages off Python's path.
  const args = [...python.args, "-I", "-S", context.asAbsolutePath("dist/launch.py")];
  return new LanguageClient("gram", "gram", { command: python.command, args, options: { cwd: folder } }, options);
}

function withOwnPython(script: string, output: vscode.LogOutputChannel, options: LanguageClientOptions) {
  const connect = async () => {
    const worker = new Worker(script);
    worker.on("error", (error) => output.error(`The server stopped: ${error}. Run "gram: Restart Language Server".`));
    endWithClient(client, worker);
    return { reader: new PortMessageReader(worker), writer: writingPlainJson(new PortMessageWriter(worker)) };
  };
  const client: LanguageClient = new LanguageClient("gram", "gram", connect, options);
  return client;
}
