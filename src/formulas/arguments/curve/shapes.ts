// Finds the tenors and the values of a credit curve, in text or in a range.
import { InvalidInput } from "../../../engine/errors";
import { isUnfilled } from "../../cells/asides";
import { isVacant, tidy, type Grid } from "../../cells/cells";
import { refusal, type Field } from "../../cells/field";
import { shifted } from "../../cells/figure";
import { labelOf } from "../../cells/labels";
import { isHeading, type Item } from "../../cells/list";
import { ratioRule, readNumber } from "../../cells/number";
import { pillarsOfText, type Pillar } from "../../cells/pillars";
import { tableGrid } from "../../cells/table";
import { isData } from "../../cells/time";
import { findTable, type InputTable } from "../../tables/reader";
import type { Reading } from "../../tables/reading";
import {
  checkAlike,
  listedSeries,
  pillarsOf,
  seriesIn,
  titlesOf,
  twoColumns,
  wordColumns,
  type Series,
} from "../../tables/series";
import { hasWord, isAbsent } from "../../tables/terms";
import { checkOne, COUNTERPARTY } from "../columns/names";
import { meaningOf, type Meaning } from "./meaning";

const SCHEMA = {
  expected: 'a decimal, text such as "100bp" or "1Y:80bp 5Y:140bp", or two columns of tenor and spread',
  columns: {
    Time: "tenor maturity term pillar time years t date expiry maturitydate enddate horizon year tenors months days",
    Spread: "spread cds cdsspread parspread creditspread fundingspread mid",
    Bid: "",
    Ask: "ask offer",
    Recovery: "recovery recoveryrate rr realrecovery cdsrealrecovery assumedrecovery cdsassumedrecovery",
    LGD: "lgd lossgivendefault",
    Upfront: "upfront pointsupfront upfrontpoints puf",
    Entity: `${COUNTERPARTY} referenceentity issuer shortname redcode`,
    Currency: "ccy",
    Tier: "seniority docclause restructuring",
  },
  telling: ["Time", "Spread", "Bid", "Ask"],
  isMarketData: true,
  harmless: "upfront",
} as const;

type Key = keyof typeof SCHEMA.columns;

/** Of several columns, the first of these that a table has is read. */
const PREFERRED: readonly Meaning[] = [
  "spread",
  "survival",
  "par",
  "hazard",
  "default",
  "averageHazard",
  "cumulativeHazard",
];

export interface CurveCells {
  /** A flat curve has one value and no tenor. */
  readonly pillars: readonly Pillar[] | Item;
  /** What the header over the values says that they are, if anything, and that header. */
  readonly meaning?: Meaning;
  readonly header?: string;
  /** What a Recovery or LGD column of the table says, and that column's header. */
  readonly stated?: { readonly lgd: number; readonly header: string };
}

function headed(name: string, cell: unknown): Pick<CurveCells, "meaning" | "header"> {
  const meaning = meaningOf(cell);
  const header = typeof cell === "string" ? tidy(cell).slice(0, 80) : undefined;
  if (meaning !== "other") return { meaning, header };
  throw new InvalidInput(
    `${name} is headed ${header}, which is not a spread. A credit curve may be headed Spread, CDS, Survival, ` +
      "Default probability (cumulative) or Hazard.",
  );
}

/** "1Y:80bp 5Y:140bp" or "120bp", perhaps after a header such as "CDS". */
function curveOfText(raw: string, field: Field): CurveCells {
  const [, lead, rest] = /^(\p{L}[\p{L} ()%]{0,40}?)[\s:=;,]+([\d.][^]*)$/u.exec(tidy(raw)) ?? [];
  const isLed = meaningOf(lead) !== undefined;
  const own = { ...field, unit: (isLed ? labelOf(lead).unit : undefined) ?? field.unit };
  const pillars = isLed && isData(rest) ? { cell: rest, field: own } : pillarsOfText(isLed ? rest : raw, own);
  if (!pillars) throw refusal(field, SCHEMA.expected, raw);
  return { ...(isLed && headed(field.name, lead)), pillars };
}

function statedLoss(table: InputTable<Key>): CurveCells["stated"] {
  const column = table.at("Recovery") ?? table.at("LGD");
  if (column === undefined) return undefined;
  const header = table.heading(column);
  const read = table.reader(column, header, (cell, field) =>
    isUnfilled(cell) ? [] : readNumber(cell, field, ratioRule(0, 100, Infinity, [0.02, 100])),
  );
  const [share, other] = new Set(
    table
      .rows([column])
      .flatMap(read)
      .map((value) => (value > 1 ? shifted(value, -2) : value)),
  );
  if (other !== undefined) throw table.unusable(column, "which must be the same in every row");
  if (share === undefined) return undefined;
  return { lgd: column === table.at("LGD") ? share : Number((1 - share).toPrecision(14)), header };
}

/** What a title, or a column such as Type, says of values whose own header says only Spread, or nothing. */
function saidAround(series: Series<Key>, own?: Meaning): Pick<CurveCells, "meaning" | "header"> | undefined {
  const { table } = series;
  if (own !== undefined && own !== "spread") return undefined;
  const types = wordColumns(series).filter((column) => hasWord(table.labels[column], "type kind measure instrument"));
  const cells = types.flatMap((column) => table.values(column));
  const upfront = cells.find((cell) => /upfront|conv/i.test(String(cell)));
  const said = [...cells, ...titlesOf(series)].find((text) => {
    const meaning = meaningOf(text) ?? "other";
    if (own) return meaning === "par";
    return meaning !== "other" && (meaning !== "default" || /prob|pd/i.test(String(text)));
  });
  return (upfront ?? said) === undefined ? undefined : headed(table.name, upfront ?? said);
}

