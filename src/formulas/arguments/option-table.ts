import { InvalidInput } from "../../engine/errors";
import { checkLimit, LIMITS } from "../limits";
import { single, toGrid } from "../cells/cells";
import { readCreditCurve, readFundingCurve } from "./curve";
import { readDate } from "../cells/date";
import { ambiguity, refusal, type Field } from "../cells/field";
import { labelOf, Vocabulary } from "../cells/labels";
import { readList } from "../cells/list";
import { amountRule, NOT_NEGATIVE, ratioRule, readNumber, wholeRule, type NumberRule } from "../cells/number";
import { DAYS_A_YEAR, isTimeUnit, parseTenor, readYears, type Today } from "../cells/time";

type Reader<Value> = (value: unknown, field: Field, today: Today) => Value;

function numeric(rule: NumberRule): Reader<number> {
  return (value, field) => readNumber(value, field, rule);
}

function choice<Key extends string>(synonyms: Readonly<Record<Key, string>>): Reader<Key> {
  const words = new Vocabulary(synonyms);
  return (value, field) => words.read(value, field);
}

const LEVEL: NumberRule = {
  ...ratioRule(0, 1, Infinity, [0.01, 1]),
  allowed: 'between 0 and 100%, as in "97.5% 2.5%"',
  accepts: (value) => value > 0 && value < 1,
};
const MOST_LEVELS = 40;

function readLevels(value: unknown, { name, unit }: Field): readonly number[] {
  const items = readList(value, name).filter(({ cell }, index) => index === 0 || cell !== 0);
  checkLimit(name, items.length, "levels", MOST_LEVELS);
  return [...new Set(items.map(({ cell, field }) => readNumber(cell, { ...field, unit }, LEVEL)))];
}

/** In years. A bare whole number is days. */
function readMarginPeriod(value: unknown, field: Field): number {
  const cell = single(value, field.name);
  const hasUnit = (typeof cell === "string" && parseTenor(cell) !== undefined) || isTimeUnit(field.unit ?? "");
  const allowed = 'from 0 days to a year, as in "10 days"';
  const count = hasUnit ? 0 : readNumber(cell, field, { ...NOT_NEGATIVE, allowed });
  if (!Number.isInteger(count)) throw ambiguity(field, cell, `write "${count} days" or "${count}Y"`);
  const years = hasUnit ? readYears(cell, field, () => undefined) : count / DAYS_A_YEAR;
  if (years < 0 || years > 1) throw refusal(field, allowed, cell);
  return years;
}

const LGD = numeric({
  ...ratioRule(0, 1, Infinity, [0.02, 1]),
  allowed: "above 0 and at most 1, such as 0.6 or 60%",
  accepts: (value) => value > 0 && value <= 1,
});
const MONEY = numeric(amountRule(NOT_NEGATIVE));

