/** Asks which token, then walks through the productions that put it into FIRST or FOLLOW. */
import * as vscode from "vscode";
import type { BaseLanguageClient, Range } from "vscode-languageclient";
import { escapeIcons } from "./wording";

interface Reason {
  set: string;
  nonterminal: string;
  token: string;
  steps: { range: Range; message: string }[];
}

export async function why(client: BaseLanguageClient | undefined): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!client || !editor) {
    return;
  }
  const place = client.code2ProtocolConverter.asTextDocumentPositionParams(editor.document, editor.selection.active);
  const reasons = await client.sendRequest<Reason[] | null>("gram/why", place);
  if (!reasons?.length) {
    void vscode.window.showInformationMessage("Put the cursor on a nonterminal that has tokens in FIRST or FOLLOW.");
    return;
  }
  const chosen = await vscode.window.showQuickPick(
    reasons.map(({ set, nonterminal, token, steps }) => ({
      label: escapeIcons(`${token} in ${set}(${nonterminal})`),
      steps,
    })),
    { title: "Why is this token in the set?" },
  );
  if (!chosen) {
    return;
  }
  const steps = chosen.steps.map(({ range, message }) => ({
    label: escapeIcons(message),
    description: `line ${range.start.line + 1}`,
    range: client.protocol2CodeConverter.asRange(range),
  }));
  await vscode.window.showQuickPick(steps, {
    title: chosen.label,
    onDidSelectItem: (item) => {
      const { range } = item as (typeof steps)[number];
      editor.selection = new vscode.Selection(range.start, range.end);
      editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    },
  });
}
