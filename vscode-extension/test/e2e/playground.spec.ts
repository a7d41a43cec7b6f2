import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { expect, type Page, test } from "@playwright/test";
import { servePlayground } from "../playground/site.mjs";

let site: Awaited<ReturnType<typeof servePlayground>>;

test.beforeAll(async () => {
  execFileSync(process.execPath, ["scripts/playground.mjs"]);
  site = await servePlayground();
});
test.afterAll(() => site?.close());

const editor = (page: Page) => page.getByRole("textbox", { name: "Grammar text" });
const press = (page: Page, name: string | RegExp) => page.getByRole("button", { name }).first().click();
const linkTo = (name: string, text: string) =>
  `${site.url}#${new URLSearchParams({ name, grammar: deflateSync(text).toString("base64url") })}`;

async function replaceText(page: Page, text: string): Promise<void> {
  await editor(page).press("Control+a");
  await page.keyboard.insertText(text);
  await expect(page.locator(".cm-line")).toHaveText(text.split("\n"));
}

async function openFile(page: Page, name: string, buffer: Buffer): Promise<void> {
  await page.locator("#file").setInputFiles({ name, mimeType: "text/plain", buffer });
}

test("playground: squiggle, hover, fix and view, all from its own folder", async ({ page, context }) => {
  const requests: string[] = [];
  const complaints: string[] = [];
  context.on("request", (request) => requests.push(request.url()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  const view = page.frameLocator("#view");
  const dialog = page.getByRole("dialog");

  await page.goto(site.url);
  await expect(page.locator(".cm-lintRange-warning").first()).toBeVisible({ timeout: 90_000 });
  await expect(page.locator("#problems")).toContainText("FIRST/FIRST conflict");
  await expect(page.locator(".colour-comment").first()).toContainText("classic faults");
  await expect(view.getByRole("tabpanel")).toContainText("LALR(1)");

  await test.step("hover and left-factor", async () => {
    await replaceText(page, "%target ll1\nstmt -> id := expr | id ( expr )\nexpr -> id | number\n");
    await expect(page.locator(".cm-lintRange-error").first()).toBeVisible();
    await page.locator(".colour-function", { hasText: "expr" }).last().hover();
    await expect(page.locator(".hover")).toContainText("FIRST = { id, number }");
    await page.keyboard.press("F8");
    await page.keyboard.press("Control+.");
    await expect(dialog.locator(":focus")).toContainText("Left-factor stmt");
    await page.keyboard.press("Enter");
    await expect(editor(page)).toContainText("stmt -> id stmt_tail");
    await expect(page.locator(".cm-lintRange-error")).toHaveCount(0);
    await view.getByRole("tab", { name: "Sets" }).click();
    await expect(view.getByRole("tabpanel")).toContainText("stmt_tail");
    await view.getByRole("tab", { name: "Automaton" }).click();
    await expect(view.locator("svg .node").first()).toBeVisible();
  });

  await test.step("export from the view", async () => {
    const [drawing] = await Promise.all([page.waitForEvent("download"), view.getByText("SVG").first().click()]);
    expect(readFileSync(await drawing.path(), "utf8")).toContain("stmt_tail");
    await context.grantPermissions(["clipboard-read", "clipboard-write"]);
    await view.getByRole("tab", { name: "Sets" }).click();
    await view.getByRole("button", { name: "CSV" }).first().click();
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain("stmt_tail,");
  });

  await test.step("restart", async () => {
    await press(page, "Restart");
    await expect(page.locator("#progress")).toBeVisible();
    await expect(page.locator("#status")).toHaveText("No problems");
    await expect(editor(page)).toContainText("stmt_tail");
  });

  await test.step("complete, and leave by Tab", async () => {
    await editor(page).press("Control+End");
    await page.keyboard.type("%sta");
    await page.getByRole("option", { name: "%start" }).click();
    await expect(page.locator(".cm-line").last()).toHaveText("%start");
    await page.keyboard.press("Tab");
    await expect(page.getByRole("button", { name: "Restart" })).toBeFocused();
  });

  await test.step("a fix in a long text is resolved when it is chosen", async () => {
    await replaceText(page, `%target ll1\nS -> a b | a c\n# ${"padding ".repeat(300)}\n`);
    await expect(page.locator("#problems")).toContainText("conflict on a");
    await press(page, "Fix…");
    await press(page, "Left-factor S");
    await expect(editor(page)).toContainText("S -> a S");
  });

  await test.step("the suffix picks the notation", async () => {
    await openFile(page, "sum.y", Buffer.from("%token N\n%%\ne : e '+' e | N ;\n"));
    await expect(page.locator("#problems")).toContainText(/shift\/reduce/i);
  });

  await test.step("a link's text stays text", async () => {
    const markup = "<img src=x> [a](x.html)";
    await page.goto(linkTo("<b>.html", `S -> S "${markup}" | a\n`));
    await expect(page.getByLabel("File name")).toHaveValue("<b>.html.gram");
    await press(page, "Explain");
    await expect(dialog).toContainText(markup);
    await expect(page.locator("main, dialog").locator("a, img[src]")).toHaveCount(0);
    await press(page, "Close");
  });

  expect(requests.filter((each) => each.endsWith(".wasm"))).not.toEqual([]);
  expect(requests.filter((each) => !each.startsWith(site.url) && !/^(blob|data):/.test(each))).toEqual([]);
  expect(site.unanswered).toEqual([]);
  expect(complaints).toEqual([]);

  const [licences] = await Promise.all([context.waitForEvent("page"), page.getByText("Licences").click()]);
  for (const bundled of ["@codemirror/view", "vscode-oniguruma", "Graphviz", "pyodide", "pygls"]) {
    await expect(licences.locator("body")).toContainText(bundled);
  }
});

test("playground: opened from a file, it says to use a web server", async ({ page }) => {
  await page.goto(pathToFileURL("build/playground/index.html").href);
  await expect(page.getByRole("alert")).toContainText("Put this folder on a web server");
  await expect(editor(page)).toContainText("classic faults");
});

test.describe("playground, when its analysis cannot load", () => {
  test.beforeEach(async ({ context, page }) => {
    await context.route("**/host/worker.js", (route) => route.abort());
    await page.goto(site.url);
    await expect(page.getByRole("alert")).toContainText("The analysis cannot run");
    await expect(page.frameLocator("#view").getByRole("tabpanel")).toContainText("could not be loaded");
  });

  test("no reload, example, link or second tab loses work", async ({ page, context }) => {
    await replaceText(page, "S → mine | ε");
    await page.reload();
    await expect(editor(page)).toHaveText("S → mine | ε");
    await press(page, "Share link");
    const link = await page.getByLabel("Text to copy").inputValue();
    await page.keyboard.press("Escape");

    await replaceText(page, "S -> first tab");
    const other = await context.newPage();
    await other.goto(site.url);
    await expect(editor(other)).toHaveText("S -> first tab");
    await replaceText(other, "S -> second tab");
    await other.goto(link);
    await expect(editor(other)).toHaveText("S → mine | ε");
    await replaceText(other, "S -> changed link");
    await expect(other).toHaveURL(site.url);
    await other.reload();
    await expect(editor(other)).toHaveText("S -> changed link");

    await page.reload();
    await expect(editor(page)).toHaveText("S -> first tab");
    await press(page, "Examples");
    await press(page, "json.gram");
    await expect(editor(page)).toContainText("%ebnf");
    await press(page, "My grammars");
    await expect(page.locator(".choice")).toHaveText([/changed link/, /second tab/, /first tab/]);
  });

  test("a damaged or huge link gets a message", async ({ page }) => {
    await page.goto(linkTo("a.gram", "S -> a b c d e f").slice(0, -6));
    await expect(page.getByRole("alert")).toContainText("This link is damaged");
    await page.goto(linkTo("a.gram", "a".repeat(50_000_000)));
    await expect(page.getByRole("alert")).toContainText("at most 500 kB");
    await expect(editor(page)).toContainText("classic faults");
  });

  test("files open as people save them, and keep their line ends", async ({ page }) => {
    const text = "S → a\r\n  | ε";
    const files = {
      "marked.gram": Buffer.from(`\ufeff${text}`),
      "little.gram": Buffer.from(`\ufeff${text}`, "utf16le"),
      "big.gram": Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
      "unmarked.gram": Buffer.from(text, "utf16le"),
    };
    for (const [name, bytes] of Object.entries(files)) {
      await openFile(page, name, bytes);
      await expect(page.getByLabel("File name")).toHaveValue(name);
      const [saved] = await Promise.all([page.waitForEvent("download"), press(page, "Save file")]);
      expect([saved.suggestedFilename(), readFileSync(await saved.path(), "utf8")]).toEqual([name, text]);
    }
    await openFile(page, "old.gram", Buffer.from("S -> café", "latin1"));
    await expect(editor(page)).toHaveText("S -> café");
    await expect(page.getByRole("alert")).toContainText("read as Windows-1252");
    await openFile(page, "picture.png", Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR and so on", "latin1"));
    await expect(page.getByRole("alert")).toContainText("is not text");
  });

  test("work that the browser cannot keep is not left unasked", async ({ page }) => {
    await page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException("full", "QuotaExceededError");
      };
    });
    await replaceText(page, "S -> unsaved");
    await expect(page.getByRole("alert")).toContainText("the grammar is not kept");
    // Playwright declines the question.
    await press(page, "New");
    await expect(editor(page)).toHaveText("S -> unsaved");
  });
});
