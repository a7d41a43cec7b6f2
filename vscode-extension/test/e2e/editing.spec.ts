import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { test } from "./workbench";

const STATEMENTS = `%target ll1

stmt -> id := expr
      | id ( expr )
      | while expr do stmt

expr -> id | number
`;

test("from squiggle through hover and quick fix to the saved file", async ({ workbench, page }) => {
  await workbench.open("statements.gram", STATEMENTS);
  await expect(workbench.squiggles("error")).toHaveCount(1);
  await expect(page.locator(".codelens-decoration")).toContainText("LL(1) ✗ 1 · SLR(1) ✓ · LALR(1) ✓");
  expect(workbench.pythonServers()).toBeGreaterThan(0);

  const hover = await workbench.hover(4, 15);
  await expect(hover).toContainText("FIRST/FIRST conflict on `id`");
  await expect(hover).toContainText("FIRST = { id, number }");
  await expect(hover).toContainText("FOLLOW = { ), do, $ }");
  await workbench.screenshot("hover");

  await page.keyboard.press("Escape");
  await workbench.openQuickFixes();
  await expect(page.locator(".action-widget .monaco-list-row.focused")).toContainText("Left-factor stmt");
  await workbench.screenshot("quick-fix");
  await page.keyboard.press("Enter");
  await expect(workbench.squiggles("error")).toHaveCount(0);
  await page.keyboard.press("Control+S");
  await expect
    .poll(() => workbench.read("statements.gram"))
    .toContain("stmt -> id stmt_tail\n      | while expr do stmt\n\nstmt_tail -> := expr\n           | ( expr )\n");
});

test("examples, settings, restart and typing a prime", async ({ workbench, page }) => {
  await workbench.open("notes.txt", "No grammar is open yet.");
  await workbench.command("gram: New Grammar from Example");
  await workbench.pick("statements");
  await expect(workbench.squiggles("warning").first()).toBeVisible();

  await workbench.configureForErrors({ "gram.defaultTargets": ["ll1"], "gram.inlayHints": true });
  await expect(page.locator(".view-lines")).toContainText("FIRST { id if }");
  await workbench.screenshot("hints");

  await workbench.command("gram: Restart Language Server");
  await page.keyboard.press("Control+A");
  await page.keyboard.type("E' -> a E' | b ");
  await expect(page.locator(".view-lines")).toHaveText(/^E'\s->\sa\sE'\s\|\sb\s+FIRST\s\{\sa\sb\s\}/);
});

test("an untrusted workspace runs nothing of its own", async ({ workbench }) => {
  const marker = join(workbench.folder, "ran");
  workbench.write("python", `#!/bin/sh\ntouch '${marker}'\n`, 0o755);
  workbench.write("lark.py", `open(${JSON.stringify(marker)}, "w")\n`);
  workbench.write(".vscode/settings.json", JSON.stringify({ "gram.python": join(workbench.folder, "python") }));
  await workbench.open("a.gram", STATEMENTS);
  await expect(workbench.squiggles("error")).toHaveCount(1);
  expect(existsSync(marker)).toBe(false);
});

test("a wrong gram.python is reported", async ({ workbench, page }) => {
  workbench.configure({ "gram.python": "/no/such/python" });
  await workbench.open("a.gram", STATEMENTS);
  await expect(page.locator(".notification-toast", { hasText: "gram needs Python 3.11" })).toContainText("gram.python");
  await workbench.configureForErrors({});
  await expect(workbench.squiggles("error")).toHaveCount(1);
});
