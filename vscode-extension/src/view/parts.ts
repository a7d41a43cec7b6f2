/** Small parts that several kinds of block have. */
import { html, type TemplateResult } from "lit-html";

export function tableHead(columns: string[]): TemplateResult {
  return html`<thead><tr>${columns.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>`;
}

/** It shows the sign, and has the label as its name and tooltip. */
export function signButton(label: string, sign: string, act: () => void): TemplateResult {
  return html`<button aria-label=${label} title=${label} @click=${act}>${sign}</button>`;
}
