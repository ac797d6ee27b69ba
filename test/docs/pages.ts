import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { marked, type Token } from "marked";

export const ROOT = path.resolve(__dirname, "../..");

/** From the project's root. */
export const PAGES = [
  "README.md",
  ...readdirSync(path.join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** A page's paragraphs, tables, code blocks and so on, in order. */
export function blocksOf(page: string): Token[] {
  return marked.lexer(readFileSync(path.join(ROOT, page), "utf8")).filter(({ type }) => type !== "space");
}
