/** The page: which grammar it shows, and what its buttons do. */
import { html } from "lit-html";
import { messageOf } from "../src/wording";
import { copied, textToCopy } from "./clipboard";
import { choose, inform, notify } from "./dialogs";
import { Desk, type Draft, draftOf, draftOfFile, forget, isSame, keptDrafts, lastDraft } from "./drafts";
import { Editor } from "./editor/editor";
import { element } from "./element";
import { fileName, type Grammar, readFile, saveFile } from "./files";
import { fragmentFor, grammarIn } from "./link";
import { Server } from "./server";
import * as status from "./status";
import { Panel } from "./view/panel";

const EMPTY: Grammar = { name: "grammar.gram", text: "" };
const FIRST_EXAMPLE = EXAMPLES.find(({ name }) => name === "statements.gram") ?? EMPTY;
const nameField = element<HTMLInputElement>("name");
const fileField = element<HTMLInputElement>("file");

let server = startServer();
const desk = new Desk(lastDraft() ?? draftOf(FIRST_EXAMPLE));
const editor = new Editor({
  edited(text) {
    keep({ text });
    status.checking();
  },
  sent: () => panel.post({ kind: "edited" }),
  checked: status.checked,
});
const panel = new Panel(element("view"), editor, () => desk.draft.identity);

function startServer(): Server {
  status.loading({ step: "Loading the analysis", done: 0, total: 1 });
  const started = new Server({
    loading: status.loading,
    failed(reason) {
      status.failed(reason);
      queueMicrotask(() => panel.post({ kind: "edited" }));
    },
    diagnostics: (params) => editor.receive(params),
    message: notify,
  });
  started.client.initializing.then(status.running, () => {});
  return started;
}

function connect(): void {
  const { name } = desk.draft;
  nameField.value = name;
  document.title = `${name} · gram playground`;
  editor.connect(server.client, name);
  status.checking();
  panel.post({ kind: "switched" });
}

/** The address holds a link only while the editor shows that link's text. */
function dropFragment(): void {
  if (location.hash) {
    history.replaceState(null, "", location.pathname + location.search);
  }
}

function keep(changes?: Partial<Grammar>): void {
  const wasAtRisk = desk.isAtRisk;
  desk.keep(changes);
  dropFragment();
  if (desk.isAtRisk && !wasAtRisk) {
    notify("This browser's storage is full or turned off, so the grammar is not kept. Press Save file.");
  }
}

function show(draft: Draft): void {
  desk.open(draft);
  editor.show(draft.text);
  connect();
}

const mayLeave = () =>
  !desk.isAtRisk || confirm(`The browser could not keep ${desk.draft.name}. Leave it, and lose what is not saved?`);

function open(draft: Draft | undefined): boolean {
  if (!draft || !mayLeave()) {
    return false;
  }
  notify("");
  dropFragment();
  show(draft);
  editor.view.focus();
  return true;
}

async function openLink(): Promise<void> {
  const fragment = location.hash;
  if (!fragment) {
    return;
  }
  const grammar = await grammarIn(fragment);
  // After a reload, the editor shows it already.
  if (fragment === location.hash && !isSame(grammar, desk.draft) && mayLeave()) {
    show(draftOf(grammar));
    if (keptDrafts().length > 0) {
      notify("This grammar comes from a link. Your own work is under My grammars.");
    }
  }
}

async function openFile(file: File | undefined): Promise<void> {
  if (file) {
    const { grammar, warning } = await readFile(file);
    if (open(draftOfFile(grammar))) {
      notify(warning);
      keep();
    }
  }
}

async function openExample(): Promise<void> {
  const firstSentence = (text: string) => /\w.*?\.(?=\s)/.exec(text)?.[0];
  const choices = EXAMPLES.map((each) => ({ label: each.name, detail: firstSentence(each.text), value: each }));
  const example = await choose("Examples", choices);
  open(example && draftOf(example));
}

async function openKept(): Promise<void> {
  const choices = keptDrafts().map((draft) => ({
    label: draft.name,
    detail: `${new Date(draft.changedAt).toLocaleString()} · ${draft.text.trim().slice(0, 60)}`,
    value: draft,
    remove() {
      const isSure = confirm(`Delete ${draft.name} from this browser?`);
      if (isSure) {
        forget(draft);
      }
      return isSure;
    },
  }));
  if (choices.length === 0) {
    return inform("My grammars", "Each grammar that you change is kept here, in this browser. There is none yet.");
  }
  open(await choose("My grammars", choices));
}

async function share(): Promise<void> {
  const link = new URL(await fragmentFor(desk.draft), location.href).href;
  const lead = (await copied(link)) ? "The link is copied." : "Copy this link.";
  await inform("Share link", html`<p>${lead} It holds the whole grammar as it is now.</p>${textToCopy(link)}`);
}

async function reporting(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    notify(messageOf(error));
  }
}

const buttons = {
  ...editor.commands,
  new: () => open(draftOf(EMPTY)),
  examples: openExample,
  kept: openKept,
  open: () => fileField.click(),
  save: () => saveFile(desk.draft),
  share,
  restart() {
    notify("");
    server.stop();
    server = startServer();
    connect();
  },
};
for (const [id, act] of Object.entries(buttons)) {
  element(id).addEventListener("click", () => reporting(act));
}
nameField.addEventListener("change", () => {
  keep({ name: fileName(nameField.value) });
  connect();
});
fileField.addEventListener("change", async () => {
  await reporting(() => openFile(fileField.files?.[0]));
  // Or the same file could not be chosen twice.
  fileField.value = "";
});
window.addEventListener("dragover", (event) => {
  if (event.dataTransfer?.types.includes("Files")) {
    event.preventDefault();
  }
});
// Ahead of the editor, which would paste the file into the open grammar.
window.addEventListener(
  "drop",
  (event) => {
    const file = event.dataTransfer?.files[0];
    if (file) {
      event.preventDefault();
      event.stopPropagation();
      void reporting(() => openFile(file));
    }
  },
  { capture: true },
);
window.addEventListener("keydown", (event) => {
  if ((event.ctrlKey || event.metaKey) && event.key === "s") {
    event.preventDefault();
    buttons.save();
  }
});
window.addEventListener("beforeunload", (event) => {
  if (desk.isAtRisk) {
    event.preventDefault();
  }
});
window.addEventListener("hashchange", () => reporting(openLink));

show(desk.draft);
void reporting(openLink);
