/** A real VS Code, served to a browser, with the built .vsix installed. */
import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export interface CodeServer {
  url: string;
  /** Holds all its files, and those of the tests. */
  home: string;
}

export async function withCodeServer(pythonOnPath: boolean, use: (server: CodeServer) => Promise<void>): Promise<void> {
  const { node, entry } = await import("../../scripts/install-vscode.mjs");
  const home = mkdtempSync(join(tmpdir(), "gram-vscode-"));
  // Without VSCODE_CLI, VS Code would add the PATH of a login shell.
  const path = pythonOnPath ? { PATH: process.env.PATH } : { PATH: home, VSCODE_CLI: "1" };
  const env = { ...path, HOME: home, EXTENSIONS_GALLERY: "{}" };
  const folders = ["--user-data-dir", join(home, "data"), "--extensions-dir", join(home, "extensions")];
  const common = [entry, ...folders, "--disable-telemetry", "--disable-update-check"];
  execFileSync(node, [...common, "--install-extension", resolve("gram.vsix")], { env, stdio: "pipe" });
  const serve = ["--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-proxy"];
  const server = spawn(node, [...common, ...serve], { env, detached: true, stdio: ["ignore", "pipe", "ignore"] });
  try {
    const url = await new Promise<string>((found, failed) => {
      server.on("exit", (status) => failed(new Error(`code-server exited with ${status}`)));
      server.stdout.on("data", (data) => {
        const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(data));
        if (address) found(address[0]);
      });
    });
    await use({ url, home });
  } finally {
    if (server.pid) process.kill(-server.pid, "SIGKILL");
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}
