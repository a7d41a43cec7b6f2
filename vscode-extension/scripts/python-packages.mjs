// Installs the server and its dependencies into a folder.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";

const python = process.env.PYTHON ?? (process.platform === "win32" ? "py" : "python3");
const pip = (...args) =>
  execFileSync(python, ["-m", "pip", "--quiet", "--disable-pip-version-check", ...args], { stdio: "inherit" });
// These tags admit pure Python alone, so that one .vsix serves every system.
const ANYWHERE = [
  "--only-binary=:all:",
  "--implementation=py",
  "--abi=none",
  "--platform=any",
  "--python-version=3.11",
];

function dependencies() {
  const [, list] = /^dependencies = \[(.*?)\]/ms.exec(readFileSync("../pyproject.toml", "utf8"));
  return Array.from(list.matchAll(/"([^"]+)"/g), ([, requirement]) => requirement);
}

export function installPythonPackages(folder) {
  for (const each of [folder, "build/wheel"]) {
    rmSync(each, { recursive: true, force: true });
  }
  pip("wheel", "--no-deps", "--wheel-dir", "build/wheel", "..");
  const [wheel] = readdirSync("build/wheel");
  const install = (...args) => pip("install", "--target", folder, "--no-compile", ...ANYWHERE, ...args);
  install("--no-deps", `build/wheel/${wheel}`);
  // Jinja2 serves `gram report` alone, and needs compiled code.
  install(...dependencies().filter((each) => !each.startsWith("jinja2")));
  // These hold paths of the machine that builds.
  for (const file of readdirSync(folder, { recursive: true })) {
    if (file === "bin" || file.endsWith("direct_url.json")) {
      rmSync(`${folder}/${file}`, { recursive: true });
    }
  }
}
