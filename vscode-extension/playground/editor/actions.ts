/** Quick fixes, refactorings and formatting. */
import type { EditorView } from "@codemirror/view";
import type { CodeAction, Diagnostic, TextEdit } from "vscode-languageclient";
import { choose, inform, whileWaiting } from "../dialogs";
import { applyEdits, rangeOf, request } from "./requests";

/** For a problem, or else at the cursor. */
export async function offerActions(view: EditorView, diagnostics: Diagnostic[], problem?: Diagnostic): Promise<void> {
  const title = "Fix or refactor";
  const { doc, selection } = view.state;
  const range = problem?.range ?? rangeOf(doc, selection.main);
  const onItsLines = diagnostics.filter(
    (each) => each.range.start.line <= range.end.line && range.start.line <= each.range.end.line,
  );
  const ask = <Result>(method: string, params: object) =>
    whileWaiting(title, (signal) => request<Result>(view, method, params, signal));
  const actionsAt = async (place: typeof range) => {
    const params = { range: place, context: { diagnostics: onItsLines } };
    return (await ask<CodeAction[] | null>("textDocument/codeAction", params)) ?? [];
  };
  const actions = await actionsAt(range);
  // A finger rarely puts the cursor on the squiggle itself.
  if (!problem && onItsLines[0] && !actions.some(isQuickFix)) {
    actions.push(...(await actionsAt(onItsLines[0].range)).filter(isQuickFix));
  }
  if (actions.length === 0) {
    const advice = problem ? "gram has no fix for this problem." : "Put the cursor on a squiggle, or in a rule.";
    return inform(title, `There is nothing to offer here. ${advice}`);
  }
  actions.sort((one, other) => rank(one) - rank(other));
  const chosen = await choose(
    title,
    actions.map((each) => ({
      label: each.title,
      detail: each.disabled?.reason,
      disabled: !!each.disabled,
      value: each,
    })),
  );
  if (chosen && view.state.doc === doc) {
    const { edit } = chosen.edit ? chosen : await ask<CodeAction>("codeAction/resolve", chosen);
    applyEdits(view, Object.values(edit?.changes ?? {}).flat());
    view.focus();
  }
}

const isQuickFix = (action: CodeAction) => action.kind === "quickfix";

function rank(action: CodeAction): number {
  if (action.disabled) {
    return 2;
  }
  return isQuickFix(action) ? 0 : 1;
}

export async function format(view: EditorView): Promise<void> {
  const options = { tabSize: 4, insertSpaces: true };
  applyEdits(view, (await request<TextEdit[] | null>(view, "textDocument/formatting", { options })) ?? []);
}
