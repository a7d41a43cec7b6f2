// Clients of the built server, on Python and on Pyodide, for the tests and the benchmark.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import * as rpc from "vscode-jsonrpc/node";

const START = { line: 0, character: 0 };

export class Session {
  /** @type {{uri: string, version: number, diagnostics: {code: string, message: string}[], at: number}[]} */
  published = [];

  constructor(reader, writer, close) {
    const connection = rpc.createMessageConnection(reader, writer);
    connection.onNotification("textDocument/publishDiagnostics", (params) => {
      this.published.push({ ...params, at: performance.now() });
    });
    connection.listen();
    this.connection = connection;
    this.close = close;
    this.ready = connection.sendRequest("initialize", { capabilities: {} });
  }

  async open(uri, text) {
    await this.ready;
    const textDocument = { uri, languageId: "", version: 1, text };
    await this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  change(uri, version, text) {
    const params = { textDocument: { uri, version }, contentChanges: [{ text }] };
    return this.connection.sendNotification("textDocument/didChange", params);
  }

  /** @returns {Promise<unknown>} */
  ask(method, uri, params = {}) {
    return this.connection.sendRequest(method, { textDocument: { uri }, ...params });
  }

  /** A request for actions that names a diagnostic is answered only after all of them are published. */
  async checked(uri) {
    const range = { start: START, end: START };
    const context = { diagnostics: [{ range, message: "" }], only: ["none"] };
    await this.ask("textDocument/codeAction", uri, { range, context });
    const latest = this.published.filter((each) => each.uri === uri).at(-1);
    if (!latest) {
      throw new Error(`Nothing was published for ${uri}.`);
    }
    return latest;
  }
}

export function onPython(dist) {
  const python = process.env.PYTHON ?? "python3";
  const child = spawn(python, ["-I", "-S", "-B", join(dist, "launch.py")], { stdio: ["pipe", "pipe", "inherit"] });
  const [reader, writer] = [new rpc.StreamMessageReader(child.stdout), new rpc.StreamMessageWriter(child.stdin)];
  return new Session(reader, writer, () => child.kill());
}

export function onPyodide(dist) {
  const worker = new Worker(join(dist, "thread.js"));
  return new Session(new rpc.PortMessageReader(worker), new rpc.PortMessageWriter(worker), () => worker.terminate());
}
