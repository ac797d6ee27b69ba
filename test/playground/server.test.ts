import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { request, type RequestOptions } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { text } from "node:stream/consumers";
import { playgroundCommand } from "../../src/playground/command";
import { servePlayground, type Playground } from "../../src/playground/server";

describe("the playground's server", () => {
  let folder: string;
  let directory: string;
  let server: Playground;

  /** Unlike fetch, this sends the path as it is written. */
  const ask = (target: string, options: RequestOptions = {}) =>
    new Promise<[number | undefined, string]>((resolve, reject) => {
      request(server.url, { ...options, path: target }, async (response) =>
        resolve([response.statusCode, await text(response)]),
      )
        .on("error", reject)
        .end();
    });

  before(async () => {
    folder = mkdtempSync(path.join(tmpdir(), "server-"));
    directory = path.join(folder, "site");
    mkdirSync(directory);
    writeFileSync(path.join(directory, "index.html"), "page");
    writeFileSync(path.join(directory, "page.js"), "script");
    writeFileSync(path.join(folder, "beside.js"), "not ours");
    if (process.platform !== "win32") symlinkSync(path.join(folder, "beside.js"), path.join(directory, "link.js"));
    server = await servePlayground({ directory, port: 0 });
  });

  after(async () => {
    await server.close();
    rmSync(folder, { recursive: true });
  });

  it("serves its own files on loopback, under a policy that allows no other host", async () => {
    assert.match(server.url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
    assert.deepEqual(await ask("/"), [200, "page"]);
    assert.deepEqual(await ask("/page.js?v=2"), [200, "script"]);
    assert.match((await fetch(server.url)).headers.get("Content-Security-Policy")!, /^default-src 'self';/);
  });

  it("serves nothing else", async () => {
    const beside = ["/../beside.js", "/%2e%2e/beside.js", "/..%2fbeside.js", "/..\\beside.js", "/link.js"];
    for (const target of [...beside, `/${encodeURI(folder)}/beside.js`, "/%", "/page.js%00", "/missing.js"]) {
      assert.deepEqual(await ask(target), [404, ""], target);
    }
    assert.deepEqual(await ask("/page.js", { method: "PUT" }), [405, ""]);
    assert.deepEqual(await ask("/", { headers: { Host: "other.invalid" } }), [403, ""]);
  });

  it("says why it cannot start", async () => {
    const port = Number(new URL(server.url).port);
    await assert.rejects(servePlayground({ directory, port }), new RegExp(`Port ${port} is in use`));
    await assert.rejects(servePlayground({ directory: folder, port: 0 }), /not built/);
    await assert.rejects(playgroundCommand(directory, ["--port", "eighty"]), /The port is "eighty"/);
  });
});
