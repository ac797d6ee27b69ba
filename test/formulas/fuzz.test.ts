import assert from "node:assert/strict";
import fc from "fast-check";
import { InvalidInput, Unavailable } from "../../src/engine/errors";
import { CATALOG, FORMULAS, type FormulaName } from "../../src/formulas";
import type { Context, Result } from "../../src/formulas/formula";
import { readNumber, ANY_NUMBER } from "../../src/formulas/cells/number";
import { OPTION_KEYS } from "../../src/formulas/arguments/option-table";
import { parseFormula } from "../../src/help/formula-text";
import { BOOK, CREDIT, grid, MARKET, PUT } from "./harness";

const RUNS = Number(process.env.FUZZ_RUNS ?? 100);

const WORDS = [
  ..."Time EE DiscountedEE PeriodENE Strike Expiry Type Price Bid Ask Vol Calls Puts Quantity Exercises Side".split(
    " ",
  ),
  ..."C G M Y sigma call put monthly none MC-FF constructor __proto__ #N/A 6M 0D 5% 100bp 1,234 -0 1e308".split(" "),
  ...["Spread (bp)", "Days", "03/04/2027", "15-Jul-22", "1Y:80bp 5Y:140bp", "Time (running 5%)", "\u00a0"],
  ..."Until Tenor Yield DF CDS Survival Hazard Recovery Amount Ex-date american never fast forward cash | $0.24 10BD".split(
    " ",
  ),
  ...[
    "3M:4% 1Y:3%",
    "1%; cash 0.1:1 2027-03-15:1",
    "Until=1; C=1; G=5; M=9; Y=-1; sigma=0.1 | ",
    "Until (stopped at 5%)",
  ],
  ...OPTION_KEYS,
];
const word = fc.constantFrom(...WORDS);
const number = fc.oneof(
  fc.constantFrom(0, 1, -1, 0.5, 12, 45000, 1e300, 5e-324),
  fc.double(),
  fc.double({ min: 0, max: 3 }),
);
const phrase = fc
  .array(fc.oneof(word, number, fc.constantFrom(...'=:;, \n\t"(%')), { maxLength: 7 })
  .map((parts) => parts.join(""));
const scalar = fc.oneof(
  number,
  word,
  phrase,
  fc.string({ unit: "binary" }),
  fc.constantFrom(null, undefined, "", true, {}),
);
const cell = fc.oneof(
  { weight: 9, arbitrary: scalar },
  { weight: 1, arbitrary: scalar.map((basicValue) => ({ basicValue })) },
);
const pair = fc.tuple(fc.constantFrom(...OPTION_KEYS), cell);
const anything = fc.oneof(
  cell,
  fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 5 }),
  fc.array(pair, { maxLength: 3 }),
  fc.tuple(fc.constantFrom(...OPTION_KEYS), phrase).map((parts) => parts.join("=")),
);

const PROFILE = grid("Time|EE|DiscountedEE|DiscountedENE|DiscountedCapital / 0|5|5|0|1 / 1|4.2|4|1|1 / 2|0|0|2|0");
const CURVE = grid("1Y|80bp / 5Y|140bp");
const RATES = "3M:4.1% 2028-01-05:3.9% 5Y:3.6%";
const CASH = "0.4%; cash 2027-03-15:0.82 0.6:0.82";
const PIECES = grid("Until|C|G|M|Y|sigma / 6M|1|5|10|0.5|0 / 2|2|6|11|-0.5|0.1");
const DATED = grid("valuationDate|46374 / recovery|0.4");
const DESK_TRADE = ["call", 40, 50, "2027-12-31", "monthly", RATES, CASH, PIECES];

/** Calls richer than a function's example, which is used otherwise. */
const SOUND: Record<FormulaName, unknown[]> = {
  "CGMY.MODEL": [1, 25, 26, 1.5, 0.1],
  "CGMY.EUROPEAN.PRICE": ["put", 40, [[45, 50]], [[1], [2]], ...MARKET, null],
  "CGMY.EUROPEAN.VOL": [40, 50, 1, ...MARKET, null],
  "CGMY.BERMUDAN.PRICE": ["put", 40, 50, 1, [[0.25, 0.5]], 0.05, 0, grid("C|1 / G|25 / M|26 / Y|1.5"), null],
  "CGMY.BERMUDAN.BOUNDARY": [...DESK_TRADE, DATED],
  "CGMY.BERMUDAN.PFE": [...PUT, grid("levels|0.9 / method|MC-COS / paths|100")],
  "CGMY.BERMUDAN.EXPOSURE": [...PUT, grid("threshold|1 / marginPeriod|5")],
  "CGMY.BERMUDAN.XVA": [...PUT, CURVE, 0.6, CURVE, null],
  "CGMY.BERMUDAN.WHATIF": [...PUT, "spread", [[0.01, 0.02]], ...CREDIT, null],
  "CGMY.BERMUDAN.RISKY": [...DESK_TRADE, grid("Tenor|CDS / 1Y|50 / 5Y|110"), null, CURVE, DATED],
  "CGMY.CURVE": [grid("Date|DF / 46500|0.99 / 47000|0.94"), DATED],
  "XVA.CDS": [grid("Tenor|CDS|Recovery / 6M|40|0.4 / 2031-12-20|110|0.4"), RATES, null, DATED],
  "CGMY.PATHS": [40, 1, 5, ...MARKET, null],
  "CGMY.CALIBRATE": [grid("Expiry|Bid|Ask|Strike|Bid|Ask / 1|5|6|40|4|5 / 2|7|8|45|6|7"), 40, 0, 0, null],
  "CGMY.BOOK.EXPOSURE": [BOOK, 40, ...MARKET, null],
  "CGMY.BOOK.XVA": [BOOK, 40, ...MARKET, ...CREDIT, null],
  "CGMY.BOOK.ALLOCATE": [BOOK, 40, ...MARKET, "1%", 0.6, null],
  "XVA.PD": [[[0, 1, 2]], CURVE, 0.6, null],
  "XVA.CVA": [PROFILE, CURVE, 0.6, null],
  "XVA.DVA": [grid("0|1 / 1|2 / 2|0"), CURVE, 0.6, null],
  "XVA.FVA": [PROFILE, CURVE, null],
  "XVA.KVA": [PROFILE, 0.1, CURVE, 0.6, null],
  "XVA.TOTAL": [PROFILE, ...CREDIT, grid("ownSpread|1% / ownLgd|0.5 / costOfCapital|0.1")],
  "XVA.EEPE": [PROFILE],
  "XVA.CAPITAL": [PROFILE, null],
};

