import { readdirSync, readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "./workbench";

const CASES = "../tests/mend/cases";

test("the light bulb mends each kind of conflict", async ({ workbench, page }) => {
  test.slow();
  const names = readdirSync(CASES);
  for (const name of names) {
    workbench.write(name, readFileSync(`${CASES}/${name}`, "utf8"));
  }
  await workbench.open("notes.txt", "No grammar is open yet.");
  const verdicts = page.locator(".codelens-decoration");
  const entries = page.locator(".action-widget .monaco-list-row.action");
  for (const name of names) {
    await workbench.switchTo(name);
    await expect(verdicts).toBeVisible();
    const before = workbench.read(name);
    if (name.startsWith("stratify")) {
      await workbench.goTo(5, 1);
      await workbench.openQuickFixes();
      await workbench.choose(entries.filter({ hasText: "Stratify" }));
    } else {
      await expect(
        page.locator(".monaco-editor .squiggly-error, .monaco-editor .squiggly-warning").first(),
      ).toBeVisible();
      await page.keyboard.press("F8");
      await workbench.openQuickFixes();
      await workbench.screenshot(`mend-${name}`);
      await page.keyboard.press("Enter");
    }
    await expect(page.locator(".tab.dirty")).toBeVisible();
    await expect(verdicts).toContainText(name.endsWith(".y") ? "LALR(1) ✓" : "LL(1) ✓");
    await page.keyboard.press("Control+S");
    await expect.poll(() => workbench.read(name)).not.toBe(before);
    expect(workbench.read(name)).not.toContain("%expect");
  }
});
