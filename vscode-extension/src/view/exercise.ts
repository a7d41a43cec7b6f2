/** A table of blanks. The server marks them; this shows the marks, and the hint for the cell in focus. */
import { html, nothing, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Blank, Exercise, Mark, Page } from "./model";
import { tableHead } from "./parts";
import { prose } from "./text";

let focusedKey = "";
let explainedKey = "";

/** A mark is for the answer that was checked, and goes when that is changed. */
function markOf({ key, mark }: Blank, page: Page): Mark | undefined {
  return mark?.answer === page.answer(key) ? mark : undefined;
}

function neighbour(event: KeyboardEvent, columns: number): HTMLInputElement | undefined {
  const input = event.target as HTMLInputElement;
  const inputs = [...(input.closest("table")?.querySelectorAll("input") ?? [])];
  const steps: Record<string, number | undefined> = {
    ArrowUp: -columns,
    ArrowDown: columns,
    ArrowLeft: input.selectionEnd === 0 ? -1 : undefined,
    ArrowRight: input.selectionStart === input.value.length ? 1 : undefined,
  };
  const step = steps[event.key];
  return step && !event.shiftKey ? inputs[inputs.indexOf(input) + step] : undefined;
}

export function exerciseView({ title, columns, rows, wide }: Exercise, page: Page): TemplateResult {
  const labelledRows = rows.map(({ head, blanks }) => ({
    head,
    blanks: blanks.map((blank, index) => ({ ...blank, label: `${head}, ${columns[index + 1]}` })),
  }));
  const blanks = labelledRows.flatMap((row) => row.blanks);
  const marked = blanks.filter((each) => markOf(each, page));
  const wrong = marked.filter((each) => !each.mark?.right);
  const shown = blanks.some((each) => each.key === focusedKey)
    ? wrong.find((each) => each.key === focusedKey)
    : wrong[0];
  const explain = () => {
    explainedKey = shown?.key ?? "";
    page.redraw();
  };
  const onKey = (event: KeyboardEvent) => {
    const next = neighbour(event, columns.length - 1);
    if (next) {
      event.preventDefault();
      next.focus();
    } else if (event.key === "Enter" && !event.isComposing) {
      if (shown) {
        explain();
      } else {
        page.check();
      }
    }
  };
  const cell = (blank: Blank & { label: string }) => {
    const mark = markOf(blank, page);
    const onFocus = () => {
      focusedKey = blank.key;
      page.redraw();
    };
    const onInput = (event: Event) => {
      explainedKey = "";
      page.setAnswer(blank.key, (event.target as HTMLInputElement).value);
    };
    const verdict = mark?.right ? "right" : "wrong";
    return html`<td class=${mark ? verdict : ""}><input type="text" spellcheck="false" autocomplete="off"
      aria-label=${blank.label} aria-invalid=${mark ? String(!mark.right) : nothing} size=${Math.max(3, page.answer(blank.key).length)}
      .value=${live(page.answer(blank.key))} @focus=${onFocus} @input=${onInput} /></td>`;
  };
  const { hints = [], reasons = [] } = shown?.mark ?? {};
  const isExplained = reasons.length > 0 && shown?.key === explainedKey;
  const canExplain = reasons.length > 0 && !isExplained;
  const advice = (isExplained ? reasons : hints).map((each) => html`<p>${prose(each)}</p>`);
  return html`<section class="exercise">
    <h2>${title}</h2>
    <div class="scroller"><table class=${wide ? "wide" : "grid"} @keydown=${onKey}>
      ${tableHead(columns)}
      <tbody>${labelledRows.map((row) => html`<tr><th scope="row">${row.head}</th>${row.blanks.map(cell)}</tr>`)}</tbody>
    </table></div>
    <div class="feedback">
      <div class="controls">
        <button title="Enter" @click=${page.check}>Check</button>
        <button @click=${() => page.clearAnswers(blanks.map((each) => each.key))}>Clear</button>
        ${canExplain ? html`<button title="Enter" @click=${explain}>Show the reason</button>` : nothing}
        <output>${marked.length ? `${marked.length - wrong.length} of ${blanks.length} right` : ""}</output>
      </div>
      <div role="status">
        ${shown ? html`<h3><code>${shown.label}</code></h3>${advice}` : nothing}
      </div>
    </div>
  </section>`;
}
