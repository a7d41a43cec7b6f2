/** Filled in by scripts/playground.mjs. */
declare const EXAMPLES: { name: string; text: string }[];

declare module "*.wasm" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
