/** Runs the server on Pyodide. Its other half is gram_server/pyodide/serving.py. */
import { loadPyodide, type PyodideAPI } from "pyodide";
// @ts-expect-error It comes without types.
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { messageOf } from "../wording";
import { unpacked } from "./files";

export interface Message {
  jsonrpc: "2.0";
  id?: number | string | null;
  method?: string;
  params?: unknown;
  error?: { code: number; message: string };
}

/** What differs between a browser and Node.js. */
export interface Platform {
  /** Resolves once Pyodide can load its own files from the folder that this gives. */
  pyodideFolder(): Promise<string>;
  serverArchive(): Promise<Uint8Array>;
  send(message: Message): void;
  /** Asked in the middle of a job. True where there is no way to tell. */
  mayHaveMail(): boolean;
  beforeReceiving?(message: Message, pyodide: PyodideAPI): void;
  exit(): void;
}

/** Filled in by scripts/host.mjs. */
declare const PYODIDE_LOCK: string;

const STEPS = ["Loading Python", "Starting Python", "Starting gram", "Ready"];
const MILLISECONDS_BETWEEN_TICKS = 20;
const INTERNAL_ERROR = -32603;

/** Python polls the first cell of this "buffer" for signals. A getter needs no second thread to write to it. */
function ticks(signal: number): Int32Array {
  let due = performance.now() + MILLISECONDS_BETWEEN_TICKS;
  const buffer = {
    get 0() {
      if (performance.now() < due) {
        return 0;
      }
      due = performance.now() + MILLISECONDS_BETWEEN_TICKS;
      return signal;
    },
    set 0(_) {},
  };
  return buffer as unknown as Int32Array;
}

async function load(platform: Platform): Promise<(message: Message) => void> {
  const notify = (method: string, params: object) => platform.send({ jsonrpc: "2.0", method, params });
  const report = (done: number) => notify("gram/loading", { step: STEPS[done], done, total: STEPS.length - 1 });
  const log = (message: string) => notify("window/logMessage", { type: 4, message });
  report(0);
  const [indexURL, archive] = await Promise.all([platform.pyodideFolder(), platform.serverArchive()]);
  report(1);
  const starting = loadPyodide({
    indexURL,
    createPyodideModule,
    // No package can be installed.
    lockFileContents: PYODIDE_LOCK,
    packageBaseUrl: indexURL,
    env: { HOME: "/" },
    stdout: log,
    stderr: log,
  });
  const [pyodide, files] = await Promise.all([starting, unpacked(archive)]);
  report(2);
  for (const [name, content] of files) {
    const path = `/gram-server/${name}`;
    pyodide.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    pyodide.FS.writeFile(path, content);
  }
  pyodide.runPython("import sys; sys.path[:] = ['/gram-server', *filter(None, sys.path)]");
  const receive = pyodide.pyimport("gram_server.pyodide.serving").serve(
    (json: string) => platform.send(JSON.parse(json)),
    // Polling slows all of Python, so it is on only while a user's regular expression runs.
    (signal: number) => pyodide.setInterruptBuffer((signal ? ticks(signal) : undefined) as Int32Array),
    () => platform.mayHaveMail(),
    "Suspending" in WebAssembly,
  );
  report(3);
  return (message) => {
    platform.beforeReceiving?.(message, pyodide);
    receive(JSON.stringify(message));
  };
}

/** Returns what takes the client's messages. Those that come early wait, in their order. */
export function startHost(platform: Platform): (message: Message) => void {
  const ready = load(platform).catch((error) => {
    const reason = `gram could not start its Python: ${messageOf(error)}`;
    return ({ id, method }: Message) => {
      if (id !== undefined && method) {
        platform.send({ jsonrpc: "2.0", id, error: { code: INTERNAL_ERROR, message: reason } });
      }
    };
  });
  return async (message) => {
    const receive = await ready;
    if (message?.method === "exit") {
      platform.exit();
    } else {
      receive(message);
    }
  };
}
