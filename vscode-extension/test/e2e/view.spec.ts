import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, type FrameLocator } from "@playwright/test";
import { test, type Workbench } from "./workbench";

const POSTGRES = join(process.env.GRAM_CORPUS ?? "../../shared/corpus", "postgres.gram");
const SUMS = "%left +\n\nE -> E + E\n   | E * E\n   | ( E )\n   | id\n";

async function openView(workbench: Workbench, from: "lens" | "title"): Promise<FrameLocator> {
  const { page } = workbench;
  await page
    .locator(from === "lens" ? ".codelens-decoration a" : '[aria-label^="Open Grammar View"]')
    .first()
    .click();
  const view = workbench.view();
  await expect(view.getByRole("heading", { name: "Verdicts" })).toBeVisible();
  return view;
}

async function showTab(view: FrameLocator, name: string): Promise<void> {
  await view.getByRole("tab", { name }).click();
  await expect(view.locator("main")).toHaveAttribute("aria-busy", "false");
}

test("the view follows edits, steps a parse and leads to the source", async ({ workbench, page }) => {
  await workbench.open("sums.gram", SUMS);
  const view = await openView(workbench, "lens");
  await expect(view.locator(".card", { hasText: "ambiguous" }).first().locator(".tree")).toHaveCount(2);

  await showTab(view, "LR table");
  await expect(view.locator("td:has(.conflict)")).toHaveCount(3);
  await showTab(view, "Items");
  await view.locator("html").evaluate((root) => root.scrollTo(0, 150));
  await page.locator(".view-line").first().click();
  await workbench.goTo(2, 1);
  await page.keyboard.insertText("%left *");
  await expect(view.locator(".conflict")).toHaveCount(0);
  expect(await view.locator("html").evaluate((root) => root.scrollTop)).toBe(150);
  await showTab(view, "LR table");
  await expect(view.locator("td:has(.conflict)")).toHaveCount(0);

  await view.getByRole("button", { name: "E -> ( E )" }).click();
  await expect(page.locator(".statusbar")).toContainText("Ln 5, Col 11 (5 selected)");

  await showTab(view, "Automaton");
  await view.getByLabel("Viable prefix").fill("E + E *");
  await expect(view.locator(".node.lit")).toHaveCount(5);
  await expect(view.locator(".kernel")).toHaveText("E -> E * • E");

  await view.getByRole("tab", { name: "Automaton" }).press("End");
  await view.getByLabel("Input to parse").fill("id + id");
  await expect(view.locator(".outcome")).toContainText("Accepted");
  await view.getByLabel("First step").click();
  await expect(view.locator(".tree span")).toHaveCount(0);
  await view.getByLabel("Next step").click();
  await view.getByLabel("Next step").press("Enter");
  await expect(view.locator(".tree span")).toHaveText(["E", "id"]);
  await view.getByLabel("Previous step").click();
  await expect(view.locator("[aria-current]")).toContainText("reduce E -> id");
});

test("a user's text stays text", async ({ workbench }) => {
  const terminal = "'</script><img src=x>&amp;\"\\\\'";
  await workbench.open("markup.gram", `S -> ${terminal} | a\n`);
  const view = await openView(workbench, "title");
  for (const name of ["Sets", "LL(1)", "Automaton", "Railroad"]) {
    await showTab(view, name);
    await expect(view.locator(name === "Automaton" ? ".drawing" : "main")).toContainText(
      '</script><img src=x>&amp;"\\',
    );
    await expect(view.locator("img")).toHaveCount(0);
  }
});

test("a large grammar is shown a page at a time", async ({ workbench }) => {
  test.skip(!existsSync(POSTGRES), "no corpus of real grammars; set GRAM_CORPUS to one");
  await workbench.open("postgres.gram", readFileSync(POSTGRES, "utf8"));
  const view = await openView(workbench, "title");
  await showTab(view, "LR table");
  await expect(view.locator(".pager")).toContainText("1–40 of 6220");
  await workbench.screenshot("large-table");
  await showTab(view, "Automaton");
  await view.getByLabel("Viable prefix").fill("CREATE USER");
  await expect(view.locator(".node.lit")).toHaveCount(3);
  expect(await view.locator(".node").count()).toBeLessThan(30);
  await workbench.screenshot("large-automaton");
  await showTab(view, "Railroad");
  await view.getByLabel("Search rules").fill("a_expr");
  await expect(view.locator(".rule figcaption .cell").first()).toHaveText("a_expr");
});

test("every part, in each kind of theme", async ({ workbench, page }) => {
  await workbench.open("sums.gram", SUMS.replace("\n", "\n%left *\n"));
  const view = await openView(workbench, "title");
  const themes = {
    light: "Light Modern",
    dark: "Dark Modern",
    "high-contrast": "Dark High Contrast",
  };
  const typed: Record<string, string> = { Automaton: "E + E *", "Try it": "id + id * id" };
  for (const [kind, theme] of Object.entries(themes)) {
    await workbench.command("Preferences: Color Theme");
    await expect(page.locator(".quick-input-box input")).toHaveAttribute("placeholder", /Color Theme/);
    await workbench.pick(theme);
    await expect(view.locator("body")).toHaveClass(new RegExp(`vscode-${kind}`));
    for (const name of await view.getByRole("tab").allInnerTexts()) {
      await showTab(view, name);
      await view.locator("header [type=text]").fill(typed[name] ?? "");
      await expect(view.locator("main")).toHaveAttribute("aria-busy", "false");
      await expect(
        view.locator(name === "Automaton" ? ".node.focus" : "main :is(table, .card, .rule)").first(),
      ).toBeVisible();
      await page.mouse.move(0, 0);
      await workbench.screenshot(`${kind}-${name.replace(/\W/g, "").toLowerCase()}`);
    }
  }
});

test("practice is marked, and comes back after a reload", async ({ workbench, page }) => {
  await workbench.open("practice.gram", "S -> a S | b\n");
  const view = await openView(workbench, "title");
  await view.getByLabel("Copy as CSV").first().click();
  await expect(view.locator(".copied")).toHaveText("Copied");
  await view.getByRole("switch").press("Space");
  await view.getByLabel("S, FIRST").fill("{ a }");
  await view.getByLabel("S, FIRST").press("Enter");
  const feedback = view.locator(".feedback").first();
  await expect(feedback).toContainText("Something is missing");
  await view.getByLabel("S, FIRST").press("Enter");
  await expect(feedback).toContainText("b is missing");
  await showTab(view, "LL(1)");
  await showTab(view, "Sets");
  await workbench.screenshot("practice");
  await workbench.command("Developer: Reload Window");
  await page.waitForEvent("load");
  await expect(view.getByLabel("S, FIRST")).toHaveValue("{ a }", { timeout: 30_000 });
});
