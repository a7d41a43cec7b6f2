import { expect } from "@playwright/test";
import { test, type Workbench } from "./workbench";

const STATEMENTS = "%target ll1\n\nstmt -> id := expr\n      | id ( expr )\n\nexpr -> id | number\n";

test.use({ pythonOnPath: false });

async function checkFixAndView(workbench: Workbench): Promise<void> {
  const { page } = workbench;
  await workbench.open("statements.gram", STATEMENTS);
  await expect(workbench.squiggles("error")).toHaveCount(1);
  await expect(await workbench.hover(4, 15)).toContainText("FIRST = { id, number }");
  await page.keyboard.press("Escape");
  await workbench.openQuickFixes();
  await expect(page.locator(".action-widget .monaco-list-row.focused")).toContainText("Left-factor stmt");
  await page.keyboard.press("Enter");
  await expect(workbench.squiggles("error")).toHaveCount(0);

  await workbench.command("gram: Open Grammar View");
  await expect(workbench.view().locator("body")).toContainText("Nothing to report for LL(1).");
  expect(workbench.pythonServers()).toBe(0);
}

test("with no Python on the PATH, the extension runs its own", async ({ workbench }) => {
  await checkFixAndView(workbench);
});

test("in the web's extension host, the server runs in the browser", async ({ workbench, page }) => {
  workbench.configure({}, { "remote.extensionKind": { "gram.gram": ["web"] } });
  await checkFixAndView(workbench);
  const view = workbench.view();
  await view.getByRole("tab", { name: "Railroad" }).click();
  await view.getByRole("button", { name: "Save as SVG" }).first().click();
  await expect(page.locator(".quick-input-box input")).toHaveValue(/stmt\.svg$/);
  await page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
  await expect(() => expect(workbench.read("stmt.svg")).toContain("</svg>")).toPass({ timeout: 30_000 });
  // Only this host keeps a log here: the other needs a native module that the tests do not build.
  await workbench.command("gram: Show Output");
  await expect(page.locator(".output-view .view-lines")).toContainText(/own\sPython\s\(Pyodide\),\sin\sthe\sbrowser/);
  await workbench.command("gram: New Grammar from Example");
  await workbench.pick("statements");
  await expect(workbench.squiggles("warning").first()).toBeVisible();
});
