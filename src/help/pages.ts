import { marked } from "marked";
import { CATALOG } from "../formulas";
import { helpPath } from "../functions/declaration";
import { functionHelp, overview } from "./reference";

const STYLE = `
  body { max-width: 52rem; margin: 0 auto; padding: 1rem 1rem 3rem; font: 15px/1.5 "Segoe UI", system-ui, sans-serif; }
  nav a { display: inline-flex; align-items: center; gap: 0.5rem; font-weight: 600; }
  h1 { font-size: clamp(1rem, 5vw, 1.6rem); overflow-wrap: anywhere; }
  a { color: #0f6cbd; text-decoration: none; }
  a:hover { text-decoration: underline; }
  table { width: 100%; margin: 1.25rem 0; border-collapse: collapse; }
  th, td { padding: 0.4rem 0.75rem 0.4rem 0; border-bottom: 1px solid #8884; text-align: left; vertical-align: top; }
  th:first-child { width: 30%; }
  td a { overflow-wrap: anywhere; }
  code { font: 0.92em Consolas, Menlo, monospace; }
  pre { padding: 0.75rem; border-radius: 4px; background: #8882; white-space: pre-wrap; overflow-wrap: anywhere; }
  .language-text { display: block; white-space: pre; overflow-x: auto; }
  @media (prefers-color-scheme: dark) { a { color: #62abf5; } }
`;

function page(title: string, markdown: string): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title} · CGMY XVA</title>
<link rel="icon" href="../assets/icon-32.png">
<style>${STYLE}</style>
<nav><a href="index.html"><img src="../assets/icon-64.png" width="24" alt="">All functions and options</a></nav>
<main>${marked.parse(markdown, { async: false })}</main>
</html>
`;
}

/** The help pages, by their path in the site. */
export function helpPages(): Record<string, string> {
  const index = overview((name) => `../${helpPath(name)}`);
  const pages = CATALOG.map((each) => [
    helpPath(each.name),
    page(each.name, `# ${each.name}\n\n${functionHelp(each)}`),
  ]);
  return { "help/index.html": page("Functions", index), ...Object.fromEntries(pages) };
}
