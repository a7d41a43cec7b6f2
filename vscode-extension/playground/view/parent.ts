/** Gives the view the page around its frame, in the place of VS Code. */
import type { FromPage, Memory } from "../../src/view/model";
import { attempt } from "../attempt";

const MEMORY = "gram.view";
const api = {
  postMessage: (message: FromPage) => parent.postMessage(message, location.origin),
  getState: () => attempt(() => JSON.parse(sessionStorage.getItem(MEMORY) ?? "")),
  setState: (memory: Memory) => attempt(() => sessionStorage.setItem(MEMORY, JSON.stringify(memory))),
};
Object.assign(window, { acquireVsCodeApi: () => api });

// A site that opened this page can post to the frame too.
window.addEventListener("message", (event) => {
  if (event.source !== parent || event.origin !== location.origin) {
    event.stopImmediatePropagation();
  }
});
