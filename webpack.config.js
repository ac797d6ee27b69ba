const { readdirSync, readFileSync } = require("node:fs");
const path = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { BannerPlugin, DefinePlugin, sources } = require("webpack");

require("./tools/build-kernels.js");
require("tsx/cjs");
const { functionsJson, registrations } = require("./src/functions/metadata.ts");
const { NOTICES_FILE, thirdPartyNotices } = require("./src/help/notices.ts");
const { helpPages } = require("./src/help/pages.ts");

/** Excel for Mac runs on the system's Safari, and before 16.4 that cannot read the lookbehinds in our patterns. */
const target = ["es2021", "safari16.4"];
const inProject = (...parts) => path.join(__dirname, ...parts);

/** Adds the files that no script imports: the manifest, the icons, and those derived from the declarations. */
function siteFiles(compiler) {
  compiler.hooks.thisCompilation.tap("siteFiles", (compilation) => {
    const icons = readdirSync(inProject("assets")).filter((name) => name.endsWith(".png"));
    const copied = ["manifest.xml", ...icons.map((name) => `assets/${name}`)];
    const files = {
      ...Object.fromEntries(copied.map((name) => [name, readFileSync(inProject(name))])),
      ...helpPages(),
      "functions.json": functionsJson(),
    };
    for (const [name, content] of Object.entries(files)) compilation.emitAsset(name, new sources.RawSource(content));
  });
}

function notices(compiler) {
  compiler.hooks.thisCompilation.tap("notices", (compilation) => {
    compilation.hooks.finishModules.tap("notices", (modules) => {
      const files = [...modules].flatMap(({ resource }) => resource ?? []);
      // The kernels hold parts of their compiler's library.
      files.push(require.resolve("assemblyscript/package.json"));
      compilation.emitAsset(NOTICES_FILE, new sources.RawSource(thirdPartyNotices(files)));
    });
  });
}

module.exports = async ({ WEBPACK_SERVE: serving, dist = inProject("dist") } = {}) => {
  const common = {
    mode: serving ? "development" : "production",
    context: __dirname,
    resolve: { extensions: [".ts", ".tsx", ".js"] },
    module: { rules: [{ test: /\.tsx?$/, loader: "esbuild-loader", options: { target: "es2022" } }] },
    performance: false,
    stats: "errors-warnings",
  };

  const site = {
    ...common,
    name: "site",
    entry: { functions: "./src/addin/index.ts" },
    output: { path: path.resolve(dist, "site"), chunkFilename: "[name].[contenthash:8].js", clean: true },
    optimization: {
      // The pane and the sheets share the formulas' code. A worker's is kept whole, so that it loads in one request.
      splitChunks: {
        chunks: ({ name }) => !["functions", "worker"].includes(name),
        cacheGroups: { defaultVendors: false },
      },
      minimizer: [new EsbuildPlugin({ target, legalComments: "eof" })],
    },
    plugins: [
      new DefinePlugin({ REGISTRATIONS: JSON.stringify(registrations()) }),
      new HtmlWebpackPlugin({ template: "src/addin/taskpane.html", filename: "taskpane.html", hash: true }),
      siteFiles,
      notices,
    ],
  };
  if (serving) {
    // This asks to trust a local certificate, so only serving to Excel may reach it.
    const options = await require("office-addin-dev-certs").getHttpsServerOptions();
    const headers = { "Access-Control-Allow-Origin": "*" };
    const server = { type: "https", options };
    // Excel on the web asks for the icons cross-site, which is otherwise refused.
    const allowedHosts = ["localhost"];
    return {
      ...site,
      devServer: { host: "localhost", port: 3000, allowedHosts, server, headers, hot: false, static: false },
    };
  }

  const node = {
    ...common,
    name: "node",
    target: "node20",
    entry: {
      // Node's `import` finds the names in this form of CommonJS, so one file serves it and `require`.
      index: { import: "./src/index.ts", library: { type: "commonjs-static" } },
      "node-worker": "./src/jobs/node-worker.ts",
    },
    output: { path: path.resolve(dist, "node"), clean: true },
    node: { __dirname: false },
    optimization: { minimize: false },
    plugins: [notices],
  };

  const command = {
    ...node,
    name: "command",
    entry: { "cgmy-xva": "./src/cli/index.ts" },
    output: { path: path.resolve(dist, "command"), clean: true },
    plugins: [new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true }), notices],
  };
  return [site, node, command];
};
