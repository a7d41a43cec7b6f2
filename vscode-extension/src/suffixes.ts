/** The file names of each notation. The menus in package.json repeat them. */

export const SUFFIXES = {
  gram: ["gram"],
  yacc: ["y", "yy", "ypp", "yxx", "y++"],
  lark: ["lark"],
  ebnf: ["ebnf", "bnf"],
};

export const ALL_SUFFIXES = Object.values(SUFFIXES).flat();

export function hasSuffix(name: string, suffixes: string[]): boolean {
  return suffixes.some((suffix) => name.toLowerCase().endsWith(`.${suffix}`));
}