const OPTIONS = {
  method: {
    read: choice({ COS: "", FPDE: "", "MC-COS": "", "MC-FF": "mcfpde" }),
    otherwise: "COS",
  },
  paths: { read: numeric(wholeRule(1, LIMITS.paths)), otherwise: 10_000, synonyms: "npaths numpaths simulations" },
  seed: { read: numeric(wholeRule(0, 2 ** 32 - 1)), otherwise: 1, synonyms: "randomseed" },
  sampler: { read: choice({ inversion: "", "time-change": "timechanged madanyor" }), otherwise: "inversion" },
  tolerance: { read: numeric({ allowed: "above 0 and at most 0.1", accepts: (value) => value > 0 && value <= 0.1 }) },
  terms: { read: numeric(wholeRule(4, 2 ** 20)) },
  nodes: { read: numeric(wholeRule(16, 2 ** 20)) },
  timeSteps: { read: numeric(wholeRule(1, 1e6)) },
  levels: { read: readLevels, otherwise: [0.975, 0.025], synonyms: "pfelevels pfelevel" },
  points: { read: numeric(wholeRule(1, LIMITS.dates)), otherwise: 12 },
  rule: { read: choice({ period: "", end: "" }), otherwise: "period" },
  quantity: {
    read: numeric(amountRule({ allowed: "above 0 (short positions go in a book)", accepts: (value) => value > 0 })),
    otherwise: 1,
    synonyms: "qty",
  },
  valuationDate: { read: readDate, synonyms: "asof asofdate" },
  spread: { read: readCreditCurve, synonyms: "creditspread counterpartyspread" },
  lgd: { read: LGD, synonyms: "lossgivendefault" },
  fundingSpread: { read: readFundingCurve },
  ownSpread: { read: readCreditCurve, synonyms: "owncreditspread" },
  ownLgd: { read: LGD },
  costOfCapital: { read: numeric(ratioRule(0, 10, 1, [0.01, 0.5])) },
  threshold: { read: MONEY, synonyms: "collateralthreshold" },
  minimumTransfer: { read: MONEY, otherwise: 0, synonyms: "mta minimumtransferamount" },
  marginPeriod: { read: readMarginPeriod, otherwise: 10 / DAYS_A_YEAR, synonyms: "mpor marginperiodofrisk" },
  wrongWay: {
    read: numeric({ allowed: "a number from -50 to 50", accepts: (value) => Math.abs(value) <= 50 }),
    otherwise: 0,
    synonyms: "wrongwayrisk wwr",
  },
  // Basel's highest risk weight is 1250%.
  riskWeight: { read: numeric(ratioRule(0, 12.5, 12.51, [0.15, 12.5])), otherwise: 1 },
  cvaRiskWeight: { read: numeric(ratioRule(0, 1, 1, [0.005, 0.2])), otherwise: 0.05 },
} as const;

export type OptionKey = keyof typeof OPTIONS;
export type OptionValues = { [Key in OptionKey]: ReturnType<(typeof OPTIONS)[Key]["read"]> };
/** An option's value, which may be missing only if it has no default. */
export type OptionOrDefault<Key extends OptionKey> =
  OptionValues[Key] | ((typeof OPTIONS)[Key] extends { otherwise: unknown } ? never : undefined);

const SPECS: Readonly<Record<OptionKey, { read: Reader<unknown>; otherwise?: unknown; synonyms?: string }>> = OPTIONS;

export const OPTION_KEYS = Object.keys(OPTIONS) as readonly OptionKey[];
export const OPTION_LABELS = new Vocabulary(
  Object.fromEntries(OPTION_KEYS.map((key) => [key, SPECS[key].synonyms ?? ""])) as Record<OptionKey, string>,
);

/** The option that a label names, in any case or spacing. */
export function optionKeyOf(label: unknown): OptionKey | undefined {
  return OPTION_LABELS.find(label);
}

export function optionDefault<Key extends OptionKey>(key: Key): OptionOrDefault<Key> {
  return SPECS[key].otherwise as OptionOrDefault<Key>;
}

export function isBlank(value: unknown, name: string): boolean {
  return toGrid(value, name).every((row) => row.every((cell) => cell === null));
}

const UNSET = new Set(["none", "auto", "automatic", "default", "off", "unset"]);

/** An option's value; undefined for a blank, "none" or "auto". */
export function readOption<Key extends OptionKey>(
  key: Key,
  value: unknown,
  field: Field = { name: key },
  today: Today = () => undefined,
): OptionValues[Key] | undefined {
  if (isBlank(value, field.name) || UNSET.has(labelOf(value).word)) return undefined;
  return SPECS[key].read(value, field, today) as OptionValues[Key];
}

/** What is wrong with an option's value, if anything. */
export function checkOption(key: OptionKey, value: unknown, today?: Today): string | undefined {
  try {
    readOption(key, value, { name: key }, today);
    return undefined;
  } catch (error) {
    if (error instanceof InvalidInput) return error.message;
    throw error;
  }
}
