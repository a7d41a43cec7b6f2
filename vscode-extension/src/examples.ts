/** Opens a copy of one of the examples that come with the extension. */
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import * as vscode from "vscode";

/** The comment at the top of a grammar, as one line without its `#` signs. */
function openingComment(content: string): string | undefined {
  const comment = /^(?:#.*\r?\n)+/.exec(content)?.[0];
  return comment?.replace(/\s*^#\s*/gm, " ").trim();
}

export async function newFromExample(folder: string): Promise<void> {
  const names = (await readdir(folder)).filter((name) => name.endsWith(".gram"));
  const examples = await Promise.all(
    names.map(async (name) => {
      const content = await readFile(join(folder, name), "utf8");
      return { label: name.replace(/\.gram$/, ""), detail: openingComment(content), content };
    }),
  );
  const chosen = await vscode.window.showQuickPick(examples, {
    title: "New Grammar from Example",
    matchOnDetail: true,
  });
  if (chosen) {
    const document = await vscode.workspace.openTextDocument({ language: "gram", content: chosen.content });
    await vscode.window.showTextDocument(document);
  }
}
