/** A graph laid out by Graphviz, with pan and zoom. The element outlives edits, and so does the view into it. */
import Panzoom, { type PanzoomObject } from "@panzoom/panzoom";
import { instance } from "@viz-js/viz";
import { html, render } from "lit-html";
import type { Graph } from "./model";

const PAN_PIXELS = 60;
const PAN_BY_KEY: Record<string, [number, number]> = {
  ArrowLeft: [PAN_PIXELS, 0],
  ArrowRight: [-PAN_PIXELS, 0],
  ArrowUp: [0, PAN_PIXELS],
  ArrowDown: [0, -PAN_PIXELS],
};
const SHORTEST_DRAG_PIXELS = 4;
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
          @pointerdown=${{ capture: true, handleEvent: (event: PointerEvent) => this.onPress(event) }}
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
    const node = (target as Element).closest(".node");
    const state = node ? this.shown?.links[node.id] : undefined;
    if (state !== undefined) {
      this.choose(state);
    }
  }

  private onPress(event: PointerEvent): void {
    this.pressedAt = [event.x, event.y];
  }

  private onClick(event: MouseEvent): void {
    const [x = 0, y = 0] = this.pressedAt;
    // A drag ends in a click too.
    if (Math.hypot(event.x - x, event.y - y) < SHORTEST_DRAG_PIXELS) {
      this.chooseAt(event.target);
    }
  }

  private onKey(event: KeyboardEvent): void {
    const arrow = PAN_BY_KEY[event.key];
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
