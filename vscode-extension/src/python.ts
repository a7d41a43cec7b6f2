/** Finds a Python that can run the server. */
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { posix, win32 } from "node:path";

export interface Python {
  command: string;
  args: string[];
}

/** What the search needs to know of the machine. Tests stand in for other systems here. */
export interface Machine {
  platform: string;
  path: string;
  exists(file: string): boolean;
  /** Such as "3.12", or undefined if it does not run. */
  version(python: Python): Promise<string | undefined>;
}

const OLDEST_MINOR = 11;
const NEWEST_MINOR_TRIED_BY_NAME = 18;
// An application started from the Dock may lack these.
const MAC_FOLDERS = ["/opt/homebrew/bin", "/usr/local/bin"];

/** `folder` is where candidates are tried: never the workspace, which could steer a version manager. */
export function thisMachine(folder: string): Machine {
  return {
    platform: process.platform,
    path: process.env.PATH ?? "",
    // Windows's app aliases cannot be seen, only run.
    exists: (file) => existsSync(file) || /\\WindowsApps\\/i.test(file),
    version: ({ command, args }) =>
      new Promise((resolve) => {
        const probe = [...args, "-E", "-S", "-c", "import sys; print('%d.%d' % sys.version_info[:2])"];
        try {
          execFile(command, probe, { cwd: folder, timeout: 10_000, windowsHide: true }, (error, output) =>
            resolve(error ? undefined : /^\d+\.\d+$/.exec(output.trim())?.[0]),
          );
        } catch {
          resolve(undefined);
        }
      }),
  };
}

function usualNames(windows: boolean): string[] {
  const names = windows ? ["py", "python", "python3"] : ["python3", "python"];
  for (let minor = NEWEST_MINOR_TRIED_BY_NAME; minor >= OLDEST_MINOR; minor--) {
    names.push(`python3.${minor}`);
  }
  return names;
}

/** Windows allows quotes anywhere in an entry, and a semicolon between them belongs to the folder's name. */
function windowsFolders(path: string): string[] {
  const entries = path.match(/(?:"[^"]*"|[^;])+/g) ?? [];
  // A quote that is never closed pairs with the next entry's, so the plain reading is tried too.
  return [...entries, ...path.split(";")].map((entry) => entry.replaceAll('"', "").trim());
}

function candidates(setting: string, machine: Machine): Python[] {
  const windows = machine.platform === "win32";
  const paths = windows ? win32 : posix;
  // Explorer's "Copy as path" adds quotes.
  const chosen = setting.replace(/^"(.*)"$/, "$1").replace(/^~(?=[/\\])/, homedir());
  if (paths.isAbsolute(chosen)) {
    return [{ command: chosen, args: [] }];
  }
  if (/[/\\]/.test(chosen)) {
    throw new Error(`gram.python is "${setting}". Give an absolute path, or a name on the PATH.`);
  }
  const entries = windows ? windowsFolders(machine.path) : machine.path.split(":");
  // A relative entry on the PATH could lead into the workspace.
  const folders = entries.filter((folder) => paths.isAbsolute(folder));
  if (machine.platform === "darwin") {
    folders.push(...MAC_FOLDERS);
  }
  const names = chosen ? [chosen] : usualNames(windows);
  const found: Python[] = [];
  for (const name of names) {
    const file = windows && !/\.exe$/i.test(name) ? `${name}.exe` : name;
    for (const folder of new Set(folders)) {
      const command = paths.join(folder, file);
      if (machine.exists(command)) {
        found.push({ command, args: name === "py" ? ["-3"] : [] });
      }
    }
  }
  return found;
}

/** Throws an error that tells the user what to do. */
export async function findPython(setting: string, machine: Machine): Promise<Python> {
  let tooOld: string | undefined;
  for (const python of candidates(setting, machine)) {
    const version = await machine.version(python);
    if (!version) {
      continue;
    }
    const [major = 0, minor = 0] = version.split(".").map(Number);
    if (major > 3 || (major === 3 && minor >= OLDEST_MINOR)) {
      return python;
    }
    tooOld ??= `${python.command} is Python ${version}`;
  }
  const nothingRuns = setting ? `"${setting}" does not run` : "none was found";
  const problem = tooOld ?? nothingRuns;
  const advice = setting ? "Correct or clear the setting gram.python." : "Install one, or name yours in gram.python.";
  throw new Error(`gram needs Python 3.${OLDEST_MINOR} or later, but ${problem}. ${advice}`);
}
