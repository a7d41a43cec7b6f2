/** Draws each kind of block. lit-html escapes all text, and updates in place, which keeps scroll and focus. */
import { html, nothing, type TemplateResult } from "lit-html";
import { unsafeHTML } from "lit-html/directives/unsafe-html.js";
import "./graph";
import type { Block, Cell, Page, State } from "./model";
import { parseView } from "./parse";
import { forest, prose } from "./text";

function cell({ text, place, title, conflict, summary }: Cell, page: Page): TemplateResult {
  if (summary) {
    return html`<details class="cell"><summary><span>${summary}</span></summary>${text}</details>`;
  }
  const classes = conflict ? "cell conflict" : "cell";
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
  return html`<article class="card">
    <h3>${link(`I${number}`, number)} ${conflict ? cell({ text: `conflict on ${conflict}`, conflict: true }, page) : nothing}</h3>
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
  return table.prose ? "prose" : "";
}

export function blockView(block: Block, page: Page): TemplateResult | typeof nothing {
  const cells = (list: Cell[]) => list.map((each) => cell(each, page));
  switch (block.kind) {
    case "note":
      return html`<p class="note">${prose(block.text)}</p>`;
    case "pager":
      return pager(block, page);
    case "table":
      return html`<h2>${block.title}</h2>
        ${block.rows.length ? nothing : html`<p class="note">Nothing matches.</p>`}
        <div class="scroller"><table class=${tableClass(block)}>
          <thead><tr>${block.columns.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
          <tbody>${block.rows.map(
            ([head = [], ...others]) =>
              html`<tr><th scope="row">${cells(head)}</th>${others.map((each) => html`<td>${cells(each)}</td>`)}</tr>`,
          )}</tbody>
        </table></div>`;
    case "list":
      return html`<h2>${block.title}</h2><ul class="chips">${cells(block.cells).map((each) => html`<li>${each}</li>`)}</ul>`;
    case "conflict":
      return html`<article class="card">
        <h3>${cell(block.title, page)}</h3>
        ${block.paragraphs.map((each) => html`<p>${prose(each)}</p>`)}
        <div class="trees">${block.trees.map((each) => html`<figure><figcaption>${prose(each.caption)}</figcaption>${forest(each.root)}</figure>`)}</div>
      </article>`;
    case "railroad":
      // The railroad library has escaped the user's text.
      return html`<figure class="rule"><figcaption>${cell(block.title, page)}</figcaption><div class="scroller">${unsafeHTML(block.svg)}</div></figure>`;
    case "states":
      return html`<h2>${block.title}</h2><div class="states">${block.states.map((each) => state(each, page))}</div>`;
    case "graph":
      return html`<h2>${block.title}</h2><gram-graph .choose=${page.showState} .graph=${block}></gram-graph>`;
    case "parse":
      return parseView(block, page);
  }
}
