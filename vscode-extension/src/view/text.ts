/** Sentences and trees. */
import { html, nothing, type TemplateResult } from "lit-html";
import type { TreeNode } from "./model";

/** What stands between backticks is the user's grammar. */
export function prose(text: string): TemplateResult {
  return html`${text.split("`").map((part, index) => (index % 2 === 1 ? html`<code>${part}</code>` : part))}`;
}

function nodeClass(node: TreeNode): string {
  if (node.terminal) {
    return "terminal";
  }
  return node.label === "•" ? "dot" : "nonterminal";
}

function nodeLabel({ label, text }: TreeNode): string {
  if (text === null) {
    return label;
  }
  return text === "" ? `${label} (inserted)` : `${label} “${text}”`;
}

/** The nodes that have appeared by `step`. Bottom-up, they are a forest until the last reduction. */
export function forest(root: TreeNode, step = Number.POSITIVE_INFINITY): TemplateResult {
  const roots = (node: TreeNode): TreeNode[] => (node.step <= step ? [node] : node.children.flatMap(roots));
  const draw = (node: TreeNode): TemplateResult => {
    const children = node.children.filter((child) => child.step <= step);
    return html`<li>
      <span class="${nodeClass(node)} ${node.step === step ? "new" : ""}">${nodeLabel(node)}</span>
      ${children.length ? html`<ul>${children.map(draw)}</ul>` : nothing}
    </li>`;
  };
  return html`<ul class="tree">${roots(root).map(draw)}</ul>`;
}
