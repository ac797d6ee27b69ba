import type { Definition } from "../formulas/define";

/** A function as its hosts see it: all but the formula. */
export type Declaration = Omit<Definition, "formula">;

/** All that the page needs of a function before its code has loaded. */
export type Registration = Pick<Declaration, "name" | "pace" | "shape">;

/** The address that manifest.xml and the build are written for. */
export const DEVELOPMENT_SITE = "https://localhost:3000/";

/** What saved workbooks hold in place of the name, so it never changes. */
export function functionId(name: string): string {
  return name.replaceAll(".", "_");
}

/** CGMY.MODEL(C, G, M, Y, [sigma]) */
export function signature({ name, parameters }: Declaration): string {
  return `${name}(${parameters.map((each) => (each.optional ? `[${each.name}]` : each.name)).join(", ")})`;
}

/** The function's help page, from the root of the site. */
export function helpPath(name: string): string {
  return `help/${name.toLowerCase().replaceAll(".", "-")}.html`;
}
