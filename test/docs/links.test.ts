import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { marked } from "marked";
import { blocksOf, PAGES, ROOT } from "./pages";

/** A page's relative links and images, with their paths from the project's root. */
function linksOf(page: string): { href: string; file: string; anchor?: string }[] {
  const hrefs: string[] = [];
  void marked.walkTokens(blocksOf(page), (token) => {
    if ((token.type === "link" || token.type === "image") && !/^[a-z]+:/.test(token.href)) hrefs.push(token.href);
  });
  return hrefs.map((href) => {
    const [target, anchor] = href.split("#");
    return { href, file: target ? path.posix.join(path.posix.dirname(page), target) : page, anchor };
  });
}

/** As GitHub makes them from headings. */
function anchorsOf(page: string): string[] {
  return blocksOf(page).flatMap((block) =>
    block.type === "heading"
      ? [
          block.text
            .toLowerCase()
            .replace(/[^\p{L}\p{N} _-]/gu, "")
            .replaceAll(" ", "-"),
        ]
      : [],
  );
}

describe("the links of the README and the docs", () => {
  const links = new Map(PAGES.map((page) => [page, linksOf(page)]));
  const anchors = new Map(PAGES.map((page) => [page, anchorsOf(page)]));

  it("lead to files and headings that exist", () => {
    const dead = [...links].flatMap(([page, own]) =>
      own
        .filter(
          ({ file, anchor }) => !existsSync(path.join(ROOT, file)) || (anchor && !anchors.get(file)?.includes(anchor)),
        )
        .map(({ href }) => `${page}: ${href}`),
    );
    assert.deepEqual(dead, []);
  });

  it("leave out no page and no picture", () => {
    const reached = new Set(
      [...links].flatMap(([page, own]) => own.map(({ file }) => file).filter((file) => file !== page)),
    );
    const pictures = readdirSync(path.join(ROOT, "docs/images")).map((name) => `docs/images/${name}`);
    assert.deepEqual(
      [...PAGES.slice(1), ...pictures].filter((file) => !reached.has(file)),
      [],
    );
  });
});
