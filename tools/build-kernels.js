// Loading this file brings the vector kernels up to date with their sources. It is synchronous, so that webpack's
// configuration and mocha can load it before any module that imports the result.
const { spawnSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } = require("node:fs");
const path = require("node:path");

const ROOT = path.join(__dirname, "..");
const COMPILER = "tools/compile-kernels.mjs";
const OUTPUT = path.join(ROOT, "src/engine/numerics/kernels/binary.js");
const read = (file) => readFileSync(path.resolve(ROOT, file), "utf8");

const sources = readdirSync(path.join(ROOT, "src"), { recursive: true })
  .filter((file) => file.endsWith(".as.ts"))
  .map((file) => `src/${file.replaceAll(path.sep, "/")}`)
  .sort();
// A source with no twin holds helpers, which the module does not export.
const entries = sources.filter((file) => existsSync(path.join(ROOT, file.replace(/\.as\.ts$/, ".kernel.ts"))));

const inputs = [...sources, COMPILER, __filename, require.resolve("assemblyscript/package.json")].map(read);
const hash = createHash("sha256").update(JSON.stringify([sources, entries, inputs]));
const header = `// Built by npm run build:kernels from sources ${hash.digest("hex")}\n`;

if (!existsSync(OUTPUT) || !read(OUTPUT).startsWith(header)) {
  const options = { cwd: ROOT, stdio: ["ignore", "pipe", "inherit"] };
  const { status, stdout: binary } = spawnSync(process.execPath, [COMPILER, ...entries], options);
  if (status !== 0) throw new Error("The vector kernels did not compile.");
  // Renamed into place, so that a build running beside this one never reads half a file.
  const draft = `${OUTPUT}.${process.pid}`;
  writeFileSync(draft, `${header}export const BINARY = "${binary.toString("base64")}";\n`);
  renameSync(draft, OUTPUT);
}
