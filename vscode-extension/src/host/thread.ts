/** The host as a worker thread of Node.js. It speaks LSP as plain objects. */
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join, parse, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { type MessagePort, parentPort, receiveMessageOnPort } from "node:worker_threads";
import type { PyodideAPI } from "pyodide";
import { HOST_FILES } from "./files";
import { type Message, startHost } from "./host";

const port = parentPort as MessagePort;
const folder = join(__dirname, "host");
const mail: Message[] = [];
// Pyodide has these folders already, and needs them.
const mounted = new Set(["lib", "dev", "proc"]);

/** A grammar may import its neighbours, so its drive or topmost folder is shown to Python under the same name. */
function mountFolderOf(message: Message, pyodide: PyodideAPI): void {
  const uri = (message.params as { textDocument?: { uri?: string } } | undefined)?.textDocument?.uri;
  if (message.method !== "textDocument/didOpen" || !uri?.startsWith("file:///")) {
    return;
  }
  try {
    const path = fileURLToPath(uri);
    const [drive = "", topmost = ""] = path.split(sep);
    const name = drive ? drive.toLowerCase() : topmost;
    const root = drive ? parse(path).root : sep + topmost;
    if (!mounted.has(name) && existsSync(root + sep)) {
      mounted.add(name);
      pyodide.FS.mkdirTree(`/${name}`);
      pyodide.FS.mount(pyodide.FS.filesystems.NODEFS, { root }, `/${name}`);
    }
  } catch {
    // The server then reports the imports that it cannot find.
  }
}

const receive = startHost({
  async pyodideFolder() {
    const missing = HOST_FILES.find((name) => !existsSync(join(folder, name)));
    if (missing) {
      throw new Error(`${missing} is missing.`);
    }
    return folder;
  },
  serverArchive: async () => new Uint8Array(await readFile(join(folder, "server.pack"))),
  send: (message) => port.postMessage(message),
  mayHaveMail() {
    const next = receiveMessageOnPort(port);
    if (next) {
      mail.push(next.message);
      setImmediate(deliver);
    }
    return mail.length > 0;
  },
  beforeReceiving: mountFolderOf,
  exit: () => process.exit(0),
});

function deliver(): void {
  mail.splice(0).forEach(receive);
}

port.on("message", (message) => {
  mail.push(message);
  deliver();
});
