import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "./workbench";

test("the old side of a git diff adds nothing to Problems", async ({ workbench, page }) => {
  workbench.write("a.gram", "%target ll1\nS -> before a | before b\n");
  workbench.commit("a.gram");
  await workbench.open("a.gram", "%target ll1\nS -> after a | after b\n");
  // Git is off in an untrusted folder.
  await workbench.trust();
  await page.keyboard.press("Control+Shift+G");
  await page.locator(".scm-view .resource", { hasText: "a.gram" }).first().click();
  await expect(page.locator(".monaco-diff-editor")).toContainText("before");

  // The server has had the old side for longer than this edit, so any findings for it are in by the time these are.
  await page.locator(".monaco-diff-editor .editor.modified .view-lines").last().click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type("S -> later a | later b ");
  await page.keyboard.press("Control+Shift+M");
  const problems = page.locator(".markers-panel");
  await expect(problems).toContainText("`later`");
  await expect(problems).toContainText("`after`");
  await workbench.screenshot("diff");
  await expect(problems).not.toContainText("before");
});

test("the suffixes of C++ parsers are served as yacc files", async ({ workbench, page }) => {
  const names = ["a.ypp", "a.yxx", "a.y++"];
  for (const name of names) {
    workbench.write(name, "%%\ne: e '+' e { add(); } | 'n';\n");
  }
  await workbench.open("notes.txt", "No grammar is open yet.");
  for (const name of names) {
    await workbench.switchTo(name);
    await expect(page.locator(".codelens-decoration")).toContainText("LALR(1) ✗ 1");
    await expect(page.locator(".editor-actions").getByLabel("Open Grammar View")).toBeVisible();
  }
});

test("a yacc file gets colours, unless another language claims it", async ({ workbench, page }) => {
  const text = "%token <int> N\n%type <int> e\n%%\ne: e '+' N { $$ = $1 + $3; /* sum */ } | N;\n";
  workbench.write(".vscode/settings.json", JSON.stringify({ "files.associations": { "*.yy": "cpp" } }));
  workbench.write("claimed.yy", text);
  await workbench.open("plain.y", text);
  const language = page.locator('[id="status.editor.mode"]');
  await expect(language).toContainText("Yacc (gram)");
  await expect(page.locator(".codelens-decoration")).toContainText("LALR(1) ✓");
  const colours = () =>
    page.locator(".view-line span span").evaluateAll((spans) => new Set(spans.map((each) => each.className)).size);
  await expect.poll(colours).toBeGreaterThan(4);
  await workbench.screenshot("yacc");

  await workbench.switchTo("claimed.yy");
  await expect(page.locator(".codelens-decoration")).toContainText("LALR(1) ✓");
  await expect(language).toContainText("C++");
});

test("Lark's own grammars, and the EBNF of a standard", async ({ workbench, page }) => {
  for (const name of ["python.lark", "lark.lark"]) {
    workbench.write(name, readFileSync(`dist/server/lark/grammars/${name}`, "utf8"));
  }
  await workbench.open("iso.ebnf", 'whole number = digit, { digit };\ndigit = "0" | "1";\n');
  const verdicts = page.locator(".codelens-decoration").first();
  await expect(verdicts).toContainText("LL(1) ✓");
  for (const [name, verdict] of Object.entries({ "lark.lark": "LALR(1) ✓", "python.lark": "LALR(1) ✗ 10" })) {
    await workbench.switchTo(name);
    await expect(verdicts).toContainText(verdict);
    await expect(page.locator('[id="status.problems"]')).toHaveText(/^\s*0\s/);
  }
  await expect(page.locator('[id="status.editor.mode"]')).toContainText("Lark (gram)");
  await workbench.screenshot("lark");
});
