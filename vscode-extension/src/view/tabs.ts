/** The tabs of the page: the controls of each, and what it last asked and showed. */
import type { Block, Question } from "./model";

export interface Tab {
  label: string;
  methods?: Record<string, string>;
  field: { name: "query" | "prefix" | "input"; label: string };
  question: Question;
  blocks?: Block[];
  scroll?: number;
}

export const LR = { lr0: "LR(0)", slr1: "SLR(1)", lalr1: "LALR(1)", lr1: "LR(1)" };
const CLASSES = { ll1: "LL(1)", ...LR, operator: "Operator precedence" };
const PARSERS = { ...CLASSES, backtrack: "Backtracking", earley: "Earley" };
const search = (what: string) => ({ name: "query", label: `Search ${what}` }) as const;
const stateSearch = search("by number, item or “conflict”");
export const overview: Tab = {
  label: "Verdicts",
  methods: CLASSES,
  field: search("conflicts"),
  question: { section: "overview" },
};
export const automaton: Tab = {
  label: "Automaton",
  methods: LR,
  field: { name: "prefix", label: "Viable prefix, such as E + T" },
  question: { section: "automaton" },
};
export const sets: Tab = { label: "Sets", field: search("nonterminals"), question: { section: "sets" } };
export const tabs: Tab[] = [
  overview,
  sets,
  { label: "LL(1)", field: search("nonterminals, or “conflict”"), question: { section: "ll1" } },
  { label: "LR table", methods: LR, field: stateSearch, question: { section: "lr" } },
  { label: "Items", methods: LR, field: stateSearch, question: { section: "items" } },
  automaton,
  { label: "Precedence", field: search("terminals"), question: { section: "precedence" } },
  { label: "Railroad", field: search("rules"), question: { section: "railroad" } },
  {
    label: "Try it",
    methods: PARSERS,
    field: { name: "input", label: "Input to parse" },
    question: { section: "parse" },
  },
];

/** An input is worth trying on another grammar; a page or a state number means nothing there. */
export function resetTabs(): void {
  for (const tab of tabs) {
    tab.question = { section: tab.question.section, input: tab.question.input };
    tab.blocks = undefined;
    tab.scroll = 0;
  }
}
