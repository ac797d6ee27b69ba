import { InvalidInput } from "../../engine/errors";
import type { Position } from "../../engine/exposure/book";
import { checkLimit, LIMITS } from "../limits";
import { isVacant } from "../cells/cells";
import { refusal } from "../cells/field";
import { EXPIRY, STRIKE, TYPE, holding } from "./headers";
import { Vocabulary } from "../cells/labels";
import type { Item } from "../cells/list";
import { amountRule, readNumber } from "../cells/number";
import { readExercises } from "./schedule";
import { readRecords } from "../cells/table";
import { readExpiry, type Today } from "../cells/time";
import { readStrike, readType } from "./trade";

const EXERCISES =
  "exercises exercise exercisedates exercisefrequency nexercises noofexercises numexercises numberofexercises exerciseschedule " +
  "frequency freq schedule dates exercisestyle style";
const QUANTITY = "quantity qty position units contracts size amount lots pos";
const NAME = "name tradename trade tradeid id deal dealid label description ref reference";
/** Passing over such a column as extra would turn every short into a long. */
const DIRECTION = "buysell longshort side direction bs ls position";

const EXPECTED = "headers Type, Strike, Expiry, Exercises, Quantity, [Name]";
const SIDES = new Vocabulary({ buy: "b long l bought", sell: "s short sold" });
const AMOUNT = amountRule({ allowed: "a number other than 0, negative for a short", accepts: (value) => value !== 0 });

export interface Book {
  readonly positions: readonly Position[];
  /** As typed. A trade without one is numbered. */
  readonly names: readonly string[];
}

function readQuantity({ cell, field }: Item, side?: Item): number {
  const quantity = readNumber(cell, field, AMOUNT);
  if (!side) return quantity;
  if (SIDES.read(side.cell, side.field) === "sell") return -Math.abs(quantity);
  if (quantity < 0) throw refusal(field, "positive in a trade marked as bought", cell);
  return quantity;
}

export function readBook(value: unknown, spot: number, today: Today): Book {
  const records = readRecords(value, "trades", [TYPE, STRIKE, EXPIRY, EXERCISES, QUANTITY], EXPECTED);
  const required = { Type: TYPE, Strike: STRIKE, Expiry: EXPIRY, Exercises: EXERCISES, Quantity: QUANTITY };
  const columns = Object.entries(required).map(
    ([title, synonyms]) => [title, records.require(title, synonyms, EXPECTED)] as const,
  );
  const used = columns.map(([, column]) => column);
  const name = records.find(NAME);
  const direction =
    records.findAll(DIRECTION).find((column) => !used.includes(column)) ??
    holding(records, /^(buy|sell|long|short|bought|sold)$/);
  const rows = records.rows([...used, name]);
  if (rows.length === 0) throw new InvalidInput("trades has a header but no rows.");
  checkLimit("trades", rows.length, "trades", LIMITS.trades);

  const positions = rows.map((row) => {
    const [type, strike, expiry, exercises, quantity] = columns.map(([title, column]) =>
      records.item(row, column, title),
    );
    return {
      type: readType(type.cell, type.field),
      strike: readStrike(strike.cell, spot, strike.field),
      dates: readExercises(exercises.cell, readExpiry(expiry.cell, today, expiry.field), today, exercises.field),
      quantity: readQuantity(quantity, direction === undefined ? undefined : records.item(row, direction, "Side")),
    };
  });
  const names = rows.map((row, index) => {
    const cell = name === undefined ? null : records.grid[row][name];
    return isVacant(cell) || typeof cell === "object" ? `Trade ${index + 1}` : String(cell);
  });
  return { positions, names };
}
