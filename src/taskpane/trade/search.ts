import { CATALOG } from "../../formulas";
import type { Declaration } from "../../functions/declaration";

/** A function's words, from the most telling to the least: each text takes in those before it. */
function textsOf({ name, keywords = "", description, returns, parameters }: Declaration): string[] {
  const parts = [name, keywords, description, returns, parameters.map((each) => `${each.name} ${each.description}`)];
  return parts.map((_, last) => String(parts.slice(0, last + 1)).toLowerCase());
}

/** The functions that mention every word of the query, the closest first. */
export function searchFunctions(query: string): Declaration[] {
  const words = query.toLowerCase().split(/\s+/);
  return CATALOG.map((declaration) => ({
    declaration,
    rank: textsOf(declaration).findIndex((text) => words.every((word) => text.includes(word))),
  }))
    .filter(({ rank }) => rank >= 0)
    .sort((first, second) => first.rank - second.rank)
    .map(({ declaration }) => declaration);
}
