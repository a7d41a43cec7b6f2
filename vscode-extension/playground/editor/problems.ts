/** Diagnostics, as squiggles and as a list. */
import { setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import { html, nothing, render } from "lit-html";
import type { Diagnostic } from "vscode-languageclient";
import { prose } from "../../src/view/text";
import { spanOf } from "./requests";

const SEVERITIES = ["error", "warning", "info", "hint"] as const;
const NOUNS = { error: "error", warning: "warning", info: "note", hint: "hint" };
const MOST_SHOWN = 300;
const LONGEST_MESSAGE = 2000;

const severityOf = ({ severity }: Diagnostic) => SEVERITIES[(severity ?? 1) - 1] ?? "error";

function wordsOf({ message }: Diagnostic): string {
  const words = String(message);
  return words.length > LONGEST_MESSAGE ? `${words.slice(0, LONGEST_MESSAGE)} …` : words;
}

export interface ProblemActions {
  select(problem: Diagnostic): void;
  fix(problem: Diagnostic): void;
}

export function summary(problems: Diagnostic[]): string {
  const counts = SEVERITIES.flatMap((severity) => {
    const count = problems.filter((each) => severityOf(each) === severity).length;
    return count === 0 ? [] : `${count} ${NOUNS[severity]}${count === 1 ? "" : "s"}`;
  });
  return counts.join(", ") || "No problems";
}

export function showProblems(view: EditorView, list: HTMLElement, all: Diagnostic[], actions: ProblemActions): void {
  const shown = [...all].sort((one, other) => (one.severity ?? 1) - (other.severity ?? 1)).slice(0, MOST_SHOWN);
  const squiggles = shown.map((each) => ({
    ...spanOf(view.state.doc, each.range),
    severity: severityOf(each),
    message: wordsOf(each),
    renderMessage() {
      const message = document.createElement("span");
      render(prose(wordsOf(each)), message);
      return message;
    },
    actions: [{ name: "Fix…", apply: () => actions.fix(each) }],
  }));
  view.dispatch(setDiagnostics(view.state, squiggles));

  const row = (each: Diagnostic) => html`<li class=${severityOf(each)}>
    <button class="problem" @click=${() => actions.select(each)}>
      <b>Line ${each.range.start.line + 1}, ${NOUNS[severityOf(each)]}</b>
      ${prose(wordsOf(each))} <small>${each.code}</small>
    </button>
    <button @click=${() => actions.fix(each)}>Fix…</button>
  </li>`;
  const rest = all.length - shown.length;
  render(html`${shown.map(row)}${rest > 0 ? html`<li>${rest} more appear as these are mended.</li>` : nothing}`, list);
}
