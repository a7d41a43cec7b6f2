// Fills dist/ with the client, the server, its Pyodide host, and the examples. build-host.mjs comes first.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { bundleHost, HOST, PYTHON_PACKAGES } from "./host.mjs";
import { writeNotices } from "./notices.mjs";

rmSync("dist", { recursive: true, force: true });
const bundled = { bundle: true, minify: true, metafile: true, target: "es2022" };
const extension = { ...bundled, entryPoints: ["src/extension.ts"], format: "cjs", external: ["vscode"] };
const desktop = await build({ ...extension, outfile: "dist/extension.js", platform: "node" });
const web = await build({
  ...extension,
  outfile: "dist/extension.web.js",
  platform: "browser",
  resolveExtensions: [".web.ts", ".ts", ".js"],
});
const view = await build({
  ...bundled,
  entryPoints: ["src/view/main.ts", "src/view/panel.css"],
  outdir: "dist/view",
  target: "chrome123",
});

cpSync(PYTHON_PACKAGES, "dist/server", { recursive: true });
cpSync(HOST, "dist/host", { recursive: true });
await bundleHost("src/host/thread.ts", "dist/thread.js", "node");
cpSync("src/launch.py", "dist/launch.py");
cpSync("../examples", "dist/examples", { recursive: true });
const examples = readdirSync("dist/examples").filter((name) => name.endsWith(".gram"));
writeFileSync("dist/examples/index.json", JSON.stringify(examples));
writeNotices("dist/THIRD-PARTY-NOTICES.txt", [desktop.metafile, web.metafile, view.metafile]);

// VS Code shows only those pictures of a README that are on the web. Without an address for them, they are left out.
const pictures = process.env.GRAM_DOCS_URL;
const readme = readFileSync("README.md", "utf8").replace(/^(!\[.*\])\(\.\.\/docs\/(.+)\)\n/gm, (_, label, name) =>
  pictures ? `${label}(${pictures.replace(/\/$/, "")}/${name})\n` : "",
);
writeFileSync("dist/README.md", readme);
