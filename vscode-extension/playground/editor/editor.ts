/** CodeMirror, joined to the server. */
import { acceptCompletion, autocompletion, completionKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, insertNewlineKeepIndent, undo } from "@codemirror/commands";
import { lintGutter, nextDiagnostic } from "@codemirror/lint";
import {
  jumpToDefinitionKeymap,
  type LSPClient,
  LSPPlugin,
  renameKeymap,
  serverCompletionSource,
} from "@codemirror/lsp-client";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import {
  closeHoverTooltips,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  tooltips,
} from "@codemirror/view";
import type { Diagnostic, PublishDiagnosticsParams, Range } from "vscode-languageclient";
import { messageOf } from "../../src/wording";
import { notify } from "../dialogs";
import { element } from "../element";
import { format, offerActions } from "./actions";
import { colourSymbols, colours, SyntaxColours } from "./colours";
import { explain, hovers } from "./hover";
import { showProblems, summary } from "./problems";
import { isOvertaken, spanOf } from "./requests";

const PAUSE_MILLISECONDS = 100;
const EMPTY_HINT = "Type or paste a grammar, such as\n\nE -> E + T | T\nT -> id | ( E )";

function closeHovers(view: EditorView): boolean {
  view.dispatch({ effects: closeHoverTooltips });
  return false;
}

interface Listener {
  edited(text: string): void;
  /** The typing has paused, and the server has the text. */
  sent(): void;
  checked(summary: string): void;
}

export class Editor {
  readonly view = new EditorView({ parent: element("editor") });
  readonly commands = {
    fix: () => this.run(offerActions(this.view, this.currentProblems())),
    explain: () => this.run(explain(this.view)),
    format: () => this.run(format(this.view)),
    undo: () => undo(this.view),
  };
  private readonly connection = new Compartment();
  private readonly syntaxColours = new SyntaxColours(this.view);
  private name = "";
  private openings = 0;
  private problems: Diagnostic[] = [];
  private checkedText = this.view.state.doc;
  private sendTimer: number | undefined;
  private scrollTimer: number | undefined;

  constructor(private readonly listener: Listener) {}

  /** With a history of its own, so that Undo never brings one grammar into another. */
  show(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions() }));
  }

  /** Opens the text on the server, which takes the notation from the name. */
  connect(client: LSPClient, name: string): void {
    this.name = name;
    // A new address each time, so that a late answer about another text is not taken for this one.
    this.openings += 1;
    const uri = `file:///grammars/${this.openings}/${encodeURIComponent(name)}`;
    this.view.dispatch({ effects: this.connection.reconfigure(client.plugin(uri, "gram")) });
    this.setProblems([]);
    this.syntaxColours.refresh(name);
  }

  receive({ uri, version, diagnostics }: PublishDiagnosticsParams): void {
    const file = LSPPlugin.get(this.view)?.client.workspace.getFile(uri);
    if (file && file.version === version && file.doc === this.view.state.doc) {
      this.setProblems(diagnostics);
      this.listener.checked(summary(diagnostics));
      void colourSymbols(this.view);
    }
  }

  select(range: Range): void {
    const { from, to } = spanOf(this.view.state.doc, range);
    this.view.focus();
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  }

  private currentProblems(): Diagnostic[] {
    return this.checkedText === this.view.state.doc ? this.problems : [];
  }

  private setProblems(problems: Diagnostic[]): void {
    this.problems = problems;
    this.checkedText = this.view.state.doc;
    showProblems(this.view, element("problems"), problems, {
      select: ({ range }) => this.select(range),
      fix: (problem) => this.run(offerActions(this.view, this.currentProblems(), problem)),
    });
  }

  private run(command: Promise<void>): boolean {
    closeHovers(this.view);
    command.catch((error) => {
      if (!isOvertaken(error)) {
        notify(messageOf(error));
      }
    });
    return true;
  }

  private extensions(): Extension {
    return [
      this.connection.of([]),
      lineNumbers(),
      lintGutter(),
      highlightSpecialChars(),
      history(),
      placeholder(EMPTY_HINT),
      tooltips({ parent: document.body }),
      colours,
      hovers,
      autocompletion({ override: [serverCompletionSource], defaultKeymap: false, icons: false }),
      EditorView.contentAttributes.of({ "aria-label": "Grammar text" }),
      keymap.of([
        // Any word can be a new terminal, so Enter never completes. Tab leaves the editor unless it does.
        ...completionKeymap.filter(({ key }) => key !== "Enter"),
        { key: "Tab", run: acceptCompletion },
        { key: "Enter", run: insertNewlineKeepIndent },
        { key: "Mod-.", run: this.commands.fix },
        { key: "Mod-i", run: this.commands.explain },
        { key: "Shift-Alt-f", run: this.commands.format },
        { key: "Escape", run: closeHovers },
        { key: "F8", run: nextDiagnostic },
        ...jumpToDefinitionKeymap,
        ...renameKeymap,
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      EditorView.updateListener.of(({ docChanged, viewportChanged }) => {
        if (docChanged) {
          this.edited();
        } else if (viewportChanged) {
          this.scrolled();
        }
      }),
    ];
  }

  private edited(): void {
    this.listener.edited(this.view.state.doc.toString());
    this.syntaxColours.refresh(this.name);
    clearTimeout(this.sendTimer);
    this.sendTimer = window.setTimeout(() => {
      LSPPlugin.get(this.view)?.client.sync();
      this.listener.sent();
    }, PAUSE_MILLISECONDS);
  }

  private scrolled(): void {
    this.syntaxColours.refresh(this.name);
    clearTimeout(this.scrollTimer);
    this.scrollTimer = window.setTimeout(() => colourSymbols(this.view), PAUSE_MILLISECONDS);
  }
}
