import assert from "node:assert/strict";
import { cgmy } from "../../../src/engine/model/model";
import { transpose } from "../../../src/formulas/cells/cells";
import { readModel } from "../../../src/formulas/arguments/model";
import { checkOption, readOption, type OptionKey } from "../../../src/formulas/arguments/option-table";
import { Options } from "../../../src/formulas/arguments/options";
import { grid, refusal } from "../harness";

describe("models", () => {
  it("reads each layout alike", () => {
    const ranges = [
      "1|25|26|1.5",
      "1|25|26|1,5|0||",
      "My model / 1 / 25 / 26 / 1.5 / 0",
      "C|G|M|Y / 1|25|26|1.5",
      "CGMY fit||| / ||| / y:|m:| c |G= / 1.5|26|1|25 / 0|0|0|0",
      "Parameter|Value|Note / C|1|scale / G|25| / M|26| / Y|1.5| / sigma|| / RMSE|2.7| / Status|converged: 12 steps|",
      "|Cdown|1 / |C up|1 / |G|25 / |M|26 / |Y|1.5 / 0|0|0",
      "C=1 / G=25 / M=26 / Y=1.5",
      "C|0|1 / G|0|25 / M|0|26 / Y|0|1.5",
    ].map(grid);
    const texts = [
      "C=1; G=25; M=26; Y=1.5",
      "c=1,g=25,m=26,y=1.5",
      "Y = 1,5, M = 26, G = 25, C = 1;",
      "C: 1 G: 25 M: 26 Y: 1.5",
      "C=1\nG=25\r\nM=26\u00a0Y=1,500",
      '{"C": 1, "G": 25, "M": 26, "Y": 1.5}',
      "{1,25,26,1.5}",
      "1; 25; 26; 1,5",
      "1 25 26 1.5",
    ];
    for (const value of [...ranges, ...ranges.map(transpose), ...texts]) {
      assert.deepEqual(readModel(value), cgmy(1, 25, 26, 1.5), JSON.stringify(value));
    }
  });

  it("tells a Y or C of 0 from a blank", () => {
    assert.deepEqual(readModel([[1, 25, 26, 0, 0, 0]]), cgmy(1, 25, 26, 0));
    assert.deepEqual(readModel("C=0; G=5; M=5; Y=0; sigma=20%"), cgmy(0, 5, 5, 0, 0.2));
  });

  it("names the parameter at fault", () => {
    const faults: [unknown, RegExp][] = [
      [[[-1, 25, 26, 1.5]], /model C must be .*; got -1/],
      [[[1, 0, 26, 1.5]], /model G must be/],
      [[[1, 1e-300, 26, 1.5]], /model G must be/],
      [[[1e300, 25, 26, 1.5]], /model C must be/],
      [[[1, 25, 1, 1.5]], /model M must be above 1/],
      [[[1, 25, 26, 2]], /model Y must be at least 0 and below 2 .*; got 2/],
      [[[0, 25, 26, 1]], /model C must be above 0 unless sigma/],
      [[[1, 25, null, 1.5]], /four numbers.*got 3 values/],
      [[[1, 1, 25, 26, 1.5]], /four numbers.*got 5 values/],
      ["C=1; G=25; Y=1.5", /model has no M/],
      ["C=1; C=2; G=25; M=26; Y=1.5", /gives C twice/],
      ["C=1; Cup=2; G=25; M=26; Y=1.5", /either C, or Cdown and Cup/],
      ["C=1; G=25; M=26; Y=1.5; nu=2", /model label .* "nu"/],
      [grid("C|1 / G|25 / M|26 / Y|1.5 / sigam|0.2"), /model label .* "sigam"/],
      ["C=1; G=25; M=26; Y=1.5; sigma=20", /model sigma "20" is ambiguous/],
      [null, /model must be .* a blank/],
    ];
    for (const [value, message] of faults) assert.throws(() => readModel(value), refusal(message));
  });
});

