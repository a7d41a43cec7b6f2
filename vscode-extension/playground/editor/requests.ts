/** Requests about the editor's text, and the places in their answers. */
import { LSPPlugin } from "@codemirror/lsp-client";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Position, Range, TextEdit } from "vscode-languageclient";

const REQUEST_CANCELLED = -32800;
const CONTENT_MODIFIED = -32801;

export function isOvertaken(error: unknown): boolean {
  const { code } = error as { code?: number };
  return code === REQUEST_CANCELLED || code === CONTENT_MODIFIED;
}

/** Adds the document to `params`. Rejects if the text has changed by the time of the answer. */
export async function request<Result>(
  view: EditorView,
  method: string,
  params: object,
  signal?: AbortSignal,
): Promise<Result> {
  const plugin = LSPPlugin.get(view);
  if (!plugin?.client.connected) {
    throw new Error("The analysis is not running. Press Restart.");
  }
  const { doc } = view.state;
  const sent = { textDocument: { uri: plugin.uri }, ...params };
  plugin.client.sync();
  signal?.addEventListener("abort", () => plugin.client.cancelRequest(sent));
  const result = await plugin.client.request<object, Result>(method, sent);
  if (view.state.doc !== doc) {
    throw Object.assign(new Error("The grammar has changed meanwhile. Try again."), { code: CONTENT_MODIFIED });
  }
  return result;
}

export function positionAt(doc: Text, offset: number): Position {
  const line = doc.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

export function offsetAt(doc: Text, { line, character }: Position): number {
  if (line >= doc.lines) {
    return doc.length;
  }
  const { from, to } = doc.line(line + 1);
  return Math.min(from + character, to);
}

export const rangeOf = (doc: Text, { from, to }: { from: number; to: number }): Range => ({
  start: positionAt(doc, from),
  end: positionAt(doc, to),
});

export const spanOf = (doc: Text, { start, end }: Range) => ({ from: offsetAt(doc, start), to: offsetAt(doc, end) });

export function applyEdits(view: EditorView, edits: TextEdit[]): void {
  const changes = edits.map(({ range, newText }) => ({ ...spanOf(view.state.doc, range), insert: newText }));
  view.dispatch({ changes, scrollIntoView: true, userEvent: "fix" });
}
