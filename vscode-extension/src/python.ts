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
const VERSIONED = Array.from({ length: 8 }, (_, index) => `python3.${OLDEST_MINOR + 7 - index}`);
// An application started from the Dock may lack these.
const MAC_FOLDERS = ["/opt/homebrew/bin", "/usr/local/bin"];

/** `folder` is where candidates are tried: never the workspace, which could steer a version manager. */
export function thisMachine(folder: string): Machine {
  return {
    platform: process.platform,
    path: process.env.PATH ?? "",
    // Windows's app aliases cannot be seen, only run.
    exists: (file) => existsSync(file) || file.includes("\\WindowsApps\\"),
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

function candidates(setting: string, machine: Machine): Python[] {
  const windows = machine.platform === "win32";
  const paths = windows ? win32 : posix;
  const chosen = setting.replace(/^~(?=[/\\])/, homedir());
  if (paths.isAbsolute(chosen)) {
    return [{ command: chosen, args: [] }];
  }
  if (/[/\\]/.test(chosen)) {
    throw new Error(`gram.python is "${setting}". Give an absolute path, or a name on the PATH.`);
  }
  // A relative entry on the PATH could lead into the workspace.
  const folders = machine.path.split(paths.delimiter).filter((folder) => paths.isAbsolute(folder));
  folders.push(...(machine.platform === "darwin" ? MAC_FOLDERS : []));
  const names = chosen ? [chosen] : windows ? ["py", "python", "python3"] : ["python3", "python", ...VERSIONED];
  return names.flatMap((name) =>
    [...new Set(folders)]
      .map((folder) => paths.join(folder, windows && !name.endsWith(".exe") ? `${name}.exe` : name))
      .filter((command) => machine.exists(command))
      .map((command) => ({ command, args: name === "py" ? ["-3"] : [] })),
  );
}

/** Throws an error that tells the user what to do. */
export async function findPython(setting: string, machine: Machine): Promise<Python> {
  let tooOld: string | undefined;
  for (const python of candidates(setting, machine)) {
    const version = await machine.version(python);
    const [major = 0, minor = 0] = version?.split(".").map(Number) ?? [];
    if (major > 3 || (major === 3 && minor >= OLDEST_MINOR)) {
      return python;
    }
    tooOld ??= version && `${python.command} is Python ${version}`;
  }
  const found = tooOld ?? (setting ? `"${setting}" does not run` : "none was found");
  const advice = setting ? "Correct or clear the setting gram.python." : "Install one, or name yours in gram.python.";
  throw new Error(`gram needs Python 3.${OLDEST_MINOR} or later, but ${found}. ${advice}`);
}
