// Compiles the AssemblyScript files named on the command line into one module, written to standard output.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import asc from "assemblyscript/asc";

const OPTIONS = [
  ["--outFile", "kernels.wasm"],
  ["--enable", "simd"],
  ["--optimizeLevel", "3"],
  ["--shrinkLevel", "0"],
  // Kernels allocate nothing and import nothing but their memory.
  ["--runtime", "stub"],
  ["--use", "abort="],
  ["--noAssert", "--importMemory", "--noExportMemory"],
  // Constant tables must fit the pages that runtime.ts sets aside as STATIC_BYTES.
  ["--initialMemory", "2"],
].flat();

/** Prettier and ESLint cannot parse a decorator on a function, so the sources write `@inline` as a comment. */
function readFile(name, directory) {
  const file = path.resolve(directory, name);
  return existsSync(file) ? readFileSync(file, "utf8").replace(/^\/\/ @inline\b/gm, "@inline") : null;
}

const { error } = await asc.main([...process.argv.slice(2), ...OPTIONS], {
  stderr: process.stderr,
  readFile,
  writeFile: (_, binary) => void process.stdout.write(binary),
});
if (error) {
  console.error(error.message);
  process.exitCode = 1;
}
