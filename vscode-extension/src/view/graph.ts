/** A graph laid out by Graphviz, with pan and zoom. The element outlives edits, and so does the view into it. */
import Panzoom, { type PanzoomObject } from "@panzoom/panzoom";
import { instance } from "@viz-js/viz";
import { html, render } from "lit-html";
import type { Graph } from "./model";
import { signButton } from "./parts";

const PAN_PIXELS = 60;
const PAN_BY_KEY: Record<string, [number, number]> = {
  ArrowLeft: [PAN_PIXELS, 0],
  ArrowRight: [-PAN_PIXELS, 0],
  ArrowUp: [0, PAN_PIXELS],
  ArrowDown: [0, -PAN_PIXELS],
};
const SHORTEST_DRAG_PIXELS = 4;
const READABLE_SCALE = 0.8;
/** By title, since a change of tab makes a new element. */
const zooms = new Map<string, number>();
let graphviz: ReturnType<typeof instance> | undefined;

class GraphElement extends HTMLElement {
  choose: (state: number) => void = () => {};
  private readonly canvas = document.createElement("div");
  private panzoom: PanzoomObject | undefined;
  private shown: Graph | undefined;
  private isPlaced = false;
  private pressedAt = [0, 0];

  connectedCallback(): void {
    render(
      html`<div class="controls">
          ${signButton("Zoom in", "+", () => this.panzoom?.zoomIn())}
          ${signButton("Zoom out", "−", () => this.panzoom?.zoomOut())}
          ${signButton("Show all", "Fit", () => this.fit())}
        </div>
        <div class="viewport" tabindex="0" role="group" aria-label="Graph. The arrow keys pan; plus and minus zoom."
          @keydown=${this.onKey} @wheel=${(event: WheelEvent) => this.panzoom?.zoomWithWheel(event)}
          @pointerdown=${{ capture: true, handleEvent: (event: PointerEvent) => this.onPress(event) }}
          @click=${this.onClick}>${this.canvas}</div>`,
      this,
      { host: this },
    );
    this.canvas.className = "drawing";
    this.panzoom = Panzoom(this.canvas, { canvas: true, minScale: 0.02, maxScale: 6 });
  }

  disconnectedCallback(): void {
    if (this.shown && this.panzoom && this.isPlaced) {
      zooms.set(this.shown.title, this.panzoom.getScale());
    }
    this.panzoom?.destroy();
  }

  set graph(graph: Graph) {
    const changed = graph.dot !== this.shown?.dot;
    const moved = graph.focus !== this.shown?.focus || graph.title !== this.shown?.title;
    this.shown = graph;
    if (changed) {
      void this.draw(graph, moved);
    }
  }

  private async draw(graph: Graph, moved: boolean): Promise<void> {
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
      if (!this.isPlaced) {
        // Panzoom sets its own starting place in a timer.
        await new Promise((resolve) => setTimeout(resolve));
        const fitting = Math.min(1, this.fittingScale());
        this.panzoom?.zoom(zooms.get(graph.title) ?? (graph.focus ? Math.max(READABLE_SCALE, fitting) : fitting));
      }
      if (moved || !this.isPlaced) {
        this.bringIntoView(graph.focus);
      }
      this.isPlaced = true;
      if (focused) {
        svg.querySelector<SVGElement>(`#${focused}`)?.focus({ preventScroll: true });
      }
    } catch (error) {
      this.canvas.textContent = `The graph could not be drawn: ${error}`;
    }
  }

  private fittingScale(): number {
    const svg = this.canvas.querySelector("svg");
    const { clientWidth, clientHeight } = this.canvas;
    return svg ? Math.min(clientWidth / svg.width.baseVal.value, clientHeight / svg.height.baseVal.value) : 1;
  }

  private fit(): void {
    this.panzoom?.zoom(this.fittingScale());
    this.panzoom?.pan(0, 0);
  }

  /** Centres the node, as far as that leaves no empty margin. */
  private bringIntoView(id: string | undefined): void {
    const svg = this.canvas.querySelector("svg");
    const node = id ? svg?.getElementById(id)?.getBoundingClientRect() : undefined;
    if (!svg || !node || !this.panzoom) {
      return;
    }
    const whole = svg.getBoundingClientRect();
    const scale = this.panzoom.getScale();
    const shift = (middle: number, shownSize: number, size: number, room: number) => {
      const most = Math.max(0, (size - room / scale) / 2);
      return Math.max(-most, Math.min(most, (0.5 - middle / shownSize) * size));
    };
    this.panzoom.pan(
      shift(node.x + node.width / 2 - whole.x, whole.width, svg.width.baseVal.value, this.canvas.clientWidth),
      shift(node.y + node.height / 2 - whole.y, whole.height, svg.height.baseVal.value, this.canvas.clientHeight),
    );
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
