import { CATALOG } from "../../formulas";
import type { Declaration } from "../../functions/declaration";

/** What people call a subject that a whole family shares, by the names of its functions. */
const SUBJECTS: readonly (readonly [RegExp, string])[] = [
  [/PATHS|BOOK|BERMUDAN\.(EE|PFE|EXPOSURE|XVA$)|PORTFOLIO\.(?!SACCR|VALUE|CHECK)/, "monte carlo mc simulation"],
  [/BOOK|BERMUDAN\.(EXPOSURE|XVA$)|PORTFOLIO\.(?!VALUE)/, "collateral margin csa wrong way risk wwr"],
  [/BERMUDAN|AMERICAN/, "early exercise"],
  [/BOUNDARY/, "optimal stopping frontier"],
  [/GREEKS/, "sensitivity risk hedge"],
  [/PRICE|VALUE/, "valuation premium pv npv mtm mark to market"],
  [/BOOK|PORTFOLIO/, "netting set"],
  [/\.(EE|EEPE|EXPOSURE)$/, "expected positive exposure epe"],
  [/\.(PFE|EXPOSURE)$/, "potential future exposure"],
];

/** Endings that are dropped, so that "calibration" finds "calibrate". Four letters always stay. */
const ENDING = /(?<=.{4})(?:ations?|at(?:es?|ed|ing)|ions?|ing|ies|ed|es|[esy])$/;

function plain(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\d]+/gu, " ");
}

/** A function's words, from the most telling to the least: each text takes in those before it. */
function textsOf({ name, keywords = "", description, returns, parameters }: Declaration): string[] {
  const subjects = SUBJECTS.flatMap(([names, words]) => (names.test(name) ? words : []));
  const parts = [
    name,
    keywords,
    description,
    subjects,
    returns,
    parameters.map((each) => `${each.name} ${each.description}`),
  ];
  return parts.map((_, last) => plain(String(parts.slice(0, last + 1))));
}

/** The functions that mention every word of the query, the closest first. */
export function searchFunctions(query: string): Declaration[] {
  const stems = plain(query)
    .split(" ")
    .map((word) => word.replace(ENDING, ""));
  return CATALOG.map((declaration) => ({
    declaration,
    rank: textsOf(declaration).findIndex((text) => stems.every((stem) => text.includes(stem))),
  }))
    .filter(({ rank }) => rank >= 0)
    .sort((first, second) => first.rank - second.rank)
    .map(({ declaration }) => declaration);
}
