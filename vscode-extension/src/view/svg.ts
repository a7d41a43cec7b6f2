/** A drawing as a file of its own, black on white whatever the theme. */

const RAILROAD_STYLE =
  "path, rect { stroke: black; stroke-width: 1.5; fill: none } text { font: 13px monospace; text-anchor: middle; white-space: pre }";

export function svgFileName(title: string): string {
  return `${title.replace(/[^\p{L}\p{N}]+/gu, "-")}.svg`;
}

export function svgFile(drawing: SVGElement): string {
  const copy = drawing.cloneNode(true) as SVGElement;
  copy.style.background = "white";
  let source = new XMLSerializer().serializeToString(copy);
  if (copy.classList.contains("railroad-diagram")) {
    // As text, since the page's policy allows no style element.
    source = source.replace(/<\/svg>$/, `<style>${RAILROAD_STYLE}</style></svg>`);
  }
  return `${source}\n`;
}
