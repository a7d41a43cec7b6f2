/** Hovers: under the pointer, or for the cursor in a dialog, which a keyboard and a finger can reach. */
import { type EditorView, hoverTooltip } from "@codemirror/view";
import { html, render } from "lit-html";
import type { Hover, MarkupContent } from "vscode-languageclient";
import { inform, whileWaiting } from "../dialogs";
import { positionAt, request, spanOf } from "./requests";

const hoverAt = (view: EditorView, offset: number, signal?: AbortSignal) =>
  request<Hover | null>(view, "textDocument/hover", { position: positionAt(view.state.doc, offset) }, signal);

function content({ contents }: Hover) {
  const paragraphs = (contents as MarkupContent).value.split("\n\n");
  return html`<div class="hover">${paragraphs.map((each) => html`<p>${each}</p>`)}</div>`;
}

export const hovers = hoverTooltip(
  async (view, offset) => {
    const hover = await hoverAt(view, offset).catch(() => null);
    if (!hover?.range) {
      return null;
    }
    const { from, to } = spanOf(view.state.doc, hover.range);
    const dom = document.createElement("div");
    render(content(hover), dom);
    return { pos: from, end: to, create: () => ({ dom }) };
  },
  { hideOnChange: true },
);

export async function explain(view: EditorView): Promise<void> {
  const title = "Explain";
  const hover = await whileWaiting(title, (signal) => hoverAt(view, view.state.selection.main.from, signal));
  await inform(title, hover ? content(hover) : "Put the cursor on a symbol, an arrow or a directive first.");
}
