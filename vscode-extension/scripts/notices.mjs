// Writes the licence notices of all that a build bundles.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { HOST_METAFILE, PYTHON_PACKAGES } from "./host.mjs";

const NOTICE_FILE = /licen[cs]e|copying|notice/i;
/** For packages that come without their notices, or hold other software compiled in: files of licenses/. */
const SUPPLIED = {
  pyodide: ["pyodide.txt", "cpython.txt", "pyodide-libraries.txt"],
  "@viz-js/viz": ["viz.txt"],
};

const read = (file) => readFileSync(file, "utf8").replaceAll("\r\n", "\n").trim();

function noticesIn(folder) {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  const files = entries.filter((entry) => entry.isFile() && NOTICE_FILE.test(entry.name));
  return files.map(({ name }) => read(join(folder, name)));
}

function npmPackages(metafiles) {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  return [...folders].map((folder) => {
    const { name, version } = JSON.parse(read(join(folder, "package.json")));
    const supplied = (SUPPLIED[name] ?? []).map((file) => read(join("licenses", file)));
    return { title: `${name} ${version}`, texts: [...noticesIn(folder), ...supplied] };
  });
}

function pythonPackagesIn(folder) {
  return readdirSync(folder)
    .filter((name) => name.endsWith(".dist-info") && !/^gram(_ls)?-/.test(name))
    .map((name) => ({
      title: `${basename(name, ".dist-info").replace("-", " ")} (Python)`,
      texts: [...noticesIn(join(folder, name)), ...noticesIn(join(folder, name, "licenses"))],
    }));
}

/** For the host, and for the bundles that esbuild's `metafiles` describe. */
export function writeNotices(file, metafiles) {
  const host = JSON.parse(read(HOST_METAFILE));
  const packages = [...npmPackages([host, ...metafiles]), ...pythonPackagesIn(PYTHON_PACKAGES)];
  const rule = "=".repeat(80);
  const sections = packages.map(({ title, texts }) => {
    if (texts.length === 0) {
      throw new Error(`${title} has no licence file. Put its notice in licenses/, and name it in scripts/notices.mjs.`);
    }
    return `${rule}\n${title}\n${rule}\n\n${texts.join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
  });
  const opening = "gram comes with the following software, each under its own licence.\n";
  writeFileSync(file, [opening, ...new Set(sections.sort())].join("\n"));
}
