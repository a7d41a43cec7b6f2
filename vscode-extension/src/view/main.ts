/** The page: the tab that it shows, its controls, and what it remembers. */
import { html, nothing, render, type TemplateResult } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { repeat } from "lit-html/directives/repeat.js";
import { blockView } from "./blocks";
import { host } from "./host";
import type { Block, Memory, Page } from "./model";
import { automaton, LR, overview, resetTabs, sets, type Tab, tabs } from "./tabs";

const NOTICE_MILLISECONDS = 1500;

const memory: Memory = host.recall() ?? { document: "", tab: 0, questions: [], practice: false, answers: {} };
for (const tab of tabs) {
  tab.question = memory.questions.find((each) => each.section === tab.question.section) ?? tab.question;
}
let current = tabs[memory.tab] ?? overview;
let notice = "";
let lastQuestionId = 0;
let waiting = false;

const page: Page = {
  step: Number.POSITIVE_INFINITY,
  reveal: (place) => host.send({ kind: "reveal", place }),
  change(question) {
    // The three LR tabs show one automaton, so they share its method.
    if ("method" in question && current.methods === LR) {
      for (const tab of tabs.filter((each) => each.methods === LR)) {
        tab.question = { ...tab.question, method: question.method, state: undefined };
      }
    }
    current.question = { ...current.question, ...question };
    if ("offset" in question) {
      window.scrollTo(0, 0);
    }
    ask();
  },
  showState(state) {
    automaton.question.state = state;
    const from = current;
    show(automaton);
    // The link that had the focus is gone.
    if (from !== automaton) {
      focusTab();
    }
  },
  stepTo(step) {
    page.step = step;
    draw();
  },
  redraw: draw,
  get practice() {
    return memory.practice;
  },
  answer: (key) => answers()[key] ?? "",
  setAnswer(key, text) {
    answers()[key] = text;
    remember();
    draw();
  },
  clearAnswers(keys) {
    for (const key of keys) {
      delete answers()[key];
    }
    page.change({ answers: undefined });
  },
  check: () => page.change({ answers: { ...answers() } }),
  copy: (block, format) =>
    host.send({ kind: "copy", question: { ...current.question, format, block: current.blocks?.indexOf(block) } }),
  save: (name, svg) => host.send({ kind: "save", name, svg }),
};

function answers(): Record<string, string> {
  const own = memory.answers[memory.document] ?? {};
  memory.answers[memory.document] = own;
  return own;
}

function remember(): void {
  host.remember({ ...memory, tab: tabs.indexOf(current), questions: tabs.map((each) => each.question) });
}

function togglePractice(): void {
  memory.practice = !memory.practice;
  // What a tab last showed would give its answers away.
  for (const tab of tabs) {
    tab.blocks = undefined;
    tab.question = { ...tab.question, query: "", offset: 0 };
  }
  show(memory.practice && current === overview ? sets : current);
  document.querySelector<HTMLElement>("[role=switch]")?.focus();
}

function ask(): void {
  waiting = true;
  lastQuestionId += 1;
  host.send({ kind: "ask", id: lastQuestionId, question: { ...current.question, practice: memory.practice } });
  remember();
  draw();
}

function show(tab: Tab): void {
  current.scroll = window.scrollY;
  current = tab;
  ask();
  window.scrollTo(0, tab.scroll ?? 0);
}

function focusTab(): void {
  document.querySelector<HTMLElement>("[aria-selected=true]")?.focus();
}

function onTabKey(event: KeyboardEvent): void {
  const index = tabs.indexOf(current);
  const last = tabs.length - 1;
  const targets: Record<string, number> = {
    ArrowLeft: index === 0 ? last : index - 1,
    ArrowRight: index === last ? 0 : index + 1,
    Home: 0,
    End: last,
  };
  const target = targets[event.key];
  if (target !== undefined) {
    event.preventDefault();
    show(tabs[target] ?? current);
    focusTab();
  }
}

function controls({ methods, field, question }: Tab): TemplateResult {
  const enteredValue = (event: Event) => (event.target as HTMLInputElement).value;
  const options = Object.entries({ "": "Automatic", ...methods }).map(
    ([value, label]) => html`<option value=${value} ?selected=${value === (question.method ?? "")}>${label}</option>`,
  );
  const onInput = (event: Event) => {
    if (field.name === "input") {
      // A new input is shown parsed to its end.
      page.step = Number.POSITIVE_INFINITY;
    }
    page.change({ [field.name]: enteredValue(event), offset: 0, state: undefined });
  };
  const onMethod = (event: Event) => page.change({ method: enteredValue(event), offset: 0 });
  const input = html`<input type="text" spellcheck="false" aria-label=${field.label} placeholder=${field.label}
    .value=${question[field.name] ?? ""} @input=${onInput} />`;
  const menu = html`<select aria-label="Method" @change=${onMethod}>${options}</select>`;
  return html`<div class="controls">
    ${memory.practice ? nothing : input}
    ${methods && !memory.practice ? menu : nothing}
    <label class="switch"><input type="checkbox" role="switch" .checked=${memory.practice} @change=${togglePractice} />Practice</label>
  </div>`;
}

/** Blocks are keyed by kind and rank, so that a note that comes or goes does not rebuild the graph below it. */
function content(blocks: Block[]): unknown {
  const rank = (block: Block, index: number) =>
    blocks.slice(0, index).filter((each) => each.kind === block.kind).length;
  return repeat(
    blocks,
    (block, index) => `${block.kind} ${rank(block, index)}`,
    (block) => blockView(block, page),
  );
}

function draw(): void {
  const tab = (each: Tab) =>
    html`<button role="tab" aria-selected=${each === current} tabindex=${each === current ? 0 : -1} @click=${() => show(each)}>${each.label}</button>`;
  render(
    html`<header>
        <div role="tablist" aria-label="Parts of the view" @keydown=${onTabKey}>${tabs.map(tab)}</div>
        ${keyed(current, controls(current))}
      </header>
      <main role="tabpanel" aria-label=${current.label} aria-busy=${waiting}>
        ${keyed(current, current.blocks ? content(current.blocks) : html`<p class="note">Working…</p>`)}
      </main>
      <div class="copied" aria-live="polite">${notice || nothing}</div>`,
    document.body,
  );
}

host.listen((data) => {
  switch (data.kind) {
    case "switched":
      resetTabs();
      ask();
      break;
    case "edited":
      ask();
      break;
    case "copied":
      notice = "Copied";
      draw();
      setTimeout(() => {
        notice = "";
        draw();
      }, NOTICE_MILLISECONDS);
      break;
    case "answer":
      if (data.id === lastQuestionId) {
        memory.document = data.document ?? memory.document;
        remember();
        current.blocks = data.blocks;
        waiting = false;
        draw();
      }
      break;
  }
});
ask();
