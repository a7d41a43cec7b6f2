// Times the playground's first diagnostics, from opening the page in a new browser profile. Build it first.
import { existsSync } from "node:fs";
import { chromium } from "@playwright/test";
import { launchOptions } from "../test/chromium.mjs";
import { servePlayground } from "../test/playground/site.mjs";

const RUNS = 5;
const LIMIT_SECONDS = 5;

if (!existsSync("build/playground/index.html")) {
  console.error("Run `npm run playground` first, and this script from vscode-extension/.");
  process.exit(2);
}

const site = await servePlayground();
const times = [];
for (let run = 0; run < RUNS; run += 1) {
  const browser = await chromium.launch(launchOptions);
  const page = await browser.newPage();
  await page.goto(site.url, { waitUntil: "commit" });
  // The page's clock starts with the navigation.
  const seen = await page.waitForFunction(() => document.querySelector(".cm-lintRange") && performance.now(), null, {
    polling: 20,
    timeout: 120_000,
  });
  times.push((await seen.jsonValue()) / 1000);
  await browser.close();
}
site.close();

const median = times.toSorted((one, other) => one - other)[Math.floor(RUNS / 2)];
const all = times.map((each) => each.toFixed(2)).join(", ");
console.log(`First diagnostics after opening the page: median ${median.toFixed(2)} s of ${all}`);
if (median > LIMIT_SECONDS) {
  console.error(`That is over the limit of ${LIMIT_SECONDS} s.`);
  process.exitCode = 1;
}
