/** The view model, as grammar_lang/report/view builds it, and the messages between the page and the extension. */

export type Place = [line: number, character: number, endLine: number, endCharacter: number];

export interface Cell {
  text: string;
  place?: Place;
  title?: string;
  /** Shown until a long text is unfolded. */
  summary?: string;
  conflict?: boolean;
}

export interface TreeNode {
  label: string;
  text: string | null;
  terminal: boolean;
  /** How many steps of the parse it takes to appear. */
  step: number;
  children: TreeNode[];
}

export interface State {
  number: number;
  conflict: string;
  kernel: Cell[];
  closure: Cell[];
  transitions: { symbol: string; state: number }[];
  more: number;
}

export interface Parse {
  kind: "parse";
  method: string;
  errors: string[];
  steps: { stack: string; input: string; action: string }[];
  trees: TreeNode[];
}

export interface Graph {
  kind: "graph";
  title: string;
  dot: string;
  links: Record<string, number>;
}

export type Block =
  | Parse
  | Graph
  | { kind: "note"; text: string }
  | { kind: "pager"; offset: number; size: number; total: number }
  | { kind: "table"; title: string; columns: string[]; rows: Cell[][][]; grid: boolean; prose?: boolean }
  | { kind: "list"; title: string; cells: Cell[] }
  | { kind: "conflict"; title: Cell; paragraphs: string[]; trees: { caption: string; root: TreeNode }[] }
  | { kind: "railroad"; title: Cell; svg: string }
  | { kind: "states"; title: string; states: State[] };

export interface Question {
  section: string;
  method?: string;
  query?: string;
  offset?: number;
  state?: number;
  prefix?: string;
  input?: string;
}

export interface Answer {
  version: number;
  blocks: Block[];
}

export type FromPage = { kind: "ask"; id: number; question: Question } | { kind: "reveal"; place: Place };
export type ToPage = { kind: "answer"; id: number; blocks: Block[] } | { kind: "edited" | "switched" };

/** What the parts of the page can ask of it. */
export interface Page {
  reveal(place: Place): void;
  change(question: Partial<Question>): void;
  showState(state: number): void;
  /** How many steps of the parse are done. */
  step: number;
  stepTo(step: number): void;
}