describe("spreads", () => {
  const spread = (value: unknown) => (readOption("spread", value, undefined, () => 44722) as any).curve;

  it("reads a flat spread", () => {
    for (const value of [
      0.01,
      "0,01",
      "1%",
      "1 %",
      "100bp",
      "100 BPS",
      [["100\u00a0bp"], [0]],
      [["Spread (bp)", 100]],
    ]) {
      assert.deepEqual(spread(value), { times: [0], spreads: [0.01] }, JSON.stringify(value));
    }
  });

  it("reads a curve in each layout alike", () => {
    const ranges = [
      "1|0.008 / 5|0.014",
      "1Y:80bp / 5Y:140bp",
      "1Y:|80bp / 5Y:|140bp",
      "Tenor|bp / 1|80 / 5|140",
      "5Y|140bp / 12m|80 bps",
      "5|1,4 % / | / 1|0,8 % / 0|0 / |",
      "ACME senior|0 / Term|Quote / 1Y|0.008 / 5Y|0.014",
      "Source|Spread (bp)|Tenor / desk|80|1Y / desk|140|5Y",
      "Maturity (months)|Spread, % / 12|0.8 / 60|1.4",
      "2023-06-10|80bp| / 5Y|140bp|",
    ].map(grid);
    const texts = ["1Y:80bp 5Y:140bp", "5y = 140 bps, 1y = 80 bps", "1Y:0,8%,5Y:1,4%", "1 year: 0,8 %; 5 years: 1,4 %"];
    for (const value of [...ranges, ...ranges.map(transpose), ...texts, "1Y 80bp 5Y 140bp", "1:0.008 5:0.014"]) {
      assert.deepEqual(spread(value), { times: [1, 5], spreads: [0.008, 0.014] }, JSON.stringify(value));
    }
  });

  it("refuses a curve whose survival would rise, naming the pillar", () => {
    assert.match(checkOption("spread", "1Y:800bp 2Y:550bp 3Y:400bp 5Y:250bp 7Y:100bp")!, /spread .* 7Y pillar/);
    assert.equal(checkOption("spread", "1Y:750bp 2Y:650bp 3Y:550bp 5Y:500bp 7Y:450bp"), undefined);
    assert.equal(checkOption("fundingSpread", "1Y:80bp 5Y:-5bp"), undefined);
  });

  it("refuses what is ambiguous or unsound", () => {
    const faults: [unknown, RegExp][] = [
      [100, /^spread 100 is ambiguous.*"100bp"/],
      [1, /^spread 1 is ambiguous/],
      ["-10bp", /^spread must be/],
      ["wide", /^spread must be/],
      ["1Y:80bp 5Y", /^spread at 1Y must be .*"80bp 5Y"/],
      ["1Y:80 5Y:140", /^spread at 1Y "80" is ambiguous/],
      [grid("1Y|80bp / 3Y|100 / 5Y|140bp"), /^spread row 2: spread 100 is ambiguous/],
      [grid("1Y|80bp / 3Y| / 5Y|140bp"), /^spread row 2: spread must be .* blank/],
      [grid("1Y|80bp / 12M|90bp / 5Y|140bp"), /^spread row 2: tenor "12M" comes twice/],
      [grid("0.5|0.008 / 0.5|0.01"), /^spread row 2: tenor 0.5 comes twice/],
      [grid("0.01 / 0.02"), /^spread must be/],
      [grid("80bp / 90bp / 100bp"), /^spread must be/],
    ];
    for (const [value, message] of faults) assert.throws(() => spread(value), refusal(message), JSON.stringify(value));
  });
});

