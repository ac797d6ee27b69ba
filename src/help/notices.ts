import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

export const NOTICES_FILE = "THIRD-PARTY-NOTICES.txt";

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
const RULE = "=".repeat(80);

/** A package's licence and notice files, or else the licence section of its README. */
function termsOf(folder: string): string {
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  const read = (pattern: RegExp): string =>
    files
      .filter(({ name }) => pattern.test(name))
      .map(({ name }) => readFileSync(path.join(folder, name), "utf8").trim())
      .join("\n\n");
  return (
    read(/^(licen[cs]e|copying|(copyright)?notice)/i) ||
    (/^#+ *licen[cs]e\b.*$([^]*)/im.exec(read(/^readme/i))?.[1].trim() ?? "The package comes with no licence text.")
  );
}

/** The licences of the packages that a bundle's source files belong to. Packages with the same text share it. */
export function thirdPartyNotices(sourceFiles: readonly string[]): string {
  const folders = new Set(sourceFiles.flatMap((file) => PACKAGE_FOLDER.exec(file) ?? []));
  const packagesByTerms = new Map<string, Set<string>>();
  for (const folder of [...folders].sort()) {
    const { name, version, license } = JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8"));
    const terms = termsOf(folder);
    const packages = packagesByTerms.get(terms) ?? new Set();
    packagesByTerms.set(terms, packages.add(`${name} ${version}${license ? ` (${license})` : ""}`));
  }
  const sections = [...packagesByTerms].map(([terms, packages]) => [RULE, ...packages, RULE, "", terms].join("\n"));
  return `${["This build of cgmy-xva includes code from these packages.", ...sections].join("\n\n")}\n`;
}
