import assert from "node:assert/strict";
import contracts from "../../fixtures/reference/contracts.json";
import simulated from "../../fixtures/plain-simulation.json";
import { checkCall, type CallCase } from "../../support/calls";
import { assertClose } from "../../support/reference";
import { call, column, Host, rows } from "../harness";
import { CASES, DAYS, DIVIDEND, JUMP, LGD, MARGIN_DAYS, RATE, VOL, WRONG_WAY, type Case } from "./plain-simulation";
import { TERM_SHEETS } from "./term-sheets";

type Row = Record<string, unknown>;

function tableOf(rows: Row[]): unknown[][] {
  const headers = [...new Set(rows.flatMap(Object.keys))];
  return [headers, ...rows.map((row) => headers.map((header) => row[header] ?? null))];
}

const STOCK = tableOf([{ Underlying: "A", Spot: 100, Vol: VOL, Dividend: `cash ${DIVIDEND.day}D:${DIVIDEND.amount}` }]);
const MARGIN = { Threshold: "zero", MarginPeriod: `${MARGIN_DAYS}D` };
const TERMS: Record<Case, Row> = {
  plain: {},
  settled: MARGIN,
  paid: { ...MARGIN, MarginFlows: "paid" },
  wrongWay: { WrongWay: WRONG_WAY, WrongWayOn: "A" },
  jump: { JumpAtDefault: JUMP, WrongWayOn: "A" },
};
const party = (name: string, terms: Row) => ({ Counterparty: name, Spread: 0.02, LGD, Threshold: "none", ...terms });

describe("the reference exposures of contracts", () => {
  const cases = (contracts as unknown as CallCase[]).filter(({ call }) => call[0] === "CGMY.PORTFOLIO.XVA");
  // One host, so that the cases which read one run share it.
  const host = new Host();
  for (const example of cases) it(example.name, () => checkCall(example, host));
});

// The fixture is what simulate-products.ts prints.
describe("each product's CVA, long and short, against a plain simulation", () => {
  for (const [name, [row]] of Object.entries(TERM_SHEETS)) {
    it(name, async () => {
      const sets = CASES.flatMap((kind) => [0, 1].map((side) => ({ kind, side, name: `${kind} ${side + 1}` })));
      const trades = sets.map(({ name, side }) => ({
        ...row,
        Expiry: `${DAYS}D`,
        Quantity: side ? -1 : 1,
        Counterparty: name,
      }));
      const parties = sets.map(({ name, kind }) => party(name, TERMS[kind]));
      const cva = column(
        await call(
          "CGMY.PORTFOLIO.XVA",
          tableOf(trades),
          STOCK,
          tableOf(parties),
          RATE,
          null,
          "fundingSpread=0; paths=20000",
        ),
        "CVA",
      );
      sets.forEach(({ kind, side, name: set }, place) => {
        const expected = simulated[name as keyof typeof simulated][kind];
        assertClose(-cva[place], expected[side], 0.03 * expected[side] + 1e-3 * expected[1 - side], set);
      });
    });
  }
});

describe("every product together", () => {
  const OPTIONS = "fundingSpread=50bp; ownSpread=1%; ownLgd=60%; paths=4000";
  const TRADES = [...Object.values(TERM_SHEETS).map(([row]) => row), { Type: "cash" }].map((row, place) => ({
    ...row,
    Expiry: `${DAYS}D`,
    Quantity: [3, -2, 4, 1, 1, -2, 10][place],
  }));
  const stockAt = (spot: number) => STOCK.map((row) => row.map((cell) => (cell === 100 ? spot : cell)));

  for (const kind of ["plain", "settled", "wrongWay"] as const) {
    const tables = (trades: Row[] = TRADES, spot = 100) => [
      tableOf(trades),
      stockAt(spot),
      tableOf([party("X", TERMS[kind])]),
      RATE,
      null,
    ];
    const run = (name: string, ...args: unknown[]) => call(`CGMY.PORTFOLIO.${name}`, ...args, OPTIONS);
    const figure = async (header: string, name: string, ...args: unknown[]) =>
      column(await run(name, ...args), header)[0];

    it(`has one XVA as a book, as a ticket on the rest, and allocated: ${kind}`, async () => {
      const whole = await run("XVA", ...tables());
      const [xva, cva, error] = ["XVA", "CVA", "StdError"].map((header) => column(whole, header)[0]);
      const values = column(await run("VALUE", ...tables()), "Value");
      assertClose(
        column(whole, "Value")[0],
        values.reduce((sum, value) => sum + value),
        0.02,
      );

      const terms = {
        plain: "",
        settled: `threshold=0; marginPeriod=${MARGIN_DAYS}D`,
        wrongWay: `wrongWay=${WRONG_WAY}`,
      }[kind];
      const market = [100, RATE, STOCK[1][3], `sigma=${VOL}`, 0.02, LGD, null];
      assertClose(
        rows(await call("CGMY.BOOK.XVA", tableOf(TRADES), ...market, `${OPTIONS}; ${terms}`)).XVA,
        xva,
        4 * error,
      );

      const quoted = await figure("CVA", "QUOTE", tableOf(TRADES.slice(3)), ...tables(TRADES.slice(0, 3)));
      assertClose(quoted + (await figure("CVA", "XVA", ...tables(TRADES.slice(0, 3)))), cva, -0.002 * cva);

      const allocation = await run("ALLOCATE", ...tables());
      const shares = column(allocation, "Allocated").slice(0, TRADES.length);
      assertClose(
        shares.reduce((sum, share) => sum + share),
        cva,
        -1e-6 * cva,
      );
      for (const place of [1, 3, 5]) {
        const others = TRADES.filter((_, other) => other !== place);
        const [alone, without] = await Promise.all(
          [[TRADES[place]], others].map((trades) => figure("CVA", "XVA", ...tables(trades))),
        );
        assertClose(column(allocation, "Standalone")[place], alone, -0.01 * (alone + cva), `alone ${place}`);
        assertClose(
          column(allocation, "Incremental")[place],
          cva - without,
          -0.01 * (without + cva),
          `without ${place}`,
        );
      }
    });

    it(`has the Delta that edited tables show: ${kind}`, async () => {
      // Under margin the whole set has hardly any Delta, so the knock-in stands alone.
      const trades = kind === "settled" ? [TRADES[1]] : TRADES;
      const greeks = await run("GREEKS", ...tables(trades));
      const [, , delta, error] = greeks.find(([risk]: string[]) => risk === "Delta");
      const [up, down] = await Promise.all([101, 99].map((spot) => figure("XVA", "XVA", ...tables(trades, spot))));
      assert.ok(error < 0.2 * Math.abs(delta));
      assertClose(delta, (up - down) / 2, 3 * error + 0.02 * Math.abs(delta));
    });
  }
});
