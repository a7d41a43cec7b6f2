/** Steps forward and back through a parse. */
import { html, nothing, type TemplateResult } from "lit-html";
import type { Page, Parse } from "./model";
import { signButton, tableHead } from "./parts";
import { forest, prose } from "./text";

const ROWS = 7;
const ROWS_BEFORE_CURRENT = 5;

function clampFromZero(value: number, highest: number): number {
  return Math.max(0, Math.min(value, highest));
}

export function parseView({ method, errors, steps, trees }: Parse, page: Page, tools: unknown): TemplateResult {
  const step = Math.min(page.step, steps.length);
  const firstRow = clampFromZero(step - ROWS_BEFORE_CURRENT, steps.length - ROWS);
  const button = (label: string, sign: string, target: number) =>
    signButton(label, sign, () => page.stepTo(clampFromZero(target, steps.length)));
  const stepper = html`<div class="controls stepper">
      ${button("First step", "|◀", 0)} ${button("Previous step", "◀", step - 1)}
      ${button("Next step", "▶", step + 1)} ${button("Last step", "▶|", steps.length)}
      <input type="range" aria-label="Step" max=${steps.length} .value=${String(step)}
        @input=${(event: InputEvent) => page.stepTo((event.target as HTMLInputElement).valueAsNumber)} />
      <output>${step} of ${steps.length} done</output>
    </div>
    <div class="scroller"><table class="trace">
      ${tableHead(["", "Stack", "Input", "Action"])}
      <tbody>${steps.slice(firstRow, firstRow + ROWS).map(({ stack, input, action }, index) => {
        const number = firstRow + index;
        return html`<tr aria-current=${number === step ? "step" : nothing} class=${number > step ? "later" : ""}>
          <th scope="row">${number === step ? "▶ " : ""}${number + 1}</th><td>${stack}</td><td>${input}</td><td>${prose(action)}</td>
        </tr>`;
      })}</tbody>
    </table></div>`;
  return html`<div class="heading"><p class=${errors.length ? "outcome rejected" : "outcome"} role="status">
      ${errors.length ? "✗ Rejected" : "✓ Accepted"} by ${method}
    </p>${tools}</div>
    ${errors.map((error) => html`<p>${prose(error)}</p>`)} ${steps.length ? stepper : nothing}
    <div class="trees">${trees.map((tree) => html`<figure>${forest(tree, step < steps.length ? step : undefined)}</figure>`)}</div>`;
}
