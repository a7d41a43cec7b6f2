/** What the worker loads, from the folder that it is in. */
export const HOST_FILES = ["pyodide.asm.wasm", "python_stdlib.zip", "server.zip"] as const;
export type HostFiles = Record<string, Uint8Array<ArrayBuffer>>;

export async function readHostFiles(read: (name: string) => PromiseLike<Uint8Array>): Promise<HostFiles> {
  return Object.fromEntries(await Promise.all(HOST_FILES.map(async (name) => [name, await read(name)])));
}
