/** The view model, as grammar_lang/report/view builds it, and the messages between the page and the extension. */

export type Place = [line: number, character: number, endLine: number, endCharacter: number];

export interface Cell {
  text: string;
  place?: Place;
  title?: string;
  /** Shown until a long text is unfolded. */
  summary?: string;
  conflict?: boolean;
  /** Precedence declarations decided it. */
  settled?: boolean;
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
  /** The id of the node to open on. */
  focus?: string;
}

export interface Mark {
  answer: string;
  right: boolean;
  hints: string[];
  reasons: string[];
}

export interface Blank {
  key: string;
  mark?: Mark;
}

export interface Exercise {
  kind: "exercise";
  title: string;
  columns: string[];
  rows: { head: string; blanks: Blank[] }[];
  wide: boolean;
}

export type Format = "markdown" | "latex" | "csv";

export type Block =
  | Parse
  | Graph
  | Exercise
  | { kind: "note"; text: string }
  | { kind: "pager"; offset: number; size: number; total: number }
  | {
      kind: "table";
      title: string;
      columns: string[];
      rows: Cell[][][];
      grid: boolean;
      prose?: boolean;
      wraps?: boolean;
    }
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
  practice?: boolean;
  /** To be marked, by the keys of their blanks. */
  answers?: Record<string, string>;
  /** Asks for the block with the index `block` as text. */
  format?: Format;
  block?: number;
}

export interface Answer {
  version: number;
  blocks: Block[];
  text?: string;
}

/** What outlasts a reload. */
export interface Memory {
  /** The address of the grammar. */
  document: string;
  tab: number;
  questions: Question[];
  practice: boolean;
  /** By document, and then by blank. */
  answers: Record<string, Record<string, string>>;
}

export type FromPage =
  | { kind: "ask"; id: number; question: Question }
  | { kind: "reveal"; place: Place }
  | { kind: "copy"; question: Question }
  | { kind: "save"; name: string; svg: string };
export type ToPage =
  { kind: "answer"; id: number; blocks: Block[]; document?: string } | { kind: "edited" | "switched" | "copied" };

/** What the parts of the page can ask of it. */
export interface Page {
  reveal(place: Place): void;
  change(question: Partial<Question>): void;
  showState(state: number): void;
  /** How many steps of the parse are done. */
  step: number;
  stepTo(step: number): void;
  redraw(): void;
  readonly practice: boolean;
  answer(key: string): string;
  setAnswer(key: string, text: string): void;
  clearAnswers(keys: string[]): void;
  check(): void;
  copy(block: Block, format: Format): void;
  save(name: string, svg: string): void;
}
