// Finds the tenors and the values of a curve, in text or in a range.
import { InvalidInput } from "../../../engine/errors";
import { findAsides } from "../../cells/asides";
import { isVacant, tidy, type Grid } from "../../cells/cells";
import { attempt, refusal, type Field } from "../../cells/field";
import { labelOf } from "../../cells/labels";
import { isHeading, splitList, type Item } from "../../cells/list";
import { findRecords, tableGrid, twoColumnReadings, type Records } from "../../cells/table";
import { isData } from "../../cells/time";
import { checkOne, COUNTERPARTY } from "../columns/names";
import { meaningOf, type Meaning } from "./meaning";

const TENOR =
  "tenor maturity term pillar time years t date expiry maturitydate enddate horizon year tenors months days";
const SPREAD = "spread cds cdsspread parspread creditspread fundingspread";
const SHAPES = 'a decimal, text such as "100bp" or "1Y:80bp 5Y:140bp", or two columns of tenor and spread';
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

/** A flat curve is one pillar with no tenor. */
export interface Pillar {
  readonly tenor?: Item;
  readonly value: Item;
}

export interface CurveCells {
  readonly pillars: readonly Pillar[];
  /** What the header over the values says that they are, if anything, and that header. */
  readonly meaning?: Meaning;
  readonly header?: string;
  /** The table, if it has headers, for what else it holds. */
  readonly records?: Records;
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
  const head = isLed ? headed(field.name, lead) : {};
  const unit = (isLed ? labelOf(lead).unit : undefined) ?? field.unit;
  const parts = (isLed ? rest : tidy(raw)).split(/[:=@]/).flatMap(splitList);
  if (isLed && parts.length === 1) return { ...head, pillars: [{ value: { cell: rest, field: { ...field, unit } } }] };
  if (parts.length === 0 || parts.length % 2 !== 0 || !parts.every(isData)) throw refusal(field, SHAPES, raw);
  const [tenors, values] = [0, 1].map((side) => parts.filter((_, index) => index % 2 === side));
  const pillars = tenors.map((tenor, index) => ({
    tenor: { cell: tenor, field: { name: `${field.name} tenor`, column: tenors } },
    value: { cell: values[index], field: { name: `${field.name} at ${tenor}:`, unit, column: values } },
  }));
  return { ...head, pillars };
}

function curveOfColumns(records: Records, tenor: number, value: number): CurveCells {
  // A rate in basis points is a spread.
  const inBp = (text: unknown): boolean => /bps?\b/i.test(String(text));
  const { word, unit } = records.labels[value];
  const isSpread = /^(borrowing)?rates?$/.test(word) && (inBp(unit) || records.values(value).every(inBp));
  const head = isSpread ? {} : headed(records.name, records.grid[records.header]?.[value]);
  const title = head.meaning && head.meaning !== "spread" ? (head.header as string) : "spread";
  const asides = findAsides(records, (row) => isData(records.grid[row][tenor]));
  const isPassedOver = (row: number): boolean =>
    asides.some((aside) => aside.row === row) && !String(records.grid[row][tenor]).startsWith("#");
  const pillars = records
    .rows([tenor, value])
    .filter((row) => !isPassedOver(row))
    .map((row) => ({ tenor: records.item(row, tenor, "tenor"), value: records.item(row, value, title) }));
  if (pillars.length === 0) throw new InvalidInput(`${records.name} has a header but no rows.`);
  return { ...head, pillars, records };
}

/** The middles of a dealer's two-way quotes; undefined if the table lacks a side. */
function curveOfMids(records: Records): CurveCells | undefined {
  const [tenor, bid, ask] = [TENOR, "bid", "ask offer"].map((synonyms) => records.find(synonyms));
  if (tenor === undefined || bid === undefined || ask === undefined) return undefined;
  const asks = curveOfColumns(records, tenor, ask).pillars;
  const bids = curveOfColumns(records, tenor, bid);
  const pillars = bids.pillars.map(({ tenor, value }, index) => {
    const [low, high] = [value.cell, asks[index]?.value.cell];
    if (typeof low === "number" && typeof high === "number" && low > 0 && high >= low)
      return { tenor, value: { ...value, cell: (low + high) / 2 } };
    throw new InvalidInput(`${value.field.name} needs a Bid and a higher Ask, as numbers; or add a column Mid.`);
  });
  return { ...bids, pillars };
}