function curveOfSeries(series: Series<Key>): CurveCells {
  const { table, time, value } = series;
  // A rate in basis points is a spread.
  const inBp = (text: unknown): boolean => /bps?\b/i.test(String(text));
  const { word, unit } = table.labels[value];
  const isSpread = /^(borrowing)?rates?$/.test(word) && (inBp(unit) || table.values(value).every(inBp));
  const own = isSpread ? {} : headed(table.name, table.grid[table.header]?.[value]);
  const head = saidAround(series, own.meaning) ?? own;
  let pillars = pillarsOf(
    series,
    "tenor",
    head.meaning && head.meaning !== "spread" ? (head.header as string) : "spread",
  );
  const ask = value === table.at("Bid") ? table.at("Ask") : undefined;
  if (ask !== undefined) {
    pillars = pillars.map((pillar) => {
      const [low, high] = [pillar.value.cell, table.item(pillar.row as number, ask, "Ask").cell];
      if (typeof low === "number" && typeof high === "number" && low > 0 && high >= low)
        return { ...pillar, value: { ...pillar.value, cell: (low + high) / 2 } };
      throw new InvalidInput(
        `${pillar.value.field.name} needs a Bid and a higher Ask, as numbers; or add a column Mid.`,
      );
    });
  }
  const rows = table.rows([time, value]);
  for (const column of table.all("Entity")) checkOne(table, column, "names", "pass the rows of one");
  checkAlike(table, [...table.all("Entity"), ...table.all("Currency"), ...table.all("Tier")], rows);
  // Beside a coupon, or a spread that says it is at par, an upfront is the same quote in another form.
  if (!/^par/.test(word) && !table.phrases.some((phrase) => /coupon/.test(phrase)))
    for (const column of table.all("Upfront"))
      table.accept(column, rows, isAbsent, "give par spreads, which have none");
  const stated = statedLoss(table);
  table.finish(rows);
  return { ...head, pillars, stated };
}

/** A table with a header for its tenors, and one that tells what its values are. */
function headedSeries(grid: Grid, name: string, reading: Reading): Series<Key> | undefined {
  const titles = [...new Set(grid.slice(0, 50).flatMap((row) => row.slice(0, 50)))].filter(isHeading);
  const known = titles.filter((cell) => (meaningOf(cell) ?? "other") !== "other").map((cell) => labelOf(cell).word);
  const columns = { ...SCHEMA.columns, Spread: [SCHEMA.columns.Spread, ...known].join(" ") };
  const table = findTable<Key>(grid, name, { ...SCHEMA, columns }, reading);
  const time = table?.at("Time");
  if (!table || time === undefined) return undefined;
  const meanings = table.grid[table.header].map((cell, column) =>
    table.values(column).length === 0 || table.values(column).some(isData) ? meaningOf(cell) : undefined,
  );
  // XVA.CDS gives all three, and its survival does not depend on the LGD that it is read with.
  const isBootstrapped = meanings.includes("survival") && meanings.includes("hazard");
  const meaning = isBootstrapped ? "survival" : PREFERRED.find((each) => meanings.includes(each));
  const found = table.where((column) => meaning !== undefined && meanings[column] === meaning);
  const plain = table.findEach(SCHEMA.columns.Spread).find((column) => found.includes(column) || found.length === 0);
  const mid = table.find("mid") ?? found.find((column) => /\bmid\b/.test(table.phrases[column]));
  if (plain === undefined && mid === undefined && found.length > 1) {
    const [first, second] = found.map((column) => table.heading(column));
    throw new InvalidInput(`${name} has the columns ${first} and ${second}; pass the tenors with one of them.`);
  }
  const bid = table.at("Ask") === undefined ? undefined : table.at("Bid");
  if (isBootstrapped) table.where((column) => meanings[column] !== undefined).forEach((column) => table.use(column));
  const value = plain === undefined ? (mid ?? found[0] ?? bid) : table.find(table.labels[plain].word);
  return seriesIn(table, time, value);
}

/** `isValue` tells which way a square of two pillars runs. */
export function findCurve(
  value: unknown,
  field: Field,
  reading: Reading,
  isValue: (item: Item) => boolean,
): CurveCells {
  const { name } = field;
  const grid = tableGrid(value, name);
  const filled = grid.flat().filter((cell) => !isVacant(cell));
  if (filled.length > 0 && filled.every((cell) => typeof cell === "string" && !isData(tidy(cell))))
    return curveOfText(filled.join("; "), field);
  if (filled.length <= 1) return { pillars: { cell: grid, field } };
  if (filled.length === 2 && isHeading(filled[0]) && meaningOf(filled[0]) !== undefined)
    return { ...headed(name, filled[0]), pillars: { cell: filled[1], field: { name, unit: labelOf(filled[0]).unit } } };

  const series =
    listedSeries(grid, name, SCHEMA, reading) ??
    headedSeries(grid, name, reading) ??
    twoColumns(grid, name, SCHEMA, reading, isValue);
  // Two bare numbers above one another are as likely two spreads as a tenor and its spread.
  if (!series || (filled.length === 2 && series.table.isTransposed && typeof filled[0] === "number"))
    throw refusal(field, SCHEMA.expected, value);
  return curveOfSeries(series);
}