/** Replaces a whole argument, one cell of a range, or a few letters of a text. */
const damage = fc.record({ at: fc.nat(), row: fc.nat(), column: fc.nat(), whole: fc.boolean(), value: anything, cell });

function spliced(text: string, at: number, length: number, cell: unknown): string {
  const start = at % (text.length + 1);
  return text.slice(0, start) + (typeof cell === "object" ? "" : (cell ?? "")) + text.slice(start + (length % 4));
}

function damaged(args: unknown[], changes: (typeof damage extends fc.Arbitrary<infer Change> ? Change : never)[]) {
  const copy = args.map((arg) => (Array.isArray(arg) ? arg.map((row) => [...row]) : arg));
  for (const { at, row, column, whole, value, cell } of changes) {
    const sound = args[at % args.length];
    const range = copy[at % args.length];
    if (!whole && typeof sound === "string") copy[at % args.length] = spliced(sound, row, column, cell);
    else if (whole || !Array.isArray(sound) || !Array.isArray(range)) copy[at % args.length] = structuredClone(value);
    else if (range[row % sound.length]) range[row % sound.length][column % sound[0].length] = cell;
  }
  return copy;
}

const ACCEPTED = new Unavailable("The readers accepted it.");

/** Stops at the first task, whose input must survive the trip through JSON that makes its cache key. */
function stopAtTask(settings: unknown[][]): Context {
  return {
    settings,
    update: (_, table) => assertRectangle(table()),
    run: (_, input) => {
      JSON.stringify(input, (key, value) => {
        const isLost =
          typeof value === "number"
            ? !Number.isFinite(value)
            : typeof value === "function" || value instanceof Map || value instanceof Set;
        assert.ok(!isLost, `${key} is ${value}`);
        return value;
      });
      return Promise.reject(ACCEPTED);
    },
  };
}

function assertRectangle(result: Result) {
  const table = Array.isArray(result) ? result : [[result]];
  assert.ok(table[0].length > 0 && table.every((row) => row.length === table[0].length));
  assert.ok(table.flat().every((cell) => typeof cell === "string" || Number.isFinite(cell)));
}

async function outcome(name: FormulaName, args: unknown[], settings: unknown[][] = []): Promise<string> {
  try {
    assertRectangle(await FORMULAS[name](args, stopAtTask(settings)));
  } catch (error) {
    if (!(error instanceof InvalidInput || error instanceof Unavailable)) throw error;
    assert.doesNotMatch(
      error.message,
      /undefined|\[object/.test(JSON.stringify([args, settings])) ? /^$/ : /undefined|\[object/,
    );
    if (error !== ACCEPTED) return error.message;
  }
  return "accepted";
}

describe("any cell values", () => {
  for (const { name, example, parameters } of CATALOG) {
    const args = SOUND[name] ?? parameters.map((_, index) => parseFormula(example).args[index] ?? null);
    it(`give ${name} a finite rectangle, a sound task or our own error`, async () => {
      assert.equal(await outcome(name, args), "accepted");
      const changes = fc.array(damage, { minLength: 1, maxLength: 2 });
      const property = fc.asyncProperty(changes, fc.array(pair, { maxLength: 1 }), async (changes, settings) => {
        await outcome(name, damaged(args, changes), settings);
      });
      await fc.assert(property, { seed: 6 + name.length, numRuns: RUNS });
    });
  }

  it("read back a number as any locale formats it", () => {
    const locales = ["en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE", "pt-BR"];
    const formats = locales.map((locale) => new Intl.NumberFormat(locale, { minimumFractionDigits: 2 }));
    const property = fc.property(fc.integer(), fc.constantFrom(...formats), (cents, format) => {
      assert.equal(readNumber(format.format(cents / 100), { name: "x" }, ANY_NUMBER), cents / 100);
    });
    fc.assert(property, { seed: 6, numRuns: 1000 });
  });
});
