// Where build-host.mjs leaves the Pyodide host, and how its JavaScript is bundled.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

export const PYODIDE = "node_modules/pyodide";
/** The server and its dependencies, as source. */
export const PYTHON_PACKAGES = "build/python";
/** worker.js, and all that it loads. */
export const HOST = "build/host";
/** esbuild's list of what went into worker.js. */
export const HOST_METAFILE = "build/host.json";

/** Bundles an entry of src/host/ with Pyodide's JavaScript, and returns esbuild's metafile. */
export async function bundleHost(entry, outfile, platform) {
  const { info } = JSON.parse(readFileSync(`${PYODIDE}/pyodide-lock.json`, "utf8"));
  const { metafile } = await build({
    entryPoints: [entry],
    outfile,
    platform,
    bundle: true,
    minify: true,
    metafile: true,
    target: "es2022",
    external: ["node:*", "ws"],
    define: {
      PYODIDE_LOCK: JSON.stringify(JSON.stringify({ info, packages: {} })),
      // Pyodide is told where its files are, so this only has to be well formed.
      "import.meta.url": JSON.stringify("file:///C:/host/"),
      // Pyodide refuses a classic worker, in which it could not import its parts. Here they are bundled.
      "globalThis.importScripts": "undefined",
    },
    logLevel: "error",
  });
  return metafile;
}
