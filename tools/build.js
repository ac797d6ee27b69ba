// Runs the three builds side by side, since each keeps about one core busy.
const { spawn } = require("node:child_process");
const path = require("node:path");

require("./build-kernels.js");

const BUILDS = [
  [require.resolve("webpack/bin/webpack.js")],
  [require.resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json"],
  [require.resolve("tsx/cli"), "src/playground/build.ts"],
];

for (const args of BUILDS) {
  spawn(process.execPath, args, { cwd: path.join(__dirname, ".."), stdio: "inherit" }).on("close", (code) => {
    if (code !== 0) process.exitCode = 1;
  });
}
