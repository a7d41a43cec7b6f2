/** Texts on their way to the user. */

/** Of an `Error`, of the server's refusal, or of anything else that was thrown. */
export function messageOf(error: unknown): string {
  return (error as { message?: string } | undefined)?.message ?? String(error);
}

/** A quick pick would draw `$(name)` as an icon. */
export function escapeIcons(text: string): string {
  return text.replaceAll("$(", "\\$(");
}
