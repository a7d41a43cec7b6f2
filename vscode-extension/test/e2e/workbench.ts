/** A window of VS Code for each test, and the gestures that the tests need. */
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  type BrowserContext,
  test as base,
  chromium,
  expect,
  type FrameLocator,
  type Locator,
  type Page,
} from "@playwright/test";
import { type CodeServer, withCodeServer } from "./code-server";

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
  "workbench.reduceMotion": "on",
  "editor.cursorBlinking": "solid",
  "editor.minimap.enabled": false,
  "editor.fontSize": 15,
  "files.autoSave": "off",
  "files.hotExit": "off",
};

export class Workbench {
  readonly folder: string;

  constructor(
    readonly page: Page,
    private readonly instance: CodeServer,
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

  /** Closes the other files first, so that all that is in sight is about this one. */
  async switchTo(name: string): Promise<void> {
    await this.page.keyboard.press("Control+K");
    await this.page.keyboard.press("Control+W");
    await expect(this.page.locator(".editor-instance .view-line, .codelens-decoration")).toHaveCount(0);
    const entry = this.page.locator(".explorer-item", { hasText: name });
    if (await this.page.locator(".part.sidebar").isHidden()) {
      await this.page.keyboard.press("Control+B");
    }
    await entry.dblclick();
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

  /**
   * By the light bulb, which already holds the actions. Ctrl+. would ask anew, and VS Code drops that request if it is
   * still out 750 ms after the cursor has moved or the diagnostics have changed.
   */
  async openQuickFixes(): Promise<void> {
    await this.page.locator('.lightBulbWidget:visible, [class*="codicon-gutter-lightbulb"]').click();
    await expect(this.page.locator(".action-widget .monaco-list-row.action").first()).toBeVisible();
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

  /** The page of the grammar view. */
  view(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  squiggles(severity: "error" | "warning" | "info"): Locator {
    return this.page.locator(`.monaco-editor .squiggly-${severity}`);
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: `build/screenshots/${name}.png`, animations: "disabled" });
  }
}

interface WorkerFixtures {
  pythonOnPath: boolean;
  instance: CodeServer;
  profile: BrowserContext;
}

export const test = base.extend<{ workbench: Workbench }, WorkerFixtures>({
  pythonOnPath: [true, { scope: "worker", option: true }],
  instance: [({ pythonOnPath }, use) => withCodeServer(pythonOnPath, use), { scope: "worker", timeout: 120_000 }],
  // A profile on disk keeps VS Code's 20 MB of script compiled from one test to the next.
  profile: [
    async ({ instance, launchOptions }, use, { project }) => {
      const { viewport, actionTimeout = 0 } = project.use;
      const folder = join(instance.home, "browser");
      const profile = await chromium.launchPersistentContext(folder, { ...launchOptions, viewport });
      profile.setDefaultTimeout(actionTimeout);
      await use(profile);
      await profile.close();
    },
    { scope: "worker" },
  ],
  async page({ profile, instance }, use) {
    const page = await profile.newPage();
    const devtools = await profile.newCDPSession(page);
    const { origin } = new URL(instance.url);
    await devtools.send("Storage.clearDataForOrigin", { origin, storageTypes: "local_storage,indexeddb" });
    await use(page);
    await page.close();
  },
  workbench: ({ page, instance }, use) => use(new Workbench(page, instance)),
});