describe("options", () => {
  const valuesOf = (options: Options, ...keys: OptionKey[]) => keys.map((key) => options.get(key));

  it("reads text and ranges alike", () => {
    const ranges = [
      "Option|Choice / method|MC-FF / paths|100000 / fundingSpread|50bp / levels|99% 5%",
      "Settings|| / Setting|Value|Meaning / Method:|mc ff|how / PATHS|100,000| / Funding spread (bp)|50| / PFE levels|0.99|0.05 / 0|0|0",
      "method=MC-FF / paths=1e5; levels=99%,5% /  / funding_spread=0.5%",
      "version|1 / method|MC–FF / terms|0 / threshold| / paths|100k / fundingSpread|0.005 / levels|0,99; 0,05",
    ].map(grid);
    const texts = [
      "method=MC-FF; paths=100000; fundingSpread=50bp; levels=99% 5%",
      "METHOD = mc-ff, Paths = 100,000, Funding Spread = 50 bps, levels = 99 %, 5 %,",
      "levels: 0,99 0,05 method: MCFF paths: 100 000 funding spread: 0,5 %",
      "method=MC-FF,paths=100.000,levels=0.99,0.05,fundingSpread=50bp",
      "method='MC-FF'\npaths=1E5\nfunding-spread=50bp\nlevels=99%/5%",
    ];
    for (const value of [...ranges, ...ranges.map(transpose), ...texts]) {
      assert.deepEqual(
        valuesOf(Options.read(value, []), "method", "paths", "fundingSpread", "levels", "terms", "threshold"),
        ["MC-FF", 1e5, { times: [0], spreads: [0.005] }, [0.99, 0.05], undefined, undefined],
        JSON.stringify(value),
      );
    }
  });

  it("reads a lone key across or down", () => {
    for (const text of ["method|FPDE", "method / FPDE", "method| / FPDE|", "method|0 / FPDE|0"]) {
      assert.equal(Options.read(grid(text), []).get("method"), "FPDE", text);
    }
  });

  it("keeps a value's own commas, colons and spaces", () => {
    const text =
      "spread=1 year: 80bp, 5Y=140bp, valuationDate=Friday, July 15, 2022 16:00, marginPeriod=14 days lgd=0,6";
    assert.deepEqual(valuesOf(Options.read(text, []), "spread", "valuationDate", "marginPeriod", "lgd"), [
      { kind: "spread", curve: { times: [1, 5], spreads: [0.008, 0.014] } },
      44757,
      14 / 365,
      0.6,
    ]);
  });

  it("takes the argument, else options, else the settings, else the default", () => {
    const settings = grid("lgd|0.3 / seed|7 / paths|500 / threshold|10");
    const options = Options.read("lgd=40%; seed=8; threshold=none", settings);
    assert.deepEqual(valuesOf(options, "lgd", "seed", "paths", "points", "threshold"), [0.4, 8, 500, 12, undefined]);
    assert.equal(options.withArguments({ lgd: 0.5 }).get("lgd"), 0.5);
    assert.equal(options.withArguments({ lgd: null }).get("lgd"), 0.4);
    assert.equal(options.own("paths"), undefined);
    assert.throws(() => options.withArguments({ lgd: 0 }).get("lgd"), refusal(/^lgd must be above 0.*blank/));
    assert.throws(() => options.require("spread"), refusal(/^spread .* pass it, or set it in the task pane/));
  });

  it("faults a garbled value only when it is used, and says where it stands", () => {
    const options = Options.read(null, grid("paths|lots / lgd|#REF! / seed|3"));
    assert.equal(options.get("seed"), 3);
    assert.throws(() => options.get("paths"), refusal(/^paths in the workbook's settings must be .*"lots"/));
    assert.throws(() => options.get("lgd"), refusal(/^lgd in the workbook's settings .*#REF!/));
  });

  it("refuses unknown keys, stray words and contradictions", () => {
    const faults: [unknown, RegExp][] = [
      ["date=2026-12-18", /the nearest is valuationDate/],
      ["notional=100m", /"notional"; the help page lists/],
      ["pathz=10", /unknown key "pathz"; the nearest is paths/],
      ["method=COS; fundng spread=1%", /the nearest is fundingSpread/],
      [grid("seed|1 / threshhold|0"), /the nearest is threshold/],
      [grid("metod|FPDE"), /the nearest is method/],
      ["FPDE", /key=value/],
      [grid("FPDE / "), /key=value/],
      [grid("seed|1 / colour=red|"), /unknown key "colour"/],
      ["paths=100; MC-FF", /key=value.*"MC-FF"/],
      ["paths=100, seed 5", /key=value/],
      [10000, /key and value/],
      ["#REF!", /#REF!/],
      ["seed=1; seed=2", /seed twice/],
    ];
    for (const [value, message] of faults) {
      assert.throws(() => Options.read(value, []).get("seed"), refusal(message), JSON.stringify(value));
    }
  });

  it("checks each value against its range", () => {
    const faults = {
      method: "PDE",
      paths: 1e8 + 1,
      seed: 1.5,
      sampler: "sobol",
      tolerance: 0,
      levels: "97.5 2.5",
      points: 2001,
      rule: "mid",
      quantity: -1,
      valuationDate: "03/04/2027",
      lgd: 60,
      costOfCapital: 10,
      threshold: -1,
      minimumTransfer: "250.000",
      marginPeriod: 0.04,
      riskWeight: 100,
      cvaRiskWeight: 5,
    };
    for (const [key, value] of Object.entries(faults)) {
      assert.match(checkOption(key as OptionKey, value) ?? "accepted", new RegExp(`^${key} `));
    }
    for (const value of [10, "10", "10d", "10 days"]) assert.equal(readOption("marginPeriod", value), 10 / 365);
    for (const value of ["10BD", "10 business days", "10 Bus days"])
      assert.equal(readOption("marginPeriod", value), 10 / 252);
    assert.equal(Options.read([["Margin period (business days)", 10]], []).get("marginPeriod"), 10 / 252);
    for (const value of ["never", "Infinite", "∞"]) assert.equal(readOption("postThreshold", value), "never");
    for (const value of [true, 1, "Yes", "TRUE"]) assert.equal(readOption("firstToDefault", value), true);
    assert.equal(Options.read(null, [["detail", "full"]]).get("detail"), "standard");
    for (const value of ["250,000", "250k", "$0.25m"]) assert.equal(readOption("threshold", value), 250_000);
  });
});
