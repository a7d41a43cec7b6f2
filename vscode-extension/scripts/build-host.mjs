// Builds the server and its Pyodide host into build/, from where the extension and the playground both copy them.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { loadPyodide } from "pyodide";
import { bundleHost, HOST, HOST_METAFILE, PYODIDE, PYTHON_PACKAGES } from "./host.mjs";
import { installPythonPackages } from "./python-packages.mjs";

installPythonPackages(PYTHON_PACKAGES);
rmSync(HOST, { recursive: true, force: true });
mkdirSync(HOST, { recursive: true });
cpSync(`${PYODIDE}/pyodide.asm.wasm`, `${HOST}/pyodide.asm.wasm`);
const pyodide = await loadPyodide();
pyodide.mountNodeFS("/packages", resolve(PYTHON_PACKAGES));
pyodide.mountNodeFS("/out", resolve(HOST));
pyodide.runPython(readFileSync("scripts/pack.py", "utf8"));
const metafile = await bundleHost("src/host/worker.ts", `${HOST}/worker.js`, "browser");
writeFileSync(HOST_METAFILE, JSON.stringify(metafile));
