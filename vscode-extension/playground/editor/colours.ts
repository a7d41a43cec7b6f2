/** Colours the lines in sight: by the TextMate grammars at once, and by the server's semantic tokens over those. */

import { LSPPlugin } from "@codemirror/lsp-client";
import { type Extension, Prec, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { SemanticTokens } from "vscode-languageclient";
import { offsetAt, rangeOf, request } from "./requests";

export interface Colour {
  line: number;
  start: number;
  end: number;
  kind: string;
}

/** From the top of the file to the last line in sight. */
export interface Lines {
  name: string;
  lines: string[];
  firstShown: number;
}

const MOST_COLOURS = 10_000;

function layer() {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) => effects.find((each) => each.is(replace))?.value ?? marks.map(changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  function paint(view: EditorView, colours: Colour[]): void {
    const marks = colours.slice(0, MOST_COLOURS).flatMap(({ line, start, end, kind }) => {
      const from = offsetAt(view.state.doc, { line, character: start });
      const to = offsetAt(view.state.doc, { line, character: end });
      return from < to ? Decoration.mark({ class: `colour-${kind}` }).range(from, to) : [];
    });
    view.dispatch({ effects: replace.of(Decoration.set(marks, true)) });
  }
  return { field, paint };
}

const syntactic = layer();
const semantic = layer();
// The higher precedence makes the inner element, whose colour shows.
export const colours: Extension = [Prec.high(semantic.field), syntactic.field];

export class SyntaxColours {
  // A page that is opened from a file may start no worker.
  private readonly worker = location.protocol === "file:" ? undefined : new Worker("editor/textmate.worker.js");
  private isBusy = false;
  private waitingName: string | undefined;

  constructor(private readonly view: EditorView) {}

  refresh(name: string): void {
    if (!this.worker) {
      return;
    }
    if (this.isBusy) {
      this.waitingName = name;
      return;
    }
    this.waitingName = undefined;
    this.isBusy = true;
    const { doc } = this.view.state;
    const { start, end } = rangeOf(doc, this.view.viewport);
    this.worker.onmessage = ({ data }: MessageEvent<Colour[]>) => {
      this.isBusy = false;
      if (doc === this.view.state.doc) {
        syntactic.paint(this.view, data);
      }
      if (this.waitingName !== undefined) {
        this.refresh(this.waitingName);
      }
    };
    const lines = [...doc.iterLines(1, end.line + 2)];
    this.worker.postMessage({ name, lines, firstShown: start.line } satisfies Lines);
  }
}

export async function colourSymbols(view: EditorView): Promise<void> {
  const params = { range: rangeOf(view.state.doc, view.viewport) };
  // A failure costs only the colours, and the next edit asks again.
  const tokens = await request<SemanticTokens>(view, "textDocument/semanticTokens/range", params).catch(() => null);
  const kinds = LSPPlugin.get(view)?.client.serverCapabilities?.semanticTokensProvider?.legend.tokenTypes;
  if (!tokens || !kinds) {
    return;
  }
  const found: Colour[] = [];
  let line = 0;
  let start = 0;
  for (let index = 0; index < tokens.data.length; index += 5) {
    const [down = 0, right = 0, length = 0, kind = 0] = tokens.data.slice(index, index + 4);
    line += down;
    start = down > 0 ? right : start + right;
    found.push({ line, start, end: start + length, kind: kinds[kind] ?? "" });
  }
  semantic.paint(view, found);
}
