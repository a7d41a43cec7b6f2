/** What the worker loads, from the folder that it is in. */
export const HOST_FILES = ["pyodide.asm.wasm", "python_stdlib.zip", "server.pack"] as const;
export type HostFiles = Record<string, Uint8Array<ArrayBuffer>>;

export async function readHostFiles(read: (name: string) => PromiseLike<Uint8Array>): Promise<HostFiles> {
  return Object.fromEntries(await Promise.all(HOST_FILES.map(async (name) => [name, await read(name)])));
}

/** The files of server.pack, which scripts/pack.py writes. */
export async function unpacked(pack: Uint8Array): Promise<[name: string, content: Uint8Array][]> {
  const stream = new Blob([pack.slice()]).stream().pipeThrough(new DecompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  let start = bytes.indexOf("\n".charCodeAt(0)) + 1;
  const index: [string, number][] = JSON.parse(new TextDecoder().decode(bytes.subarray(0, start)));
  const files: [string, Uint8Array][] = [];
  for (const [name, size] of index) {
    files.push([name, bytes.subarray(start, start + size)]);
    start += size;
  }
  return files;
}
