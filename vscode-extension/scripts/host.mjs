// Builds the Pyodide host, for the extension and the playground alike.
import { cpSync, mkdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { loadPyodide } from "pyodide";
import { installPythonPackages } from "./python-packages.mjs";

const PYODIDE = "node_modules/pyodide";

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

/** Fills the folder with worker.js and all that it loads. What it returns is for `writeNotices`. */
export async function buildHost(outFolder, pythonPackages = installPythonPackages("build/python")) {
  mkdirSync(outFolder, { recursive: true });
  cpSync(`${PYODIDE}/pyodide.asm.wasm`, join(outFolder, "pyodide.asm.wasm"));
  const pyodide = await loadPyodide();
  pyodide.mountNodeFS("/packages", resolve(pythonPackages));
  pyodide.mountNodeFS("/out", resolve(outFolder));
  pyodide.runPython(readFileSync("scripts/pack.py", "utf8"));
  const metafile = await bundleHost("src/host/worker.ts", join(outFolder, "worker.js"), "browser");
  return { metafile, pythonPackages };
}
