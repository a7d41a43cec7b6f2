// Fills dist/ with the client, the server with its dependencies, and the examples.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";

const python = process.env.PYTHON ?? (process.platform === "win32" ? "py" : "python3");
const pip = (...args) =>
  execFileSync(python, ["-m", "pip", "--quiet", "--disable-pip-version-check", ...args], { stdio: "inherit" });

for (const folder of ["dist", "build/wheel"]) {
  rmSync(folder, { recursive: true, force: true });
}
const bundled = { bundle: true, minify: true, target: "es2022" };
await build({ ...bundled, entryPoints: ["src/extension.ts"], outdir: "dist", platform: "node", external: ["vscode"] });
await build({
  ...bundled,
  entryPoints: ["src/view/main.ts", "src/view/panel.css"],
  outdir: "dist/view",
  target: "chrome123",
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
const install = (...args) => pip("install", "--target", "dist/server", "--no-compile", ...anywhere, ...args);
// Jinja2 serves `gram report` alone, and needs compiled code.
const dependencies = /^dependencies = \[(.*?)\]/ms
  .exec(readFileSync("../pyproject.toml", "utf8"))[1]
  .match(/[a-z][^"]+(?=")/g);
install("--no-deps", `build/wheel/${wheel}`);
install(...dependencies.filter((each) => !each.startsWith("jinja2")));
// These hold paths of the machine that builds.
for (const file of readdirSync("dist/server", { recursive: true })) {
  if (file === "bin" || file.endsWith("direct_url.json")) {
    rmSync(`dist/server/${file}`, { recursive: true });
  }
}
cpSync("src/launch.py", "dist/launch.py");
cpSync("../examples", "dist/examples", { recursive: true });
