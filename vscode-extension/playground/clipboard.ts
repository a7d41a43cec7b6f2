import { html } from "lit-html";

/** False where the browser refuses, as it does on a page that is not served over HTTPS. */
export async function copied(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export function textToCopy(text: string) {
  const selectAll = (event: Event) => (event.target as HTMLTextAreaElement).select();
  return html`<textarea readonly rows="5" aria-label="Text to copy" .value=${text} @focus=${selectAll}></textarea>`;
}
