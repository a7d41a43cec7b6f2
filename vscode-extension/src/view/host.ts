/** All that the page needs of its surroundings. This one is VS Code's webview. */
import type { FromPage, Memory, ToPage } from "./model";

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): Memory | undefined;
  setState(memory: Memory): void;
};

const webview = acquireVsCodeApi();

export const host = {
  send: (message: FromPage): void => webview.postMessage(message),
  listen: (receive: (message: ToPage) => void): void =>
    window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => receive(data)),
  /** What was remembered before a reload. */
  recall: (): Memory | undefined => webview.getState(),
  remember: (memory: Memory): void => webview.setState(memory),
};
