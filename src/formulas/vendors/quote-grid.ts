// Quotes as a grid of strikes by expiries, either way round, turned into a row for each.
import { InvalidInput } from "../../engine/errors";
import { NOT_OF_SPOT, strikeFormOf } from "../arguments/columns/strike";
import { typeInText } from "../arguments/columns/type";
import { sampleOf } from "../arguments/columns/volatility";
import type { Grid } from "../cells/cells";
import { dateOfNumber } from "../cells/date";
import { ambiguity, attempt } from "../cells/field";
import { phraseOf } from "../cells/headings";
import { Records } from "../cells/records";
import { readYears, type Today } from "../cells/time";
import { checkLimit, LIMITS } from "../limits";
import { frameOf, runsDown, STRIKE_WORD } from "./grid-frame";

/** A bare expiry above this is more likely days than years. */
const MOST_BARE_YEARS = 20;
const STRIKE_HEADERS = { money: "Strike", share: "Moneyness", log: "Log moneyness" };

export interface CleanGrid {
  readonly records: Records;
  /** The row and the column, from 1, that each record came from. */
  readonly places: readonly (readonly [number, number])[];
  readonly note: string;
}

/** Near the money a price grows as the root of time, and across the strikes it varies manyfold. A volatility does neither. */
function looksLikePrices(lines: Grid, spot: number, yearsOf: (cell: unknown) => number): boolean {
  const nodes = lines.flatMap(([strike, expiry, , cell]) =>
    sampleOf([cell]).map((value) => ({
      gap: Math.abs((sampleOf([strike])[0] ?? parseFloat(`${strike}`) * (spot / 100)) - spot),
      years: yearsOf(expiry),
      value,
    })),
  );
  const nearest = nodes.reduce((least, { gap }) => (gap < least ? gap : least), Infinity);
  const line = nodes.filter(({ gap, years }) => gap === nearest && years > 0).sort((a, b) => a.years - b.years);
  const [first, last] = [line.at(0), line.at(-1)];
  // As a price at the money, it would mean a volatility below 4%.
  if (!first || !last || last.value < 0.016 * spot * Math.sqrt(last.years)) return false;
  const values = nodes.map(({ value }) => value).sort((a, b) => a - b);
  return last.value / first.value > (last.years / first.years) ** 0.25 || values[values.length - 1] > 8 * values[0];
}

/** Undefined if the range is no such grid. Its cells are volatilities, unless a title says call or put prices. */
export function cleanQuoteGrid(grid: Grid, spot: number, today: Today): CleanGrid | undefined {
  const frame = frameOf(grid);
  if (!frame) return undefined;
  const { header, key, columns, rows } = frame;
  checkLimit("quotes", rows.length * columns.length, "quotes", LIMITS.quotes);
  const titles = [...grid.slice(0, header).flat(), ...grid[header].slice(0, columns[0])].filter(
    (cell) => typeof cell === "string",
  );
  const [corner, title] = [phraseOf(grid[header][key]), titles.map(phraseOf).join(" ")];
  const [side, top] = [rows.map((row) => grid[row][key]), columns.map((column) => grid[header][column])];
  const isDown = runsDown(side, top, corner, spot);

  const isVol = /\b(vols?|volatilit\w*|iv|ivol)\b/.test(title);
  const type = typeInText(title);
  const isPrice =
    !isVol && (type !== undefined || /\b(prices?|premi\w*)\b/.test(title.replace(/(strike|spot) prices?/g, "")));
  const forms = [grid[header][key], ...titles.filter((cell) => /moneyness|of spot|delta/i.test(cell))]
    .flatMap((label) => String(label).split(/\\| \/ /))
    .filter((part) => STRIKE_WORD.test(phraseOf(part)))
    .map(strikeFormOf);
  if (forms.includes(undefined)) throw new InvalidInput(`quotes is a grid by delta or by forward, ${NOT_OF_SPOT}.`);
  const unit = /\b(days|weeks|months|years)\b/.exec(`${corner} ${title}`.replace("dte", "days"))?.[0];
  const bare = sampleOf(isDown ? top : side).find(
    (years) => years > MOST_BARE_YEARS && dateOfNumber(years) === undefined,
  );
  if (bare && !unit) throw ambiguity({ name: "quotes: Expiry" }, bare, `write "${bare}D" or "${bare}Y"`);

  const others = [...grid[header].keys()].filter((column) => column !== key && !columns.includes(column));
  const places = rows.flatMap((row) => columns.map((column) => [row + 1, column + 1] as const));
  const lines = places.map(([row, column]) => {
    const [cells, edges] = [grid[row - 1], [grid[row - 1][key], grid[header][column - 1]]];
    return [
      ...(isDown ? edges : edges.reverse()),
      type ?? "call",
      cells[column - 1] || null,
      ...others.map((at) => cells[at]),
    ];
  });
  const yearsOf = (cell: unknown): number => attempt(() => readYears(cell, { name: "", unit }, today)) ?? 0;
  if ((isPrice && !type) || (!isPrice && !isVol && looksLikePrices(lines, spot, yearsOf)))
    throw new InvalidInput(
      'quotes is a grid that may hold prices; write "Call prices", "Put prices" or "Vol" above it or in its corner.',
    );
  const headers = [
    STRIKE_HEADERS[forms.find((each) => each !== "money") ?? "money"],
    `Expiry (${unit ?? "years"})`,
    "Type",
    isPrice ? "Price" : titles.some((cell) => /vol.*%/i.test(cell)) ? "Implied vol (%)" : "Implied vol",
    ...others.map((column) => grid[header][column]),
  ];
  const note = `read as a grid of ${isPrice ? `${type} prices` : "volatilities"}`;
  return {
    records: new Records("quotes", [headers, ...lines], 0, false),
    places: [[header + 1, key + 1], ...places],
    note,
  };
}
