/** A graph laid out by Graphviz, with pan and zoom. The element outlives edits, and so does the view into it. */
import Panzoom, { type PanzoomObject } from "@panzoom/panzoom";
import { instance } from "@viz-js/viz";
import { html, render } from "lit-html";
import type { Graph } from "./model";

const STEP = 60;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [STEP, 0],
  ArrowRight: [-STEP, 0],
  ArrowUp: [0, STEP],
  ArrowDown: [0, -STEP],
};
let graphviz: ReturnType<typeof instance> | undefined;

class GraphElement extends HTMLElement {
  choose: (state: number) => void = () => {};
  private readonly canvas = document.createElement("div");
  private panzoom: PanzoomObject | undefined;
  private shown: Graph | undefined;
  private pressedAt = [0, 0];

  connectedCallback(): void {
    const button = (label: string, sign: string, act: () => void) =>
      html`<button aria-label=${label} title=${label} @click=${act}>${sign}</button>`;
    render(
      html`<div class="controls">
          ${button("Zoom in", "+", () => this.panzoom?.zoomIn())} ${button("Zoom out", "−", () => this.panzoom?.zoomOut())}
          ${button("Show all", "Fit", () => this.panzoom?.reset({ animate: false }))}
        </div>
        <div class="viewport" tabindex="0" role="group" aria-label="Graph. The arrow keys pan; plus and minus zoom."
          @keydown=${this.onKey} @wheel=${(event: WheelEvent) => this.panzoom?.zoomWithWheel(event)}
          @pointerdown=${{ capture: true, handleEvent: (event: PointerEvent) => (this.pressedAt = [event.x, event.y]) }}
          @click=${this.onClick}>${this.canvas}</div>`,
      this,
      { host: this },
    );
    this.canvas.className = "drawing";
    this.panzoom = Panzoom(this.canvas, { canvas: true, minScale: 0.5, maxScale: 20 });
  }

  disconnectedCallback(): void {
    this.panzoom?.destroy();
  }

  set graph(graph: Graph) {
    const changed = graph.dot !== this.shown?.dot;
    this.shown = graph;
    if (changed) {
      void this.draw(graph);
    }
  }

  private async draw(graph: Graph): Promise<void> {
    graphviz ??= instance();
    try {
      const svg = (await graphviz).renderSVGElement(graph.dot);
      for (const node of svg.querySelectorAll(".node")) {
        if (node.id in graph.links) {
          node.setAttribute("tabindex", "0");
          node.setAttribute("role", "button");
          node.setAttribute("aria-label", `State ${graph.links[node.id]}`);
        }
      }
      const focused = this.contains(document.activeElement) ? document.activeElement?.id : undefined;
      this.canvas.replaceChildren(svg);
      if (focused) {
        svg.querySelector<SVGElement>(`#${focused}`)?.focus({ preventScroll: true });
      }
    } catch (error) {
      this.canvas.textContent = `The graph could not be drawn: ${error}`;
    }
  }

  private chooseAt(target: EventTarget | null): void {
    const state = this.shown?.links[(target as Element).closest(".node")?.id ?? ""];
    if (state !== undefined) {
      this.choose(state);
    }
  }

  private onClick(event: MouseEvent): void {
    const [x = 0, y = 0] = this.pressedAt;
    // A drag ends in a click too.
    if (Math.hypot(event.x - x, event.y - y) < 4) {
      this.chooseAt(event.target);
    }
  }

  private onKey(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    const scale = this.panzoom?.getScale() ?? 1;
    if (arrow) {
      this.panzoom?.pan(arrow[0] / scale, arrow[1] / scale, { relative: true });
    } else if (event.key === "+" || event.key === "=") {
      this.panzoom?.zoomIn();
    } else if (event.key === "-") {
      this.panzoom?.zoomOut();
    } else if (event.key === "Enter" || event.key === " ") {
      this.chooseAt(event.target);
    } else {
      return;
    }
    event.preventDefault();
  }
}

customElements.define("gram-graph", GraphElement);
