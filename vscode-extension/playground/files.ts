/** Reads and writes the user's files. */

export interface Grammar {
  name: string;
  /** Its lines end in `\n`. */
  text: string;
  /** Whether they ended in `\r\n` in its file. */
  crlf?: boolean;
}

const LARGEST_FILE_BYTES = 5_000_000;
const LONGEST_NAME = 100;

/** Safe to show, and to save under. A long one keeps its end, where the suffix is. */
export function fileName(wanted: string): string {
  const name = [...wanted.replace(/[\p{C}/\\]/gu, "").trim()].slice(-LONGEST_NAME).join("") || "grammar";
  return name.includes(".") ? name : `${name}.gram`;
}

export const withPlainLineEnds = (text: string) => text.replace(/\r\n?/g, "\n");

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function unicodeEncoding(bytes: Uint8Array): string {
  // Without a mark, UTF-16 shows in the zero byte of each ASCII character. A third of the characters is enough.
  const hasManyZeros = (parity: number) => {
    const zeros = bytes.filter((byte, index) => byte === 0 && index % 2 === parity);
    return 3 * zeros.length > bytes.length / 2;
  };
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || hasManyZeros(1)) {
    return "utf-16le";
  }
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || hasManyZeros(0)) {
    return "utf-16be";
  }
  return "utf-8";
}

export async function readFile(file: File): Promise<{ grammar: Grammar; warning: string }> {
  const name = fileName(file.name);
  if (file.size > LARGEST_FILE_BYTES) {
    throw new Error(`${name} is larger than 5 MB, so it was not opened. Split it.`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const unicode = strictly(bytes, unicodeEncoding(bytes));
  const text = unicode ?? new TextDecoder("windows-1252").decode(bytes);
  if (text.includes("\0")) {
    throw new Error(`${name} is not text in UTF-8 or UTF-16. Save the grammar as plain text in UTF-8.`);
  }
  if (unicode === undefined && /[→ε’]/.test(new TextDecoder().decode(bytes))) {
    throw new Error(`${name} mixes UTF-8 with another encoding. Save it as UTF-8.`);
  }
  const guess = `${name} is not UTF-8, and was read as Windows-1252. If a symbol looks wrong, save the file as UTF-8.`;
  return {
    grammar: { name, text: withPlainLineEnds(text), crlf: text.includes("\r\n") },
    warning: unicode === undefined ? guess : "",
  };
}

export function download(name: string, content: string): void {
  const link = document.createElement("a");
  // With a type of text, some browsers add `.txt` to the name.
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function saveFile({ name, text, crlf }: Grammar): void {
  download(name, crlf ? text.replaceAll("\n", "\r\n") : text);
}
