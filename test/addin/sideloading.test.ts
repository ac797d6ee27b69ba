import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import webpack from "webpack";
import DevServer from "webpack-dev-server";
import { ROOT } from "../support/browser";

const load = createRequire(`${ROOT}/`);

describe("the sideloading command", () => {
  // It goes no further than its help, since a real start needs Excel and changes the machine's trust store.
  it("loads, although peer dependencies are not installed", () => {
    assert.match(
      execSync("npm run start:excel -- --help", { cwd: ROOT, encoding: "utf8" }),
      /Usage: office-addin-debugging start/,
    );
  });

  it("is promised no Node that its tools refuse", () => {
    // They load ES modules through `require`, which Node allows from 20.19 and 22.12.
    assert.equal(load("./package.json").engines.node, "^20.19.0 || >=22.12.0");
  });

  it("serves the icons that Excel on the web asks for from another site", async () => {
    // The real call would ask to trust a certificate, so the server is started without one, and with nothing to build.
    const certificates = require.resolve("office-addin-dev-certs");
    require.cache[certificates] = { loaded: true, exports: { getHttpsServerOptions: async () => ({}) } } as never;
    const { devServer } = await load("./webpack.config.js")({ WEBPACK_SERVE: true });
    delete require.cache[certificates];
    const compiler = webpack({ mode: "none", entry: {}, stats: "none", infrastructureLogging: { level: "none" } })!;
    const server = new DevServer(
      { ...devServer, server: "http", port: 0, client: false, static: `${ROOT}/assets` },
      compiler,
    );
    await server.start();
    try {
      const { port } = server.server!.address() as AddressInfo;
      const headers = { "Sec-Fetch-Mode": "no-cors", "Sec-Fetch-Site": "cross-site" };
      const [response] = await once(
        get({ host: "localhost", port, path: "/icon-32.png", headers, agent: false }),
        "response",
      );
      assert.equal(response.resume().statusCode, 200);
    } finally {
      await server.stop();
    }
  });
});
