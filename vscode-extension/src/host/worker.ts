/** The host as a web worker. It speaks LSP as plain objects. */
import { type HostFiles, readHostFiles } from "./files";
import { startHost } from "./host";

const FOLDER = "gram://host/";

async function download(name: string): Promise<Uint8Array> {
  const response = await fetch(new URL(name, location.href));
  if (!response.ok) {
    throw new Error(`${name} is missing (${response.status}).`);
  }
  return new Uint8Array(await response.arrayBuffer());
}

// VS Code for the Web starts a worker from a blob, which is in no folder. It sends the files, as `gram/files`.
let takeFiles: (files: HostFiles) => void = () => {};
const files =
  location.protocol === "blob:"
    ? new Promise<HostFiles>((resolve) => {
        takeFiles = resolve;
      })
    : readHostFiles(download);

const receive = startHost({
  async pyodideFolder() {
    const loaded = await files;
    // Pyodide would wait for ever if a download failed, or if the web server did not know the type of a .wasm file.
    self.fetch = async (url) =>
      new Response(loaded[String(url).slice(FOLDER.length)], { headers: { "Content-Type": "application/wasm" } });
    return FOLDER;
  },
  serverArchive: async () => (await files)["server.pack"] as Uint8Array,
  send: (message) => postMessage(message),
  mayHaveMail: () => true,
  exit: () => close(),
});

self.onmessage = ({ data }) => (data?.method === "gram/files" ? takeFiles(data.params) : receive(data));