/** A table with a header for its tenors, and one that tells what its values are. */
function curveOfTable(grid: Grid, name: string): CurveCells | undefined {
  const titles = [...new Set(grid.slice(0, 50).flatMap((row) => row.slice(0, 50)))].filter(isHeading);
  const known = titles.filter((cell) => (meaningOf(cell) ?? "other") !== "other").map((cell) => labelOf(cell).word);
  const records = findRecords(grid, name, [TENOR, [SPREAD, "mid bid ask offer", ...known].join(" ")]);
  if (!records) return undefined;
  for (const column of records.findEach(`${COUNTERPARTY} entity referenceentity issuer`)) {
    checkOne(records, column, "names", "pass the rows of one");
  }
  const meanings = records.grid[records.header].map(meaningOf);
  // XVA.CDS gives all three, and its survival does not depend on the LGD that it is read with.
  const isBootstrapped = meanings.includes("survival") && meanings.includes("hazard");
  const meaning = isBootstrapped ? "survival" : PREFERRED.find((each) => meanings.includes(each));
  const holdsNumbers = (column: number): boolean =>
    records.values(column).length === 0 || records.values(column).some(isData);
  const columns = records.where(
    (column) => meanings[column] === meaning && meaning !== undefined && holdsNumbers(column),
  );
  const plain = records.findEach(`${SPREAD} mid`).find((column) => columns.includes(column) || columns.length === 0);
  const mid = records.find("mid") ?? columns.find((column) => /\bmid\b/.test(records.phrases[column]));
  const value = plain === undefined ? (mid ?? columns[0]) : records.only(records.findAll(records.labels[plain].word));
  if (value === undefined) return curveOfMids(records);
  if (plain === undefined && mid === undefined && columns.length > 1) {
    const [first, second] = columns.map((column) => records.heading(column));
    throw new InvalidInput(`${name} has the columns ${first} and ${second}; pass the tenors with one of them.`);
  }
  return curveOfColumns(records, records.find(TENOR) as number, value);
}

/** What `read` makes of a curve's cells. `isValue` tells which way a square of two pillars runs. */
export function readCurveCells<Curve>(
  value: unknown,
  field: Field,
  read: (cells: CurveCells) => Curve,
  isValue: (item: Item) => boolean,
): Curve {
  const { name } = field;
  const grid = tableGrid(value, name);
  const filled = grid.flat().filter((cell) => !isVacant(cell));
  if (filled.length > 0 && filled.every((cell) => typeof cell === "string" && !isData(tidy(cell)))) {
    return read(curveOfText(filled.join("; "), field));
  }
  if (filled.length <= 1) return read({ pillars: [{ value: { cell: grid, field } }] });
  if (filled.length === 2 && isHeading(filled[0]) && meaningOf(filled[0]) !== undefined) {
    const flat = { cell: filled[1], field: { name, unit: labelOf(filled[0]).unit } };
    return read({ ...headed(name, filled[0]), pillars: [{ value: flat }] });
  }

  const table = curveOfTable(grid, name);
  if (table) return read(table);
  const [columns, rows] = twoColumnReadings(grid, name, TENOR);
  // Two bare numbers above one another are as likely two spreads as a tenor and its spread.
  const isBarePair = filled.length === 2 && columns?.grid.length !== grid.length && typeof filled[0] === "number";
  if (!columns || isBarePair) throw refusal(field, SHAPES, value);
  const down = curveOfColumns(columns, 0, 1);
  const mayRunAcross = rows !== undefined && !isValue(down.pillars[0].value);
  return (mayRunAcross ? attempt(() => read(curveOfColumns(rows, 0, 1))) : undefined) ?? read(down);
}
