// A table of ex-dates and amounts, as a company's or a vendor's dividend history lists them.
import { InvalidInput } from "../../engine/errors";
import type { CashDividend } from "../../engine/market/market";
import { isVacant } from "../cells/cells";
import { refusal, shown } from "../cells/field";
import { suffixOf } from "../cells/figure";
import { labelOf } from "../cells/labels";
import type { Item } from "../cells/list";
import { checkAlike, dataRows, inOrder, twoColumns, type Pillar, type Timed } from "../cells/pillars";
import { findRecords, tableGrid, type Records } from "../cells/table";
import { INSTANT, readWhen, type Today } from "../cells/time";
import { cashDividends } from "./market";

const EX_DATE =
  "exdate exdividenddate exdivdate exeffdate exdividend exdiv exdates exdt ex date dates time years tenor t days months";
const AMOUNT =
  "amount cashamount dividendamount divamount grossamount amountpershare dividendpershare dps dividend dividends " +
  "cashdividend cashdividends div cash amounts gross";

/** The stock drops on its ex-date, which may be weeks from any of these. */
const OTHER_DATE = /pay|record|declar|announce/;
const NO_AMOUNT = /yield|rate|percent|pct|price|close|split|growth/;
const IN_KIND = /stock|split|scrip|spin|right/;
const SPECIAL = /^(special|extra|supplemental)/;
const IN_CENTS = /^(cents?|c|¢|pence|p|gbx)$/;
const EXPECTED = "a column of ex-dates, and one of amounts of money for each share";

function layoutOf(value: unknown, name: string): [Records, number, number] {
  const grid = tableGrid(value, name);
  const headed = findRecords(grid, name, [EX_DATE, AMOUNT]);
  if (headed) return [headed, headed.find(EX_DATE) as number, headed.find(AMOUNT) as number];
  const records = twoColumns(grid, name, EX_DATE);
  if (!records) throw new InvalidInput(`${name} must have ${EXPECTED}.`);
  const wrong = [OTHER_DATE, NO_AMOUNT].findIndex((pattern, column) => pattern.test(records.labels[column].word));
  if (wrong < 0) return [records, 0, 1];
  const header = shown(records.grid[records.header][wrong]);
  throw new InvalidInput(
    `${name}'s column ${header} does not hold ${["ex-dates", "amounts"][wrong]}. It must have ${EXPECTED}.`,
  );
}

/** Refuses rows of more than one stock or currency, and dividends that are not paid in money. */
function checkOtherColumns(records: Records, rows: readonly number[]): void {
  checkAlike(records, rows, "underlying symbol ticker stock security isin ric currency ccy crncy");
  for (const column of records.findEach("type dividendtype divtype action event")) {
    const row = rows.find((each) => IN_KIND.test(labelOf(records.grid[each][column]).word));
    if (row !== undefined)
      throw refusal({ name: `${records.rowName(row)}: Type` }, "a cash dividend", records.grid[row][column]);
  }
}

/** Yahoo writes "0.26 Dividend". */
function amountOf({ cell, field }: Item): Item {
  return { cell: typeof cell === "string" ? cell.replace(/(?<=\d) ?dividend$/i, "") : cell, field };
}

function isDated([{ cell, field }]: Pillar): boolean {
  return readWhen(cell, field).date !== undefined;
}

/** The dividends still to come, in order. Without a valuation date, dated ones are all kept. */
export function readDividendTable(value: unknown, name: string, today: Today): (CashDividend & Timed)[] {
  const [records, exDate, amount] = layoutOf(value, name);
  const { unit = "" } = records.labels[amount];
  if (suffixOf(unit)?.kind === "ratio" || IN_CENTS.test(unit)) {
    throw refusal(
      { name: `${name}'s amounts` },
      "money in the spot's own unit, not a yield or cents",
      records.grid[records.header][amount],
    );
  }
  const rows = dataRows(records, [exDate, amount]);
  const undated = rows.find((row) => isVacant(records.grid[row][exDate]));
  if (undated !== undefined)
    throw refusal(
      { name: `${records.rowName(undated)}: the ex-date` },
      "years, a tenor or a date",
      records.grid[undated][exDate],
    );
  const pillars = rows.map(
    (row) => [records.item(row, exDate, "the ex-date"), amountOf(records.item(row, amount, "the amount"))] as const,
  );
  // A special dividend may go ex with the regular one.
  const isSpecial = (index: number): boolean =>
    records.grid[rows[index]].some((cell) => SPECIAL.test(labelOf(cell).word));
  const dividends = [false, true]
    .map((kind) => pillars.filter((_, index) => isSpecial(index) === kind))
    .flatMap((alike) => cashDividends(inOrder(alike, name, today, pillars.every(isDated))))
    .sort((a, b) => a.time - b.time);
  const toCome = new Set(dividends.map((each) => each.value));
  checkOtherColumns(
    records,
    rows.filter((_, index) => toCome.has(pillars[index][1])),
  );
  return dividends.flatMap((each, index) => {
    const [before, after] = [dividends[index - 1], dividends[index + 1]];
    if (each.time - before?.time <= INSTANT) return [];
    const sum = after?.time - each.time <= INSTANT ? Number((each.amount + after.amount).toPrecision(15)) : each.amount;
    return [{ ...each, amount: sum }];
  });
}
