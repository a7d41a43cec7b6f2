// Fills build/playground/ with the playground: static files, for any path on any web server.
// build-host.mjs comes first.
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { HOST } from "./host.mjs";
import { writeNotices } from "./notices.mjs";

const folder = "build/playground";
const examples = readdirSync("../examples")
  .sort()
  .map((name) => ({ name, text: readFileSync(`../examples/${name}`, "utf8").replaceAll("\r\n", "\n") }));

rmSync(folder, { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ["main.ts", "page.css", "editor/textmate.worker.ts", "view/frame.ts", "view/frame.css"].map(
    (file) => `playground/${file}`,
  ),
  outdir: folder,
  bundle: true,
  minify: true,
  metafile: true,
  target: ["chrome123", "firefox120", "safari17.5"],
  // Inside the script, it needs no MIME type from the web server.
  loader: { ".wasm": "binary" },
  define: { EXAMPLES: JSON.stringify(examples) },
});
for (const page of ["index.html", "view.html"]) {
  cpSync(`playground/${page}`, `${folder}/${page}`);
}
cpSync("icon.png", `${folder}/icon.png`);
cpSync(HOST, `${folder}/host`, { recursive: true });
writeNotices(`${folder}/THIRD-PARTY-NOTICES.txt`, [metafile]);
console.log(`The playground is in vscode-extension/${folder}. Serve that folder with any web server.`);
