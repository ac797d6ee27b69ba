import { evenDates, type Contract } from "../../engine/product/option";
import { isVacant, toGrid } from "../cells/cells";
import { asDate, dateOfNumber } from "../cells/date";
import { refusal } from "../cells/field";
import { parseFigure } from "../cells/figure";
import { labelOf } from "../cells/labels";
import { readList, type Item } from "../cells/list";
import { ANY_NUMBER, readNumber } from "../cells/number";
import { DAYS_A_YEAR, INSTANT, isData, readExpiry, readWhen, readYears, type Today } from "../cells/time";
import { checkLimit, LIMITS } from "../limits";
import { frequencyOf, rolledDates, rolledTimes } from "./frequency";

const EUROPEAN = /^(euro(pean)?(style|exercise)?|atexpiry)$/;
const AMERICAN = /^(amer(ican)?(style|exercise)?|(at)?anytime|continuous(ly)?)$/;

const SHAPES =
  "a whole number from 1 to 2,000, a frequency such as monthly or 3M, a range of times or dates, or american";

function listedDates(items: readonly Item[], expiry: number, name: string, today: Today): number[] {
  const times = items.map(({ cell, field }) => {
    const time = readYears(cell, field, today);
    if (time <= expiry + INSTANT) return time;
    const isDate = readWhen(cell, field).date !== undefined;
    const end = isDate
      ? asDate((today() as number) + Math.round(expiry * DAYS_A_YEAR))
      : `${Number(expiry.toPrecision(6))} years`;
    throw refusal(field, `no later than expiry, ${end}`, asDate(cell));
  });
  const dates: number[] = [];
  for (const time of times.sort((a, b) => a - b)) {
    if (time > (dates[dates.length - 1] ?? 0) + INSTANT && time < expiry - INSTANT) dates.push(time);
  }
  dates.push(expiry);
  checkLimit(name, dates.length, "dates", LIMITS.dates);
  return dates;
}

/** A lone number is a count, unless it can only be a time or a recent date. */
function countOf({ cell, field }: Item, expiry: number, isRange: boolean, today: Today): number | undefined {
  if (typeof cell === "string" && !parseFigure(cell)) return undefined;
  const number = readNumber(cell, field, { ...ANY_NUMBER, allowed: SHAPES, likely: Number.isInteger });
  if (number > 0 && number <= expiry + INSTANT && (isRange || number < 1)) return undefined;
  const date = dateOfNumber(number);
  if (date !== undefined && date > (today() ?? Infinity) - 10 * DAYS_A_YEAR) return undefined;
  if (Number.isInteger(number) && number >= 1 && number <= LIMITS.dates) return number;
  throw refusal(field, date === undefined ? SHAPES : `${SHAPES} (a date needs valuationDate)`, asDate(cell));
}

export type Schedule = Pick<Contract, "dates" | "american">;

/** `expiryDate` is the serial of an expiry that was given as a date. */
function scheduleOf({ cell: value, field }: Item, expiry: number, today: Today, expiryDate?: number): Schedule {
  const { name } = field;
  const grid = toGrid(value, name);
  const isRange = grid.length + grid[0].length > 2;
  const isWord = !isRange && typeof grid[0][0] === "string" && !/\d/.test(grid[0][0]);
  const items = isWord ? [] : readList(grid, name).filter(({ cell }) => !isVacant(cell));
  if (items.length > 1) return { dates: listedDates(items, expiry, name, today) };

  const item = isRange && items.length === 1 ? items[0] : { cell: grid[0][0], field };
  const { word } = labelOf(item.cell);
  if (EUROPEAN.test(word)) return { dates: [expiry] };
  if (AMERICAN.test(word)) return { dates: [expiry], american: true };
  const step = frequencyOf(item.cell);
  // A tenor that stands in a range is one date of a list.
  if (step && !(isRange && isData(item.cell))) {
    return {
      dates:
        expiryDate === undefined
          ? rolledTimes(expiry, step, name)
          : rolledDates(expiryDate, today() as number, step, name),
    };
  }
  if (!isData(item.cell)) throw refusal(field, SHAPES, item.cell);
  const count = step ? undefined : countOf(item, expiry, isRange, today);
  return { dates: count === undefined ? listedDates([item], expiry, name, today) : evenDates(expiry, count) };
}

/** A contract's exercise times in years, from the cells of its expiry and its exercises: increasing, after today, and ending at expiry. */
export function readSchedule(expiry: Item, exercises: Item, today: Today): Schedule {
  const years = readExpiry(expiry.cell, today, expiry.field);
  return scheduleOf(exercises, years, today, readWhen(expiry.cell, expiry.field).date);
}
