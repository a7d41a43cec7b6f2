/** An element of index.html. */
export const element = <Kind extends HTMLElement>(id: string) => document.getElementById(id) as Kind;
