/** The page's one dialog, and its line of notice. */
import { html, nothing, render } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { element } from "./element";

export interface Choice<Value> {
  label: string;
  detail?: string;
  disabled?: boolean;
  value: Value;
  /** Asks, and says whether it has deleted the entry. */
  remove?: () => boolean;
}

const PATIENCE_MILLISECONDS = 300;

const dialog = element<HTMLDialogElement>("dialog");
let onClosed = () => {};

/** An empty text takes the notice away. */
export function notify(text: string): void {
  const notice = html`<p>${text}</p><button @click=${() => notify("")}>Dismiss</button>`;
  render(text ? notice : nothing, element("notice"));
}

function close(): void {
  dialog.close();
  onClosed();
}

// Not `close`, which comes late, when the next dialog may be open.
dialog.addEventListener("cancel", close);

/** Resolves when the dialog is closed. */
export function inform(title: string, content: unknown): Promise<void> {
  close();
  const whole = html`<h2 id="dialog-title">${title}</h2><div class="content">${content}</div>
    <button class="close" @click=${close}>Close</button>`;
  render(keyed({}, whole), dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    onClosed = resolve;
  });
}

export async function choose<Value>(title: string, choices: Choice<Value>[]): Promise<Value | undefined> {
  let chosen: Value | undefined;
  const row = ({ label, detail, disabled, value, remove }: Choice<Value>) => {
    const take = () => {
      chosen = value;
      close();
    };
    const drop = ({ target }: Event) => {
      if (remove?.()) {
        (target as HTMLElement).closest("li")?.setAttribute("hidden", "");
        dialog.querySelector<HTMLElement>(".close")?.focus();
      }
    };
    return html`<li>
      <button class="choice" ?disabled=${disabled} @click=${take}>${label} <small>${detail}</small></button>
      ${remove ? html`<button aria-label="Delete ${label}" @click=${drop}>Delete</button>` : nothing}
    </li>`;
  };
  await inform(title, html`<ul @keydown=${moveFocus}>${choices.map(row)}</ul>`);
  return chosen;
}

function moveFocus(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    const buttons = [...dialog.querySelectorAll<HTMLElement>("li:not([hidden]) .choice:enabled")];
    buttons.at((buttons.indexOf(event.target as HTMLElement) + step) % buttons.length)?.focus();
  }
}

/** Slow work shows a dialog. Closing that gives the work up: it is aborted, and the promise never settles. */
export function whileWaiting<Result>(title: string, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const waiting = new AbortController();
  let isShown = false;
  const timer = setTimeout(() => {
    isShown = true;
    void inform(title, "Working…").then(() => waiting.abort());
  }, PATIENCE_MILLISECONDS);
  return new Promise((resolve, reject) => {
    const finish = (settle: () => void) => {
      clearTimeout(timer);
      if (!waiting.signal.aborted) {
        if (isShown) {
          close();
        }
        settle();
      }
    };
    work(waiting.signal).then(
      (result) => finish(() => resolve(result)),
      (error) => finish(() => reject(error)),
    );
  });
}
