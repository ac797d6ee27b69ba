// Each trade's exercise dates, from its Expiry, Exercises and Style.
import { InvalidInput } from "../../../engine/errors";
import { isUnfilled } from "../../cells/asides";
import { isoDate } from "../../cells/date";
import { attempt, refusal, shown } from "../../cells/field";
import type { Item } from "../../cells/list";
import type { Records } from "../../cells/records";
import { readYears, type Today } from "../../cells/time";
import { findStyles, styleOf } from "../columns/style";
import type { Symbols } from "../columns/symbol";
import { readSchedule, type Schedule } from "../schedule";

export const EXERCISES =
  "exercises exercise exercisedates exercisefrequency nexercises noofexercises numexercises numberofexercises " +
  "exerciseschedule frequency freq schedule dates exercisestyle style exercisetype optionstyle optexertyp";

export interface TradeDates {
  readonly schedule: Schedule;
  /** The cells that it was read from. */
  readonly expiry: Item;
  readonly exercises: Item;
}

/** "Bermudan" under Exercise gives no dates, so another column must. */
function findExercises(records: Records): number | undefined {
  const columns = records.findEach(EXERCISES);
  const column = columns.find((each) => !records.values(each).some((cell) => styleOf(cell) === "bermudan"));
  return records.find(records.labels[column ?? columns[0]]?.word ?? EXERCISES);
}

/** Trades with the same cells share their dates, which are read once. */
export function scheduleReader(
  records: Records,
  expiryColumn: number | undefined,
  symbols: Symbols | undefined,
  today: Today,
): (row: number, isForward: boolean) => TradeDates {
  const exercisesColumn = findExercises(records);
  const styles = findStyles(records, exercisesColumn);
  const cellAt = (row: number, column?: number): unknown => (column === undefined ? null : records.grid[row][column]);
  const itemAt = (row: number, column: number | undefined, title: string): Item =>
    column === undefined
      ? { cell: null, field: { name: `${records.rowName(row)}: ${title}` } }
      : records.item(row, column, title);

  /** The symbol's date stands in where the cell is blank, lacks a year, or has its day and month either way round. */
  const expiryAt = (row: number): Item => {
    const item = itemAt(row, expiryColumn, "Expiry");
    const date = symbols?.at(row)?.expiry;
    const isRead = (): boolean =>
      !isUnfilled(item.cell) && attempt(() => readYears(item.cell, item.field, today)) !== undefined;
    if (date === undefined || isRead()) return item;
    records.use((symbols as Symbols).column);
    return { cell: isoDate(date), field: { name: item.field.name } };
  };

  const exercisesAt = (row: number, isForward: boolean): Item => {
    const item = itemAt(row, exercisesColumn, "Exercises");
    const style = styleOf(isUnfilled(item.cell) ? cellAt(row, styles) : item.cell);
    if (isForward && (isUnfilled(item.cell) || style === "european")) return { ...item, cell: "european" };
    if (style === "american" || style === "european") return { ...item, cell: style };
    if (exercisesColumn !== undefined && style === undefined) return item;
    throw new InvalidInput(
      exercisesColumn === undefined
        ? `${records.name} has no Exercises column; add one with american, european, a frequency, a count or dates.`
        : `${item.field.name} must give a Bermudan's frequency, count or dates; got ${shown(item.cell)}.`,
    );
  };

  const read = (row: number, isForward: boolean): TradeDates => {
    const [expiry, exercises] = [expiryAt(row), exercisesAt(row, isForward)];
    const schedule = readSchedule(expiry, exercises, today);
    const isEuropean = schedule.dates.length === 1 && !schedule.american;
    if (isForward && !isEuropean) throw refusal(exercises.field, "blank or 1 for a forward", exercises.cell);
    const style = isForward ? undefined : styleOf(cellAt(row, styles));
    if (style && (style === "european" ? !isEuropean : (style === "american") !== (schedule.american ?? false))) {
      const { cell, field } = itemAt(row, styles, records.heading(styles as number));
      throw new InvalidInput(`${field.name} ${shown(cell)} contradicts Exercises ${shown(exercises.cell)}.`);
    }
    return { schedule, expiry, exercises };
  };

  if (styles !== undefined) records.use(styles);
  const known = new Map<unknown, TradeDates>();
  return (row, isForward) => {
    const [expiry, exercises] = [cellAt(row, expiryColumn), cellAt(row, exercisesColumn)];
    const key = `${expiry}\t${exercises}\t${cellAt(row, styles)}\t${symbols?.at(row)?.expiry}\t${isForward}`;
    const dates = known.get(key) ?? read(row, isForward);
    known.set(key, dates);
    return dates;
  };
}
