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

function readFile(name, directory) {
  const file = path.resolve(directory, name);
  if (!existsSync(file)) return null;
  return (
    readFileSync(file, "utf8")
      // Prettier and ESLint cannot parse a decorator on a function, so the sources write it as a comment.
      .replace(/^\/\/ @inline\b/gm, "@inline")
      // V8 builds a vector constant afresh at each use, which would be a third of the cost of `exp`.
      .replace(/\bconstant\(([^():]+)\)/g, "v128.load(memory.data<f64>([$1, $1], 16))")
      .replace(/\bconstant4\(([^():]+)\)/g, "v128.load(memory.data<f32>([$1, $1, $1, $1], 16))")
      .replace(/\bconstantWords\(([^():]+)\)/g, "v128.load(memory.data<i32>([$1, $1, $1, $1], 16))")
  );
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
