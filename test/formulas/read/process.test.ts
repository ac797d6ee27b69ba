import assert from "node:assert/strict";
import fc from "fast-check";
import { Unavailable } from "../../../src/engine/errors";
import { readProcess } from "../../../src/formulas/arguments/process";
import { transpose } from "../../../src/formulas/cells/cells";
import { markStopped } from "../../../src/formulas/running";
import { assertAllClose } from "../../support/reference";
import { call, grid } from "../harness";
import { reads, refuses } from "./spellings";

/** 18 December 2026 */
const TODAY = 46374;
const process = (value: unknown) => readProcess(value, { name: "model" }, () => TODAY);

describe("a model in pieces", () => {
  const first = { Cdown: 1, Cup: 1, G: 5, M: 10, Y: 0.5, sigma: 0 };
  const second = { Cdown: 2, Cup: 2, G: 6, M: 11, Y: -0.5, sigma: 0.1 };
  const table = grid(
    "Until|C|G|M|Y|sigma|RMSE|Status / 0.5|1|5|10|0.5||0.1|Converged / 2|2|6|11|-0.5|0.1|0.2|Converged",
  );

  it("reads tables and text alike", () => {
    reads(
      process,
      { models: [first, second], breaks: [0.5] },
      table,
      transpose(table),
      [["Fitted on Friday"], ...table, [0, 0, 0, 0, 0, 0, 0, 0]],
      table.map((row) => [row.join(",")]),
      grid("Y|M|G|C|Sigma|Expiry / 0.5|10|5|1|0|6M / -0.5|11|6|2|10%|"),
      "Until=0.5; C=1; G=5; M=10; Y=0.5 | Until=2; C=2; G=6; M=11; Y=-0.5; sigma=0.1",
      "c=1, g=5, m=10, y=0.5, until=6M|sigma=10%, c=2, g=6, m=11, y=-0.5|",
      [["Until=6M; C=1; G=5; M=10; Y=0,5"], ["Until=forever; C=2; G=6; M=11; Y=-0,5; sigma=0,1"]],
      "Until,C,G,M,Y,sigma | 0.5,1,5,10,0.5,0 | 2,2,6,11,-0.5,0.1",
      "Until C G M Y sigma | 2026-12-01 3 3 3 1 0 | 6M 1 5 10 0.5 0 | 2Y 2 6 11 -0.5 0.1",
    );
  });

  it("is one model where there is one piece, whatever stands beside it", () => {
    reads(
      process,
      { models: [first], breaks: [] },
      table.slice(0, 2),
      "Until=1; C=1; G=5; M=10; Y=0.5",
      "C=1|G=5|M=10|Y=0.5",
      "1|5|10|0.5",
      "C,G,M,Y\n1,5,10,0.5",
      grid("C|1|0.1 / G|5|0.2 / M|10|0.3 / Y|0.5|0.01"),
      grid("|C|G|M|Y / Fit|1|5|10|0.5 / Error|0.1|0.2|0.3|0.01"),
      grid("C|1 / G|5 / M|10 / Y|0.5 / RMSE|2.7 / Status|Converged"),
    );
  });

  it("is refused by its piece", () => {
    const piece = "C=1; G=5; M=10; Y=0.5";
    refuses(
      process,
      /piece 2\)? Until must be later than .* order/,
      [table[0], table[2], table[1]],
      `Until=1; ${piece} | Until=12M; ${piece}`,
    );
    refuses(process, /^model piece 1 Until must be the time/, `${piece} | ${piece}`);
    refuses(
      process,
      /^model has several sets .* no Until/,
      table.map((row) => row.slice(1, 5)),
    );
    refuses(
      process,
      /^model row 3 \(piece 2\) Y must be at least 0 unless .* sigma/,
      table.map((row) => row.slice(0, 5)),
    );
    const unended = [
      grid("Name|C|G|M|Y / a|1|5|5|0.5 / b|2|5|5|0.5"),
      grid("From|0|0.5 / C|1|2 / G|5|5 / M|5|5 / Y|0.5|0.5"),
    ];
    refuses(process, /no Until column/, ...unended);
    refuses(process, /^model piece 2 has no M/, `Until=1; ${piece} | C=1; G=5; Y=1`);
    refuses(process, /^model header must be/, grid("Until|C|G|M|Y|sigam / 1|1|5|10|0.5|0.1"));
    refuses(process, /^model Y must be at least 0 unless/, [[1, 5, 10, -0.5]]);
  });

  it("is read from CGMY.CALIBRATE.SURFACE's result", async () => {
    const quotes = grid("Strike|3M|1Y / 80|0.32|0.27 / 90|0.27|0.245 / 100|0.22|0.22 / 110|0.19|0.2 / 120|0.19|0.19");
    const fit = await call("CGMY.CALIBRATE.SURFACE", quotes, 100, 0.03, 0);
    assert.deepEqual(process(fit).breaks, [0.25]);
    const [vols] = await call(
      "CGMY.EUROPEAN.VOL",
      100,
      90,
      [["3M", "1Y"]],
      0.03,
      0,
      await call("CGMY.MODEL.TEXT", fit),
    );
    assertAllClose(vols, [0.27, 0.245], 0.004);
  });

  it("is not taken from a result that is running or was stopped", () => {
    const running = [["Until (running 37%)", ...table[0].slice(1)], ...table.slice(1)];
    assert.throws(() => process(running), new Unavailable("model is still running."));
    assert.equal(markStopped(running)[0][0], "Until (stopped at 37%)");
    assert.throws(() => process(markStopped(running)), /^Unavailable: model was stopped/);
  });

  it("comes back from CGMY.MODEL.TEXT to the last digit", async () => {
    const size = (min: number, max: number) =>
      fc.oneof(
        fc.double({ min, max, noNaN: true }),
        fc.integer({ min: Math.ceil(1000 * min), max: 1000 * max }).map((n) => n / 1000),
      );
    const row = fc.tuple(
      size(0.01, 9),
      size(0, 900),
      size(0, 900),
      size(1e-6, 900),
      size(1.001, 900),
      size(-5, 1.9),
      size(0.01, 4),
    );
    const property = fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 3 }), async (rows) => {
      const given = [
        ["Until", "Cdown", "Cup", "G", "M", "Y", "sigma"],
        ...rows.map(([until, ...rest], index) => [10 * index + until, ...rest]),
      ];
      assert.deepEqual(process(await call("CGMY.MODEL.TEXT", given)), process(given));
    });
    await fc.assert(property, { seed: 10, numRuns: 100 });
  });
});
