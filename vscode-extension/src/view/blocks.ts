/** Draws each kind of block. lit-html escapes all text, and updates in place, which keeps scroll and focus. */
import { html, nothing, type TemplateResult } from "lit-html";
import { unsafeHTML } from "lit-html/directives/unsafe-html.js";
import { exerciseView } from "./exercise";
import "./graph";
import type { Block, Cell, Format, Page, State } from "./model";
import { parseView } from "./parse";
import { tableHead } from "./parts";
import { svgFile, svgFileName } from "./svg";
import { forest, prose } from "./text";

function cell({ text, place, title, conflict, settled, summary }: Cell, page: Page): TemplateResult {
  if (summary) {
    return html`<details class="cell"><summary><span>${summary}</span></summary>${text}</details>`;
  }
  const classes = `cell ${conflict ? "conflict" : ""} ${settled ? "settled" : ""}`;
  return place
    ? html`<button class=${classes} title=${title ?? nothing} @click=${() => page.reveal(place)}>${text}</button>`
    : html`<span class=${classes} title=${title ?? nothing}>${text}</span>`;
}

function state({ number, conflict, kernel, closure, transitions, more }: State, page: Page): TemplateResult {
  const items = (name: string, cells: Cell[]) =>
    cells.length
      ? html`<ul class=${name} aria-label=${name}>${cells.map((each) => html`<li>${cell(each, page)}</li>`)}</ul>`
      : nothing;
  const link = (text: string, target: number) =>
    html`<button class="cell" title="Show in the automaton" @click=${() => page.showState(target)}>${text}</button>`;
  const name = page.practice ? `I${number}` : link(`I${number}`, number);
  const warning = conflict ? cell({ text: `conflict on ${conflict}`, conflict: true }, page) : nothing;
  return html`<article class="card">
    <h3>${name} ${warning}</h3>
    ${items("kernel", kernel)} ${items("closure", closure)}
    <ul class="chips">
      ${transitions.map((each) => html`<li>${link(`${each.symbol} → I${each.state}`, each.state)}</li>`)}
      ${more ? html`<li>${more} more</li>` : nothing}
    </ul>
  </article>`;
}

function pager({ offset, size, total }: Block & { kind: "pager" }, page: Page): TemplateResult | typeof nothing {
  const pageButton = (label: string, target: number) =>
    html`<button ?disabled=${target < 0 || target >= total} @click=${() => page.change({ offset: target })}>${label}</button>`;
  return total > size
    ? html`<nav class="controls pager" aria-label="Pages">
        ${pageButton("Previous", offset - size)}<output>${offset + 1}–${Math.min(offset + size, total)} of ${total}</output>${pageButton("Next", offset + size)}
      </nav>`
    : nothing;
}

function tableClass(table: Block & { kind: "table" }): string {
  if (table.grid) {
    return "grid";
  }
  if (table.wraps) {
    return "wraps";
  }
  return table.prose ? "prose" : "";
}

const FORMATS: [Format, string][] = [
  ["markdown", "Markdown"],
  ["latex", "LaTeX"],
  ["csv", "CSV"],
];

function copyButtons(block: Block, page: Page): TemplateResult | typeof nothing {
  const button = ([format, name]: [Format, string]) =>
    html`<button aria-label="Copy as ${name}" @click=${() => page.copy(block, format)}>${name}</button>`;
  // CSV holds tables and trees, and no sentences.
  const isOnlySentences = block.kind === "conflict" && block.trees.length === 0;
  const formats = isOnlySentences ? FORMATS.filter(([format]) => format !== "csv") : FORMATS;
  return page.practice ? nothing : html`<div class="controls take">Copy ${formats.map(button)}</div>`;
}

function saveButton(title: string, page: Page): TemplateResult {
  const save = (event: Event) => {
    const drawing = (event.target as Element).closest(".heading")?.nextElementSibling?.querySelector("svg");
    if (drawing) {
      page.save(svgFileName(title), svgFile(drawing));
    }
  };
  return html`<div class="controls take"><button @click=${save}>Save as SVG</button></div>`;
}

export function blockView(block: Block, page: Page): TemplateResult | typeof nothing {
  const cells = (list: Cell[]) => list.map((each) => cell(each, page));
  const heading = (title: string) => html`<div class="heading"><h2>${title}</h2>${copyButtons(block, page)}</div>`;
  switch (block.kind) {
    case "exercise":
      return exerciseView(block, page);
    case "note":
      return html`<p class="note">${prose(block.text)}</p>`;
    case "pager":
      return pager(block, page);
    case "table":
      return html`${heading(block.title)}
        ${block.rows.length ? nothing : html`<p class="note">Nothing matches.</p>`}
        <div class="scroller"><table class=${tableClass(block)}>
          ${tableHead(block.columns)}
          <tbody>${block.rows.map(
            ([head = [], ...others]) =>
              html`<tr><th scope="row">${cells(head)}</th>${others.map((each) => html`<td>${cells(each)}</td>`)}</tr>`,
          )}</tbody>
        </table></div>`;
    case "list":
      return html`${heading(block.title)}<ul class="chips">${cells(block.cells).map((each) => html`<li>${each}</li>`)}</ul>`;
    case "conflict":
      return html`<article class="card">
        <div class="heading"><h3>${cell(block.title, page)}</h3>${copyButtons(block, page)}</div>
        ${block.paragraphs.map((each) => html`<p>${prose(each)}</p>`)}
        <div class="trees">${block.trees.map((each) => html`<figure><figcaption>${prose(each.caption)}</figcaption>${forest(each.root)}</figure>`)}</div>
      </article>`;
    case "railroad":
      // The railroad library has escaped the user's text.
      return html`<figure class="rule"><figcaption class="heading">${cell(block.title, page)}${saveButton(block.title.text, page)}</figcaption><div class="scroller">${unsafeHTML(block.svg)}</div></figure>`;
    case "states":
      return html`${heading(block.title)}<div class="states">${block.states.map((each) => state(each, page))}</div>`;
    case "graph":
      return html`<div class="heading"><h2>${block.title}</h2>${saveButton(block.title, page)}</div><gram-graph .choose=${page.showState} .graph=${block}></gram-graph>`;
    case "parse":
      return parseView(block, page, copyButtons(block, page));
  }
}
