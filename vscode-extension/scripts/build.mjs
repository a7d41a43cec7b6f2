// Fills dist/ with the client, the server with its dependencies, the Pyodide host, and the examples.
import { cpSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { buildHost, bundleHost } from "./host.mjs";
import { installPythonPackages } from "./python-packages.mjs";

rmSync("dist", { recursive: true, force: true });
const bundled = { bundle: true, minify: true, target: "es2022" };
await build({ ...bundled, entryPoints: ["src/extension.ts"], outdir: "dist", platform: "node", external: ["vscode"] });
await build({
  ...bundled,
  entryPoints: ["src/view/main.ts", "src/view/panel.css"],
  outdir: "dist/view",
  target: "chrome123",
});

await buildHost("dist/host", installPythonPackages("dist/server"));
await bundleHost("src/host/thread.ts", "dist/thread.js", "node");
cpSync("src/launch.py", "dist/launch.py");
cpSync("../examples", "dist/examples", { recursive: true });
