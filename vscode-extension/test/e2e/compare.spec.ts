import { expect } from "@playwright/test";
import { test } from "./workbench";

test("comparing with another file and with the last commit", async ({ workbench, page }) => {
  workbench.write("a.gram", "S -> a S | b\n");
  workbench.write("other.y", "%%\ns : 'b' | 'a' s | 'c' ;\n");
  workbench.commit("a.gram");
  await workbench.open("a.gram", "S -> a S | b | extra\n");
  await workbench.trust();
  await expect(page.locator(".codelens-decoration").first()).toBeVisible();
  const answer = page.locator(".editor-group-container").last().locator(".view-lines");

  await workbench.command("gram: Compare with Another File");
  await workbench.pick("other.y");
  await expect(answer).toContainText(/Only\sother\.y\sderives\sthis:\s*'c'/);

  await expect(async () => {
    await workbench.command("gram: Compare with the Last Commit");
    await expect(answer).toContainText(/Every\ssentence\sof\sthe\slast\scommit/, { timeout: 3000 });
  }).toPass();
  await expect(answer).toContainText("extra");
  await workbench.screenshot("compare");
});

test("a new rule is not joined to the one before, and a target gets no snippets", async ({ workbench, page }) => {
  await workbench.open("typed.gram", "s : a\n  | t");
  await expect(page.locator(".codelens-decoration").first()).toBeVisible();
  await page.keyboard.press("Control+End");
  await page.keyboard.press("Enter");
  await page.keyboard.type("t :");
  await expect(page.locator(".view-line").last()).toHaveText(/^t\s:$/);
  await page.keyboard.type(" b\n%target ");
  await page.keyboard.press("Control+Space");
  const suggestions = page.locator(".suggest-widget");
  await expect(suggestions).toContainText("lalr1");
  await expect(suggestions).not.toContainText("list-left");
});
