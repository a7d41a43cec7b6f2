/**
 * Keeps grammars in the browser. Each has a key of its own in `localStorage`, so that opening one never replaces
 * another. `sessionStorage` holds the one that this tab shows.
 */
import { attempt } from "./attempt";
import type { Grammar } from "./files";

export interface Draft extends Grammar {
  key: string;
  /** Unlike the key, it stays when the draft goes on as a copy. */
  identity: string;
  changedAt: number;
}

const PREFIX = "gram.grammar.";
const SHOWN = "gram.shown";

const newKey = () => PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
export const isSame = (one: Grammar, other: Grammar) => one.name === other.name && one.text === other.text;

function parsed(read: () => string | null): Draft | undefined {
  const draft = attempt(() => JSON.parse(read() ?? ""));
  const isWhole = [draft?.key, draft?.name, draft?.text].every((each) => typeof each === "string");
  return isWhole ? draft : undefined;
}

const stored = (key: string) => parsed(() => localStorage.getItem(key));

/** The latest first. */
export function keptDrafts(): Draft[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  const drafts = keys.filter((key) => key.startsWith(PREFIX)).flatMap((key) => stored(key) ?? []);
  return drafts.sort((one, other) => other.changedAt - one.changedAt);
}

export const lastDraft = (): Draft | undefined => parsed(() => sessionStorage.getItem(SHOWN)) ?? keptDrafts()[0];

export const forget = (draft: Draft) => localStorage.removeItem(draft.key);

export function draftOf(grammar: Grammar): Draft {
  const key = newKey();
  return { ...grammar, key, identity: key, changedAt: Date.now() };
}

/** A file that is opened again is not listed twice. */
export function draftOfFile(grammar: Grammar): Draft {
  return { ...(keptDrafts().find((each) => isSame(each, grammar)) ?? draftOf(grammar)), ...grammar };
}

/** The draft of this tab. */
export class Desk {
  /** Whether it has changes that the browser refused to keep. */
  isAtRisk = false;
  private storedAt: number | undefined;

  constructor(public draft: Draft) {
    window.addEventListener("storage", ({ key }) => {
      if (key === this.draft.key) {
        this.leaveIfTaken();
      }
    });
  }

  open(draft: Draft): void {
    this.draft = draft;
    this.isAtRisk = false;
    this.remember();
    this.leaveIfTaken();
  }

  /** Keeps the draft, with these changes. */
  keep(changes: Partial<Grammar> = {}): void {
    this.leaveIfTaken();
    this.draft = { ...this.draft, ...changes, changedAt: Date.now() };
    this.store();
  }

  /** When another tab has changed the same draft, this tab's text goes on as a copy. */
  private leaveIfTaken(): void {
    const theirs = stored(this.draft.key);
    // What is stored lags behind a draft at risk, though no other tab has touched it.
    const isOwn = this.isAtRisk && theirs?.changedAt === this.storedAt;
    if (theirs && !isOwn && !isSame(theirs, this.draft)) {
      this.draft = { ...this.draft, key: newKey() };
      this.store();
    }
  }

  private store(): void {
    try {
      localStorage.setItem(this.draft.key, JSON.stringify(this.draft));
      this.isAtRisk = false;
    } catch {
      this.isAtRisk = true;
      this.storedAt = stored(this.draft.key)?.changedAt;
    }
    this.remember();
  }

  private remember(): void {
    // Removed first, so that a refusal cannot leave an older text to come back.
    attempt(() => {
      sessionStorage.removeItem(SHOWN);
      sessionStorage.setItem(SHOWN, JSON.stringify(this.draft));
    });
  }
}
