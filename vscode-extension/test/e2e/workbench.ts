/** A real VS Code with the built .vsix installed, and the gestures that the tests need. */
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "workbench.enableExperiments": false,
  "chat.disableAIFeatures": true,
  "json.schemaDownload.enable": false,
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.colorTheme": "Light Modern",
  "editor.minimap.enabled": false,
  "editor.fontSize": 15,
  "files.autoSave": "off",
  "files.hotExit": "off",
};

interface Instance {
  url: string;
  home: string;
}

export class Workbench {
  readonly folder: string;

  constructor(
    readonly page: Page,
    private readonly instance: Instance,
  ) {
    this.folder = join(mkdtempSync(join(instance.home, "test-")), "grammars");
    mkdirSync(join(this.folder, ".vscode"), { recursive: true });
    this.configure({});
  }

  configure(settings: object, ofUser: object = {}): void {
    // To VS Code this server is a remote machine, where gram.python counts only among the machine's settings.
    for (const [scope, values] of Object.entries({ User: { ...SETTINGS, ...ofUser }, Machine: settings })) {
      const folder = join(this.instance.home, "data", scope);
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, "settings.json"), JSON.stringify(values));
    }
  }

  /** On a busy machine VS Code may not be watching its settings yet, so they are written until the errors show. */
  async configureForErrors(settings: object): Promise<void> {
    await expect(async () => {
      this.configure(settings);
      await expect(this.squiggles("error").first()).toBeVisible({ timeout: 5000 });
    }).toPass({ timeout: 45_000 });
  }

  write(name: string, text: string, mode = 0o644): void {
    writeFileSync(join(this.folder, name), text, { mode });
  }

  commit(name: string): void {
    const git = (...args: string[]) => execFileSync("git", args, { cwd: this.folder, stdio: "pipe" });
    git("init");
    git("add", name);
    git("-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "Add a grammar");
  }

  read(name: string): string {
    return readFileSync(join(this.folder, name), "utf8");
  }

  /** Unless a test trusts it, the folder is untrusted, which is the harder case. */
  async open(name: string, text: string): Promise<void> {
    this.write(name, text);
    await this.page.goto(`${this.instance.url}?folder=${encodeURIComponent(this.folder)}`);
    await this.page.locator(".explorer-item", { hasText: name }).dblclick();
    await expect(this.page.locator(".monaco-editor .view-line").first()).toBeVisible();
    await this.page.keyboard.press("Control+B");
  }

  async trust(): Promise<void> {
    await this.page.locator(".statusbar-item", { hasText: "Restricted Mode" }).click();
    await this.page
      .locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust/ })
      .first()
      .click();
    await expect(this.page.locator(".workspace-trust-editor")).toContainText("You trust this folder");
    await this.page
      .locator(".monaco-modal-editor-block")
      .getByRole("button", { name: /^Close/ })
      .first()
      .click();
    await expect(this.page.locator(".workspace-trust-editor")).toBeHidden();
  }

  async command(title: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.pick(title, ">");
  }

  async pick(label: string, prefix = ""): Promise<void> {
    await this.page.locator(".quick-input-box input").fill(prefix + label);
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.page.keyboard.press("Control+G");
    await this.page.locator(".quick-input-box input").fill(`:${line}:${column}`);
    await this.page.keyboard.press("Enter");
  }

  async hover(line: number, column: number): Promise<Locator> {
    await this.goTo(line, column);
    await this.page.keyboard.press("Control+K");
    await this.page.keyboard.press("Control+I");
    return this.page.locator(".monaco-hover:visible");
  }

  /** VS Code drops the request if the examples of a conflict arrive meanwhile. */
  async openQuickFixes(): Promise<void> {
    await expect(async () => {
      await this.page.keyboard.press("Control+.");
      await expect(this.page.locator(".action-widget .monaco-list-row.action").first()).toBeVisible({ timeout: 8000 });
    }).toPass({ timeout: 45_000 });
  }

  /** A menu of code actions ignores the mouse until it has moved. */
  async choose(entry: Locator): Promise<void> {
    await expect(entry).toBeVisible();
    await this.page.mouse.move(0, 0);
    await entry.hover({ force: true });
    await entry.click();
  }

  /** How many Python processes run this instance's server. */
  pythonServers(): number {
    const commandOf = (pid: string) => {
      try {
        return readFileSync(`/proc/${pid}/cmdline`, "utf8");
      } catch {
        return "";
      }
    };
    const commands = readdirSync("/proc").map(commandOf);
    return commands.filter((command) => command.includes(this.instance.home) && command.includes("launch.py")).length;
  }

  squiggles(severity: "error" | "warning" | "info"): Locator {
    return this.page.locator(`.monaco-editor .squiggly-${severity}`);
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: `build/screenshots/${name}.png`, animations: "disabled" });
  }
}

export const test = base.extend<{ workbench: Workbench }, { instance: Instance; pythonOnPath: boolean }>({
  pythonOnPath: [true, { scope: "worker", option: true }],
  instance: [
    async ({ pythonOnPath }, use) => {
      const { node, entry } = await import("../../scripts/install-vscode.mjs");
      const home = mkdtempSync(join(tmpdir(), "gram-vscode-"));
      const env = { PATH: pythonOnPath ? process.env.PATH : home, HOME: home, EXTENSIONS_GALLERY: "{}" };
      // VS Code adds the PATH of a login shell, unless it was started from one.
      Object.assign(env, pythonOnPath ? {} : { VSCODE_CLI: "1" });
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
    },
    { scope: "worker", timeout: 120_000 },
  ],
  workbench: ({ page, instance }, use) => use(new Workbench(page, instance)),
});
