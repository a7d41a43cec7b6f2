/** Opens a copy of one of the examples that come with the extension. */
import * as vscode from "vscode";

/** The comment at the top of a grammar, as one line without its `#` signs. */
function openingComment(content: string): string | undefined {
  const comment = /^(?:#.*\r?\n)+/.exec(content)?.[0];
  return comment?.replace(/\s*^#\s*/gm, " ").trim();
}

export async function newFromExample(folder: vscode.Uri): Promise<void> {
  const read = async (name: string) =>
    new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, name)));
  // On the web a folder cannot be listed.
  const names: string[] = JSON.parse(await read("index.json"));
  const examples = await Promise.all(
    names.map(async (name) => {
      const content = await read(name);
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
