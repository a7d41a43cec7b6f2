/** Passes the view's questions to the server, and its clicks to the editor. */
import type { Answer, Block, FromPage, Question, ToPage } from "../../src/view/model";
import { messageOf } from "../../src/wording";
import { copied, textToCopy } from "../clipboard";
import { inform, notify } from "../dialogs";
import type { Editor } from "../editor/editor";
import { isOvertaken, request } from "../editor/requests";
import { download } from "../files";

export class Panel {
  private pending: AbortController | undefined;

  constructor(
    private readonly frame: HTMLIFrameElement,
    private readonly editor: Editor,
    /** Tells the grammars apart, for the answers in practice. */
    private readonly identity: () => string,
  ) {
    window.addEventListener("message", ({ source, data }: MessageEvent<FromPage>) => {
      if (source === frame.contentWindow) {
        this.receive(data).catch((error) => notify(messageOf(error)));
      }
    });
    // Only now, or its first question could come before anyone listens.
    frame.src = "view.html";
  }

  post(message: ToPage): void {
    this.frame.contentWindow?.postMessage(message, location.origin);
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.kind) {
      case "ask":
        return this.ask(message.id, message.question);
      case "copy":
        return this.copy(message.question);
      case "save":
        return download(message.name, message.svg);
      case "reveal": {
        const [line, character, endLine, endCharacter] = message.place;
        this.editor.select({ start: { line, character }, end: { line: endLine, character: endCharacter } });
        break;
      }
    }
  }

  private async copy(question: Question): Promise<void> {
    const answer = await request<Answer | null>(this.editor.view, "gram/view", question);
    if (!answer?.text) {
      throw new Error("There is nothing to copy in this format.");
    }
    if (await copied(answer.text)) {
      this.post({ kind: "copied" });
    } else {
      await inform("Copy this text", textToCopy(answer.text));
    }
  }

  private async ask(id: number, question: Question): Promise<void> {
    this.pending?.abort();
    this.pending = new AbortController();
    const document = this.identity();
    const show = (blocks: Block[]) => this.post({ kind: "answer", id, blocks, document });
    try {
      const answer = await request<Answer | null>(this.editor.view, "gram/view", question, this.pending.signal);
      show(answer?.blocks ?? []);
    } catch (error) {
      // After an edit the view asks again by itself.
      if (!isOvertaken(error)) {
        show([{ kind: "note", text: messageOf(error) }]);
      }
    }
  }
}
