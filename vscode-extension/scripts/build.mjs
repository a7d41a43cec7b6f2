// Fills dist/ with the client, the server with its dependencies, and the examples.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

const python = process.env.PYTHON ?? (process.platform === "win32" ? "py" : "python3");
const pip = (...args) =>
  execFileSync(python, ["-m", "pip", "--quiet", "--disable-pip-version-check", ...args], { stdio: "inherit" });

for (const folder of ["dist", "build/wheel"]) {
  rmSync(folder, { recursive: true, force: true });
}
await build({
  entryPoints: ["src/extension.ts"],
  outdir: "dist",
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
});

pip("wheel", "--no-deps", "--wheel-dir", "build/wheel", "..");
const [wheel] = readdirSync("build/wheel");
// These tags admit pure Python alone, so that one .vsix serves every system.
const anywhere = [
  "--only-binary=:all:",
  "--implementation=py",
  "--abi=none",
  "--platform=any",
  "--python-version=3.11",
];
pip("install", "--target", "dist/server", "--no-compile", ...anywhere, `build/wheel/${wheel}`);
// These hold paths of the machine that builds.
for (const file of readdirSync("dist/server", { recursive: true })) {
  if (file === "bin" || file.endsWith("direct_url.json")) {
    rmSync(`dist/server/${file}`, { recursive: true });
  }
}
cpSync("src/launch.py", "dist/launch.py");
cpSync("../examples", "dist/examples", { recursive: true });
