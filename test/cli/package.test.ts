import assert from "node:assert/strict";
import { execFileSync, execSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { bin } from "../../package.json";
import { EXPORTS } from "../functions/released";
import { ROOT } from "../support/browser";
import { assertClose } from "../support/reference";

const PUT = `"put", 40, 50, 1, 50, 0.05, 0, [[1, 25, 26, 1.5]]`;

describe("the package, installed outside the checkout", () => {
  let folder: string;
  let command: string;
  const shell = (line: string, cwd = folder) => execSync(line, { cwd, encoding: "utf8", stdio: "pipe" });
  /** It returns only once Node has exited by itself. */
  const node = (...args: string[]) =>
    execFileSync(process.execPath, args, { cwd: folder, encoding: "utf8", timeout: 50_000 });

  before(() => {
    folder = mkdtempSync(path.join(tmpdir(), "cgmy-xva-"));
    command = path.join(folder, "node_modules/cgmy-xva", bin["cgmy-xva"]);
    shell(`npm pack --ignore-scripts --pack-destination "${folder}"`, ROOT);
    const [tarball] = readdirSync(folder);
    writeFileSync(path.join(folder, "package.json"), "{}");
    shell(`npm install --offline --no-audit --no-fund ./${tarball}`);
  });
  after(() => rmSync(folder, { recursive: true }));

  it("exports the released names", () => {
    assert.deepEqual(
      node("-p", 'Object.keys(require("cgmy-xva")).sort().join()').trim().split(","),
      [...EXPORTS].sort(),
    );
  });

  it("prices through require and through import", () => {
    const price = `call("CGMY.BERMUDAN.PRICE", ${PUT}).then(console.log)`;
    assertClose(Number(node("-e", `const { call } = require("cgmy-xva"); ${price}`)), 18.70939042035, 50e-8, "require");
    const imported = node("--input-type=module", "-e", `import { call } from "cgmy-xva"; ${price}`);
    assertClose(Number(imported), 18.70939042035, 50e-8, "import");
  });

  it("gives the same digits on no, one and three threads, and lets Node exit", () => {
    const script = `import { createCall } from "cgmy-xva";
      let threads = 0;
      process.on("worker", () => threads++);
      for (const workers of [0, 1, 3]) {
        const table = await createCall({ workers })("CGMY.BERMUDAN.EXPOSURE", ${PUT}, "method=MC-COS; paths=1000000");
        console.log(JSON.stringify({ threads, table }));
      }`;
    const [none, one, three] = node("--input-type=module", "-e", script)
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    assert.deepEqual([none.threads, one.threads, three.threads > 2], [0, 1, true]);
    assert.deepEqual([one.table, three.table], [none.table, none.table]);
  });

  it("rejects with the cell's message, as an error that the package exports", () => {
    const script = `const { call, InvalidInput } = require("cgmy-xva");
      call("CGMY.MODEL", 1, 25, 26, 2).catch((error) => console.log(error instanceof InvalidInput, error.message))`;
    assert.match(node("-e", script), /^true .*Y/);
  });

  it("has types that check in a strict project, and for a program written against each release", () => {
    const source = `import { call, cgmy, type Result } from "cgmy-xva";
      export const price: Promise<Result> = call("CGMY.BERMUDAN.PRICE", ${PUT});
      // @ts-expect-error
      cgmy("1", 25, 26, 1.5);`;
    for (const file of ["use.mts", "use.cts"]) writeFileSync(path.join(folder, file), source);
    for (const name of ["program", "second-program"])
      copyFileSync(path.join(__dirname, `../release/${name}.ts`), path.join(folder, `${name}.mts`));
    const flags =
      "--noEmit --strict --module node16 --target es2022 --lib es2022 use.mts use.cts program.mts second-program.mts";
    assert.equal(node(require.resolve("typescript/bin/tsc"), ...flags.split(" ")), "");
  });

  it("writes a site from its command", () => {
    assert.match(shell("npx --offline cgmy-xva site https://desk.example/xva"), /https:\/\/desk\.example\/xva\//);
    assert.ok(existsSync(path.join(folder, "cgmy-xva-site/help/xva-cva.html")));
  });

  it("prices its made-up desk by the README's command, with the same digits on one thread", () => {
    const [line] = /^cd examples.*$/m.exec(readFileSync(path.join(ROOT, "README.md"), "utf8"))!;
    const printed = shell(line, path.join(folder, "node_modules/cgmy-xva"));
    assert.match(printed, /^Counterparty,Value,CVA,.*\n(.*\n){4}Total,\d+\.\d{6,},-\d.*\n$/);
    assert.equal(shell(`${line} --workers 1`, path.join(folder, "node_modules/cgmy-xva")), printed);
  });

  it("carries the licences of the libraries in each bundle", () => {
    for (const [bundle, library, words] of [
      ["node", "@stdlib/math-base-special-gamma", "Apache License"],
      ["site", "react", "Copyright (c) Meta Platforms"],
      ["playground", "@univerjs/core", "Apache License"],
    ]) {
      const text = readFileSync(path.join(command, "../..", bundle, "THIRD-PARTY-NOTICES.txt"), "utf8");
      assert.ok(text.includes(`\n${library} `) && text.includes(words), bundle);
      assert.doesNotMatch(text, /^\S+ \d\S* \(.*GPL.*\)$/m);
    }
  });

  it("explains a mistake on the command line", () => {
    for (const [args, expected] of [
      ["serve", /no command "serve".*Usage/s],
      ["run XVA.CVA {0,10;1,10} 150 60%", /spread 150 is ambiguous/],
      ["site", /one address/],
      ["site http://desk.example", /HTTPS/],
      ["playground --port eighty", /port is "eighty"/],
    ] as const) {
      const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...args.split(" ")], {
        cwd: folder,
        encoding: "utf8",
      });
      assert.deepEqual([status, stdout], [1, ""]);
      assert.match(stderr, expected);
    }
  });

  it("serves the playground from its command", async () => {
    const server = spawn(process.execPath, [command, "playground", "--port", "0"], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    const exited = once(server, "exit");
    try {
      const [printed] = await Promise.race([once(server.stdout, "data"), exited]);
      const [url] = /http:\/\/(127\.0\.0\.1|localhost):\d+\/?/.exec(String(printed))!;
      const [, script] = /<script[^>]* src="(.+?)"/.exec(await (await fetch(url)).text())!;
      const response = await fetch(new URL(script, url));
      assert.match(response.headers.get("content-type")!, /javascript/);
      await response.arrayBuffer();
    } finally {
      server.kill();
      await exited;
    }
  });
});
