export interface Parameter {
  readonly name: string;
  readonly description: string;
  readonly optional: boolean;
  /** A matrix arrives as rows even from one cell; Excel repeats the call over a range given for a scalar. */
  readonly shape: "scalar" | "matrix";
}

/** All that Excel, the help pages and the pane know of a function. */
export interface Declaration {
  /** As typed in a cell: CGMY.BERMUDAN.EE. */
  readonly name: string;
  /** One or two sentences, which Excel shows beside the name. */
  readonly description: string;
  readonly parameters: readonly Parameter[];
  /** What comes back, with a table's columns or rows. */
  readonly returns: string;
  readonly shape: "scalar" | "matrix";
  /** A quick function answers at once, a cancelable one takes time, and a streaming one also refines its result. */
  readonly pace: "quick" | "cancelable" | "streaming";
  /** A whole formula that needs no other cell and no settings, with its leading "=". */
  readonly example: string;
}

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
