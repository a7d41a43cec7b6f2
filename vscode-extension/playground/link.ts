/** A grammar in the fragment of a link: `#name=a.gram&grammar=` and its UTF-8, deflated, in base64url. */
import { ALL_SUFFIXES, hasSuffix } from "../src/suffixes";
import { fileName, type Grammar, withPlainLineEnds } from "./files";

const LARGEST_BYTES = 500_000;
// Deflate swells a piece a thousandfold at most, so small pieces keep the check of the size close behind.
const PIECE_BYTES = 1024;
const BROKEN = "This link is damaged, perhaps cut short on its way. Ask for it again, or for the grammar as a file.";
const TOO_LARGE = "A link carries at most 500 kB of grammar, and this one is larger. Pass it on as a file.";

export async function fragmentFor({ name, text }: Grammar): Promise<string> {
  const plain = new Blob([text]);
  if (plain.size > LARGEST_BYTES) {
    throw new Error(TOO_LARGE);
  }
  const packed = await new Response(plain.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  const grammar = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#${new URLSearchParams({ name, grammar })}`;
}

export async function grammarIn(fragment: string): Promise<Grammar> {
  if (fragment.length > 2 * LARGEST_BYTES) {
    throw new Error(TOO_LARGE);
  }
  const fields = new URLSearchParams(fragment.slice(1));
  const text = await unpacked(fields.get("grammar") ?? "").catch(() => {
    throw new Error(BROKEN);
  });
  if (text === undefined) {
    throw new Error(TOO_LARGE);
  }
  const name = fileName(fields.get("name") ?? "");
  // A stranger does not choose to have the text saved as a program or a web page.
  return { name: hasSuffix(name, ALL_SUFFIXES) ? name : `${name}.gram`, text: withPlainLineEnds(text) };
}

/** Undefined if it is too large. */
async function unpacked(base64: string): Promise<string | undefined> {
  const packed = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (each) => each.charCodeAt(0));
  let sent = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(stream) {
      if (sent < packed.length) {
        stream.enqueue(packed.slice(sent, sent + PIECE_BYTES));
        sent += PIECE_BYTES;
      } else {
        stream.close();
      }
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    size += piece.value.length;
    if (size > LARGEST_BYTES) {
      await reader.cancel();
      return undefined;
    }
    text += decoder.decode(piece.value, { stream: true });
  }
  return text + decoder.decode();
}
