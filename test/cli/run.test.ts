import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import Papa from "papaparse";
import { version } from "../../package.json";
import { ProgressLine } from "../../src/cli/progress";
import { runCommand } from "../../src/cli/run";
import { CATALOG } from "../../src/formulas";
import { TASKS } from "../../src/formulas/tasks";
import { parseFormula } from "../../src/help/formula-text";
import { callerOn } from "../../src/jobs/caller";
import { inlineExecutor } from "../../src/jobs/executor";
import { sharingExecutor } from "../../src/jobs/sharing";
import { stagedExecutor } from "../../src/jobs/staged";
import { useFakeClock } from "../jobs/fakes";
import { ROOT } from "../support/browser";
import { assertClose } from "../support/reference";

const execute = sharingExecutor(stagedExecutor(TASKS, inlineExecutor(TASKS)));
const desk = (name: string) => path.join(ROOT, "examples/desk", `${name}.csv`);

describe("cgmy-xva run", () => {
  let [folder, files, said] = ["", 0, ""];
  before(() => (folder = mkdtempSync(path.join(tmpdir(), "run-"))));
  after(() => rmSync(folder, { recursive: true }));

  const run = (...words: string[]) => {
    said = "";
    return runCommand(words, {
      executor: () => execute,
      stderr: { write: (text) => (said += text) },
    });
  };
  const file = (content: string | Buffer) => {
    writeFileSync(path.join(folder, `${++files}.csv`), content);
    return `@${path.join(folder, `${files}.csv`)}`;
  };
  const PROFILE = "Time,DiscountedEE\n0,10\n1,10\n";
  /** A constant exposure loses LGD times the chance of default. */
  const flatCva = (spread: number) => -10 * 0.6 * (1 - Math.exp(-spread / 0.6));

  for (const { name, example } of CATALOG) {
    it(`gives ${name}'s example from files, to the last digit`, async () => {
      const { args } = parseFormula(example);
      const words = args.map((arg) => (Array.isArray(arg) ? file(Papa.unparse(arg)) : String(arg ?? "")));
      const expected = await callerOn(execute)(name, ...args);
      const printed = Papa.parse((await run(name.toLowerCase(), ...words)).trimEnd(), { delimiter: "," }).data;
      const rows = Array.isArray(expected) ? expected : [[expected]];
      assert.deepEqual(
        printed,
        rows.map((row) => row.map(String)),
      );
    });
  }

  it("reads a file however it was saved", async () => {
    const text = readFileSync(desk("trades"), "utf8").replaceAll("Alder", "Société").replace("185", "185.5");
    const european = text.replaceAll(",", ";").replace(".", ",");
    const read = (content: string | Buffer) => run("CGMY.READ.TRADES", file(content), `@${desk("options")}`);
    const clean = await read(text);
    assert.match(clean, /Société Bank[^]*,185\.5,/);
    for (const content of [
      `\ufeff${text.replaceAll("\n", "\r\n")}\x1a`,
      Buffer.from(`\ufeff${text.replaceAll(",", "\t")}`, "utf16le"),
      Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
      Buffer.from(european, "latin1"),
      `sep=;\n${european}`,
      text.replace(/[^,\n]+/g, '"$&"').replaceAll("\n", "\r"),
    ])
      assert.equal(await read(content), clean);
  });

  it("keeps each entry of an array constant in its column", async () => {
    const read = (row: string) =>
      run("CGMY.READ.TRADES", `{"Name","Notes","Type","Strike","Expiry","Exercises","Quantity"; ${row}}`);
    const clean = await read('"a, b; c","","put",90,1,1,5');
    assert.match(clean, /"a, b; c"/);
    assert.equal(await read(' "a, b; c" ,, "put", 90,1,1,5'), clean);
    await assert.rejects(read('"a",,put,90,1,1,5'), /put is not a constant/);
  });

  it("takes negative numbers, array constants, one-line files and skipped arguments", async () => {
    const price = (model: string) => run("CGMY.EUROPEAN.PRICE", "put", "40", "50", "1", "-0.01", "", model, "");
    const expected = await callerOn(execute)("CGMY.EUROPEAN.PRICE", "put", 40, 50, 1, -0.01, 0, [[1, 25, 26, 1.5]]);
    for (const model of ["{1,25,26,1.5}", file("1;25;26;1,5"), file("1\n25\n26\n1.5"), file("C=1; G=25; M=26; Y=1.5")])
      assert.equal(await price(model), `${expected}\n`);
  });

  it("takes settings, which arguments outrank, and reads its own output", async () => {
    for (const settings of ["spread=200bp; lgd=60%", file("Setting,Value\nspread,2%\nlgd,0.6")]) {
      assertClose(Number(await run("XVA.CVA", file(PROFILE), "--settings", settings)), flatCva(0.02), 1e-14);
      assertClose(Number(await run(`--settings=${settings}`, "XVA.CVA", file(PROFILE), "1%")), flatCva(0.01), 1e-14);
    }
    const profile = await run(..."CGMY.BERMUDAN.EE put 40 50 1 50 5% 0 {1,25,26,1.5}".split(" "));
    assertClose(Number(await run("XVA.CVA", file(profile), "100bp", "60%")), -0.113814, 1e-6);
  });

  it("guards users' text against being read as a formula, and leaves numbers alone", async () => {
    const names = ["=1+1", "+A1", "-A1", "@SUM(A1)", "a,b"];
    const rows = names.map((name) => `"${name}",put,95,1,1,-2`);
    const printed = await run(
      "CGMY.READ.TRADES",
      file(`Name,Type,Strike,Expiry,Exercises,Quantity\n${rows.join("\n")}`),
    );
    const trades = Papa.parse<string[]>(printed).data.slice(1, 6);
    assert.deepEqual(
      trades.map((row) => [row[0], row[5]]),
      ["'=1+1", "'+A1", "'-A1", "'@SUM(A1)", "a,b"].map((name) => [name, "-2"]),
    );
  });

  it("gives JSON with the version, the settings and a hash that follows the inputs", async () => {
    const json = async (...words: string[]) => JSON.parse(await run("XVA.CVA", "--json", ...words));
    const first = await json(file(PROFILE), "1%", "--settings", "lgd=60%");
    assertClose(first.result, flatCva(0.01), 1e-14);
    assert.deepEqual([first.function, first.version, first.settings.lgd], ["XVA.CVA", version, 0.6]);
    assert.equal(
      (await json(file(PROFILE.replaceAll(",", "\t")), "1%", "--settings", "lgd=60%")).inputHash,
      first.inputHash,
    );
    assert.notEqual((await json(file(PROFILE), "1%", "--settings", "lgd=50%")).inputHash, first.inputHash);
    assert.notEqual((await json(file(`${PROFILE}2,5`), "1%", "--settings", "lgd=60%")).inputHash, first.inputHash);
  });

  it("sends CHECK's warnings to standard error, and gives CHECK's hash", async () => {
    const trades = readFileSync(desk("trades"), "utf8");
    const rest = [`@${desk("underlyings")}`, `@${desk("counterparties")}`, "4%", "0.5", `@${desk("options")}`];
    const twice = file(`${trades}${trades.split("\n")[1]}`);
    const { warnings, inputHash, result } = JSON.parse(
      await run("CGMY.PORTFOLIO.SACCR", twice, ...rest, "--json", "--quiet"),
    );
    assert.match(said, /^Warning: Trade, T1: /m);
    assert.equal(said, warnings.map((warning: string) => `Warning: ${warning}\n`).join(""));
    assert.equal(result.at(-1)[0], "Total");
    assert.ok((await run("CGMY.PORTFOLIO.CHECK", twice, ...rest)).includes(inputHash));
    assert.equal(said, "");
    await assert.rejects(
      run("CGMY.PORTFOLIO.XVA", file(trades.replace("5550", "high")), ...rest),
      /row 2 \(T1\): Strike/,
    );
    assert.equal(said, "");
  });

  it("refuses bad input by its cause", async () => {
    const profile = file(PROFILE);
    for (const [words, message] of [
      [[], /needs a function/],
      [["XVA.CVAA", profile], /nearest is XVA\.CVA\./],
      [["XVA.CVA"], /profile is missing: XVA\.CVA\(profile, \[spread\]/],
      [["XVA.CVA", profile, "1Y:1%", "5Y:2%", "60%", "rule=end"], /5 arguments, which is too many/],
      [["XVA.CVA", profile, "--jsno"], /no flag --jsno/],
      [["XVA.CVA", profile, "--settings"], /needs a value/],
      [["XVA.CVA", profile, "--workers", "0"], /--workers is "0"/],
      [["XVA.EEPE", profile, "--settings", "sprad=1%"], /unknown key "sprad"/],
      [["XVA.CVA", "profile.csv"], /write @profile\.csv/],
      [["XVA.CVA", `${profile}x`], /csvx cannot be read: there is no such file/],
      [["XVA.CVA", `@${folder}`], /it is a folder/],
      [["XVA.CVA", file("\n")], /is empty/],
      [["XVA.CVA", file("PK\x03\x04")], /Save the sheet as CSV/],
      [["XVA.CVA", profile, "150", "60%"], /spread 150 is ambiguous/],
      [["XVA.CDS", "100bp", file("1Y,4%\n2Y,5%")], /rate must be one value.*CGMY\.CURVE/],
    ] as const)
      await assert.rejects(run(...words), message);
  });
});

describe("the command's progress", () => {
  const clock = useFakeClock();

  it("rewrites one line on a terminal, and adds few lines to a log", () => {
    const shown = (isTTY: boolean) => {
      const texts: string[] = [];
      const line = new ProgressLine({ isTTY, write: (text) => texts.push(text) });
      for (let second = 1; second < 12; second++) {
        clock.skip(1000);
        line.show({ fraction: second / 20, secondsLeft: 20 - second });
      }
      line.clear();
      return texts;
    };
    assert.deepEqual(shown(false), ["25% done, about 15 s left\n", "50% done, about 10 s left\n"]);
    assert.deepEqual(shown(true).slice(-2), ["\r\x1b[K55% done, about 9 s left", "\r\x1b[K"]);
  });
});
