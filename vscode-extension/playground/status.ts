/** The line under the editor: loading, checking, or what was found. */
import { notify } from "./dialogs";
import { element } from "./element";
import type { Loading } from "./server";

const text = element("status");
const bar = element<HTMLProgressElement>("progress");
// A quick check says nothing, or the line would flicker at every key.
const WHILE_CHECKING = [
  { milliseconds: 500, words: "Checking…" },
  { milliseconds: 20_000, words: "Still checking. If it seems stuck, change the grammar and press Restart." },
];
let timers: number[] = [];
let isRunning = false;

function show(words: string): void {
  timers.forEach(clearTimeout);
  timers = [];
  text.textContent = words;
}

export function loading({ step, done, total }: Loading): void {
  isRunning = false;
  show(`${step}…`);
  Object.assign(bar, { hidden: false, max: total, value: done });
}

export function running(): void {
  isRunning = true;
  bar.hidden = true;
  checking();
}

export function checking(): void {
  if (isRunning && timers.length === 0) {
    timers = WHILE_CHECKING.map(({ milliseconds, words }) =>
      window.setTimeout(() => text.replaceChildren(words), milliseconds),
    );
  }
}

export const checked = show;

export function failed(reason: string): void {
  isRunning = false;
  bar.hidden = true;
  show("The analysis is not running.");
  notify(`The analysis cannot run. ${reason.replace(/\.$/, "")}. You can still edit and save. Restart tries again.`);
}
