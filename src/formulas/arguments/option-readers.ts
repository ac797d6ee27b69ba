import { BUSINESS_DAYS_A_YEAR } from "../../engine/market/calendar";
import { isVacant, single, tidy, toGrid } from "../cells/cells";
import { ambiguity, refusal, type Field } from "../cells/field";
import { labelOf, Vocabulary } from "../cells/labels";
import { readList } from "../cells/list";
import { amountRule, NOT_NEGATIVE, ratioRule, readNumber, wholeRule, type NumberRule } from "../cells/number";
import { DAYS_A_YEAR, isTimeUnit, parseTenor, readYears, type Today } from "../cells/time";
import { checkLimit } from "../limits";
import type { Reading } from "../tables/reading";
import { frequencyOf } from "./frequency";

export type Reader<Value> = (value: unknown, field: Field, today: Today, reading?: () => Reading) => Value;

export function numeric(rule: NumberRule): Reader<number> {
  return (value, field) => readNumber(value, field, rule);
}

export function choice<Key extends string>(synonyms: Readonly<Record<Key, string>>): Reader<Key> {
  const words = new Vocabulary(synonyms);
  return (value, field) => words.read(value, field);
}

const LEVEL: NumberRule = {
  ...ratioRule(0, 1, Infinity, [0.01, 1]),
  allowed: 'between 0 and 100%, as in "97.5% 2.5%"',
  accepts: (value) => value > 0 && value < 1,
};
const MOST_LEVELS = 40;

export function readLevels(value: unknown, { name, unit }: Field): readonly number[] {
  const items = readList(value, name).filter(({ cell }, index) => index === 0 || cell !== 0);
  checkLimit(name, items.length, "levels", MOST_LEVELS);
  return [...new Set(items.map(({ cell, field }) => readNumber(cell, { ...field, unit }, LEVEL)))];
}

/** In years. A bare whole number is calendar days. */
export function readMarginPeriod(value: unknown, field: Field): number {
  const cell = single(value, field.name);
  const hasUnit = (typeof cell === "string" && parseTenor(cell) !== undefined) || isTimeUnit(field.unit ?? "");
  const allowed = 'from 0 days to a year, as in "10 days" or "10 business days"';
  const count = hasUnit ? 0 : readNumber(cell, field, { ...NOT_NEGATIVE, allowed });
  if (!Number.isInteger(count)) throw ambiguity(field, cell, `write "${count} days" or "${count}Y"`);
  const years = hasUnit ? readYears(cell, field, () => undefined) : count / DAYS_A_YEAR;
  if (years < 0 || years > 1) throw refusal(field, allowed, cell);
  return years;
}

export const LGD = numeric({
  ...ratioRule(0, 1, Infinity, [0.02, 1]),
  allowed: "above 0 and at most 1, such as 0.6 or 60%",
  accepts: (value) => value > 0 && value <= 1,
});

export const RECOVERY = numeric({
  ...ratioRule(0, 1, Infinity, [0.02, 1]),
  allowed: "at least 0 and below 1, such as 0.4 or 40%",
  accepts: (value) => value >= 0 && value < 1,
});

export const AMOUNT = amountRule(NOT_NEGATIVE);

const NEVER = /^(never|inf|infinite|infinity|unlimited)$/;

/** The value above which a party posts collateral, or that it never does. */
export function readThreshold(value: unknown, field: Field): number | "never" {
  const cell = single(value, field.name);
  if (cell === "∞" || NEVER.test(labelOf(cell).word)) return "never";
  return readNumber(cell, field, { ...AMOUNT, allowed: "a number of 0 or more, or never" });
}

/** Headers in a range, or in text with commas, semicolons or bars between them. */
export function readHeaders(value: unknown, { name }: Field): readonly string[] {
  const cells = toGrid(value, name).flatMap((row) => row.filter((cell) => !isVacant(cell)));
  return cells.flatMap((cell) => String(cell).split(/[,;|\n]/)).flatMap((header) => tidy(header) || []);
}

const ANSWERS = new Vocabulary({ yes: "y true on 1", no: "n false 0" });

/** Yes or no, if the cell is either. */
export function answerOf(cell: unknown): boolean | undefined {
  const answer =
    typeof cell === "object" || /^\W*\d.|-\d/.test(String(cell).trim()) ? undefined : ANSWERS.find(String(cell));
  return answer && answer === "yes";
}

const CALL_DAYS = wholeRule(1, BUSINESS_DAYS_A_YEAR);

/** The business days from one margin call to the next. */
export function readCallFrequency(value: unknown, field: Field): number {
  const cell = single(value, field.name);
  const step = frequencyOf(cell);
  if (!step)
    return readNumber(cell, field, {
      ...CALL_DAYS,
      allowed: "a number of business days, or a frequency such as weekly",
    });
  const days = step.map(([count, unit]) => {
    if (unit === "days") return count % 7 === 0 ? (5 * count) / 7 : count;
    return count * { businessDays: 1, weeks: 5, months: BUSINESS_DAYS_A_YEAR / 12, years: BUSINESS_DAYS_A_YEAR }[unit];
  });
  const sum = days.reduce((total, each) => total + each);
  if (CALL_DAYS.accepts(sum)) return sum;
  throw refusal(field, "from one business day to a year", cell);
}

export function readYesNo(value: unknown, field: Field): boolean {
  const cell = single(value, field.name);
  return ANSWERS.read(typeof cell === "boolean" || typeof cell === "number" ? String(cell) : cell, field) === "yes";
}
