import assert from "node:assert/strict";
import { dateOf } from "../../src/engine/market/calendar";
import { datedContract, standardMaturity } from "../../src/engine/market/cds-contract";
import { isoDate } from "../../src/formulas/cells/date";
import { assertAllClose, assertClose } from "../support/reference";
import { call, column, grid, Host, PUT, refusal, replaced, rows } from "./harness";

const QUOTES = grid("Tenor|CDS / 6M|40 / 1Y|50 / 3Y|80 / 5Y|110");
const DATED = "valuationDate=2026-01-15";

describe("a standard CDS", () => {
  it("rolls its maturity on 20 March and 20 September", () => {
    const ends = (month: number, day: number, years: number) =>
      isoDate(standardMaturity(dateOf(2026, month, day), years));
    assert.deepEqual(
      [ends(3, 19, 5), ends(3, 20, 5), ends(9, 19, 5), ends(9, 20, 5), ends(12, 31, 0.5)],
      ["2030-12-20", "2031-06-20", "2031-06-20", "2031-12-20", "2027-06-20"],
    );
  });

  it("accrues from the last premium date, moved off a weekend, to tomorrow", () => {
    // 20 December 2026 is a Sunday, so that premium is paid on the 21st.
    const days = (day: number) => Math.round(360 * datedContract(dateOf(2026, 12, day), dateOf(2027, 12, 20)).rebate);
    assert.deepEqual([days(18), days(19), days(20), days(21)], [89, 90, 0, 1]);
  });
});

describe("XVA.CDS", () => {
  it("gives the credit triangle on Act/360 where there is no interest and no calendar", async () => {
    const table = await call("XVA.CDS", "1Y:120bp 2.1Y:120bp 10Y:120bp", 0, 0.6);
    assertAllClose(column(table, "Hazard"), new Array(3).fill((0.02 * 365) / 360), 1e-13);
    assertAllClose(column(table, "Spread"), new Array(3).fill((0.012 * 365) / 360), 1e-13);
  });

  it("reprices a distressed curve's last quote by plain sums over hours", async () => {
    const table = await call("XVA.CDS", "1Y:3000bp 2Y:2400bp 3Y:2100bp", 0.05, 0.75);
    const hazards = column(table, "Hazard");
    const step = 1 / 8000;
    let [alive, protection, annuity] = [1, 0, 0];
    for (let tick = 0; tick < 3 / step; tick++) {
      const [time, lost] = [(tick + 0.5) * step, -alive * Math.expm1(-hazards[Math.floor(tick * step)] * step)];
      protection += 0.75 * lost * Math.exp(-0.05 * time);
      alive -= lost;
      annuity += lost * (time % 0.25) * Math.exp(-0.05 * time);
      if ((tick + 1) % 2000 === 0) annuity += 0.25 * alive * Math.exp(-0.05 * (tick + 1) * step);
    }
    assertClose(protection / ((annuity * 365) / 360), 0.21, 1e-8);
  });

  it("passes on its survival, with the last hazard going on", async () => {
    const table = await call("XVA.CDS", QUOTES, 0.04, 0.6, DATED);
    const [times, alive, hazards] = ["Time", "Survival", "Hazard"].map((header) => column(table, header));
    const passed = await call("XVA.PD", [[...times, times[3] + 20]], table, 0.6);
    assertAllClose(column(passed, "Survival"), [...alive, alive[3] * Math.exp(-20 * hazards[3])], 1e-12);
  });

  it("refuses a quote that no hazard explains, by its tenor", async () => {
    await assert.rejects(
      call("XVA.CDS", "1Y:500bp 3Y:100bp 5Y:200bp", 0.04, 0.6),
      refusal(/^quotes at 3Y needs a negative hazard.* at least 1\d\d\.\d+bp/),
    );
    await assert.rejects(
      call("XVA.CDS", "5Y:100bp 6Y:5000bp", 0.04, 0.6),
      refusal(/^quotes at 6Y is more than any hazard/),
    );
    await assert.rejects(
      call("XVA.CDS", grid("1Y|50 / 2026-12-20|60 / 2Y|70"), 0.04, 0.6, DATED),
      refusal(/end on the same day/),
    );
  });

  it("takes the recovery in its table over the workbook's, and refuses another in the call", async () => {
    const table = grid("Tenor|CDS|Recovery / 1Y|50|0.25 / 5Y|110|0.25");
    assert.deepEqual(
      await new Host([["lgd", 0.6]]).call("XVA.CDS", table, 0.04),
      await call("XVA.CDS", "1Y:50bp 5Y:110bp", 0.04, 0.75),
    );
    await assert.rejects(call("XVA.CDS", table, 0.04, 0.6), refusal(/Recovery.* means an LGD of 0.75/));
  });
});

describe("a spread curve headed CDS", () => {
  const host = new Host();
  const summary = async (spread: unknown, trade = PUT) =>
    rows(await host.call("CGMY.BERMUDAN.XVA", ...trade, spread, 0.6, 0.005, DATED));

  it("is stripped on the call's rate, on a ladder's, or on a profile's discount factors", async () => {
    const { CVA } = await summary(await call("XVA.CDS", QUOTES, 0.05, 0.6, DATED));
    assertClose((await summary(QUOTES)).CVA, CVA, 1e-12);
    assertClose(await call("XVA.CVA", await host.call("CGMY.BERMUDAN.EE", ...PUT), QUOTES, 0.6, DATED), CVA, 1e-8);
    const ladder = await host.call(
      "CGMY.BERMUDAN.WHATIF",
      ...replaced(PUT, 5, 0.2),
      "rate",
      0.05,
      QUOTES,
      0.6,
      0.005,
      DATED,
    );
    assertClose(column(ladder, "CVA")[0], CVA, 1e-8);
  });

  it("has a CS01 for each quote, in its par spread", async () => {
    const greeks = rows(await host.call("CGMY.BERMUDAN.XVA.GREEKS", ...PUT, QUOTES, 0.6, 0.005, DATED));
    assert.deepEqual(Object.keys(greeks).slice(-4), ["CS01 6M", "CS01 1Y", "CS01 3Y", "CS01 5Y"]);
    const wider = await summary(grid("Tenor|CDS / 6M|40 / 1Y|51 / 3Y|80 / 5Y|110"));
    assertClose(greeks["CS01 1Y"], wider.XVA - (await summary(QUOTES)).XVA, 1e-8);
  });
});

describe("recovery", () => {
  const survival = async (settings: unknown[][], lgd: unknown, options: unknown) =>
    column(await new Host(settings).call("XVA.PD", 1, 0.03, lgd, options), "Survival")[0];

  it("stands for the LGD, and the call outranks the settings in either spelling", async () => {
    assert.equal(await survival([["lgd", 0.6]], null, "recovery=70%"), Math.exp(-0.03 / 0.3));
    assert.equal(await survival([["recovery", 0.4]], 0.3, null), Math.exp(-0.03 / 0.3));
    assert.equal(await survival([], 0.3, "recovery=0.7"), Math.exp(-0.03 / 0.3));
  });

  it("is refused where it disagrees with the LGD beside it", async () => {
    await assert.rejects(survival([], 0.6, "recovery=25%"), refusal(/^lgd 0.6 and recovery 0.25 disagree/));
    await assert.rejects(survival(grid("lgd|0.6 / recovery|0.25"), null, null), refusal(/disagree/));
  });
});
