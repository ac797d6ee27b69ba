import { writeFile } from "node:fs/promises";
import path from "node:path";
import { build } from "esbuild";
import { NOTICES_FILE, thirdPartyNotices } from "../help/notices";

const ROOT = path.resolve(__dirname, "../..");

export const BUILT_PLAYGROUND = path.join(ROOT, "dist/playground");

/** Writes the playground as static files. esbuild bundles Univer in seconds, where webpack takes minutes. */
export async function buildPlayground(directory: string): Promise<void> {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: {
      index: "src/playground/page/index.html",
      icon: "assets/icon-32.png",
      page: "src/playground/page/index.ts",
      worker: "src/jobs/web-worker.ts",
    },
    outdir: directory,
    bundle: true,
    minify: true,
    // Univer imports megabytes of hyphenation patterns on demand, which splitting keeps out of the first load.
    splitting: true,
    format: "esm",
    target: "es2022",
    loader: { ".html": "copy", ".png": "copy" },
    logLevel: "error",
    metafile: true,
  });
  const sourceFiles = Object.keys(metafile.inputs).map((file) => path.resolve(ROOT, file));
  // The kernels hold parts of their compiler's library.
  sourceFiles.push(require.resolve("assemblyscript/package.json"));
  await writeFile(path.join(directory, NOTICES_FILE), thirdPartyNotices(sourceFiles));
}

if (require.main === module) void buildPlayground(BUILT_PLAYGROUND);
