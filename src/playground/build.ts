import path from "node:path";
import { build, type Plugin } from "esbuild";

const ROOT = path.resolve(__dirname, "../..");

export const BUILT_PLAYGROUND = path.join(ROOT, "dist/playground");

/** Univer can hyphenate documents in dozens of languages, with megabytes of patterns that no cell needs. */
const withoutHyphenation: Plugin = {
  name: "without-hyphenation",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\// }, ({ kind, importer, path }) =>
      kind === "dynamic-import" && importer.includes("engine-render") ? { path, external: true } : undefined,
    );
  },
};

/** Writes the playground as static files. esbuild bundles Univer in seconds, where webpack takes minutes. */
export async function buildPlayground(directory: string): Promise<void> {
  await build({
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
    target: "es2022",
    loader: { ".html": "copy", ".png": "copy" },
    plugins: [withoutHyphenation],
    logLevel: "error",
  });
}

if (require.main === module) buildPlayground(BUILT_PLAYGROUND).catch(() => (process.exitCode = 1));
