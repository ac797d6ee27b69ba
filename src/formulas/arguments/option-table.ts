import { InvalidInput } from "../../engine/errors";
import { toGrid } from "../cells/cells";
import { readDate } from "../cells/date";
import type { Field } from "../cells/field";
import { labelOf, Vocabulary } from "../cells/labels";
import { amountRule, ANY_NUMBER, ratioRule, wholeRule } from "../cells/number";
import { DAYS_A_YEAR, readExpiry, type Today } from "../cells/time";
import { LIMITS } from "../limits";
import { plainReading, type Reading } from "../tables/reading";
import { readCreditQuotes, readFundingCurve } from "./curve";
import {
  AMOUNT,
  choice,
  LGD,
  numeric,
  readCallFrequency,
  readHeaders,
  readLevels,
  readMarginPeriod,
  readThreshold,
  readYesNo,
  RECOVERY,
  type Reader,
} from "./option-readers";
import { readFrequency } from "./frequency";

const MONEY = numeric(AMOUNT);

/** A reader of a curve, which may be a table. The reading is asked for only then, since it is itself made of options. */
function curveReader<Curve>(read: (value: unknown, field: Field, reading: Reading) => Curve): Reader<Curve> {
  return (value, field, today, reading) => read(value, field, reading?.() ?? plainReading(today));
}

const OPTIONS = {
  method: {
    read: choice({ COS: "", FPDE: "", "MC-COS": "", "MC-FF": "mcfpde", fast: "" }),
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
  spread: { read: curveReader(readCreditQuotes), synonyms: "creditspread counterpartyspread" },
  lgd: { read: LGD, synonyms: "lossgivendefault" },
  fundingSpread: { read: curveReader(readFundingCurve) },
  ownSpread: { read: curveReader(readCreditQuotes), synonyms: "owncreditspread" },
  ownLgd: { read: LGD },
  costOfCapital: { read: numeric(ratioRule(0, 10, 1, [0.01, 0.5])) },
  threshold: { read: readThreshold, synonyms: "collateralthreshold" },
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
  detail: { read: choice({ full: "all", standard: "basic normal" }), otherwise: "standard" },
  grid: { read: readFrequency },
  recovery: { read: RECOVERY, synonyms: "recoveryrate" },
  ownRecovery: { read: RECOVERY, synonyms: "ownrecoveryrate" },
  firstToDefault: { read: readYesNo, otherwise: false, synonyms: "ftd" },
  postThreshold: { read: readThreshold, synonyms: "ownthreshold ourthreshold postingthreshold" },
  independentAmount: { read: MONEY, otherwise: 0, synonyms: "ia" },
  marginFlows: { read: choice({ settled: "", paid: "" }), otherwise: "settled" },
  expiry: {
    read: (value: unknown, field: Field, today: Today) => readExpiry(value, today, field),
    synonyms: "expiration expirydate",
  },
  style: { read: choice({ european: "e euro", american: "a amer" }), otherwise: "european", synonyms: "exercisestyle" },
  closeOut: { read: choice({ riskFree: "", risky: "" }), otherwise: "riskFree" },
  strict: { read: readYesNo, otherwise: false },
  ignore: { read: readHeaders },
  expired: { read: choice({ refuse: "", drop: "" }), otherwise: "refuse" },
  curve: { read: choice({ zero: "zeros spot", ois: "swap swaps", par: "treasury bond bonds" }), otherwise: "zero" },
  project: { read: (value: unknown, field: Field, today: Today) => readExpiry(value, today, field) },
  jumpAtDefault: {
    read: numeric({
      ...ratioRule(-1, 10, 1 + 1e-9, [0.02, 1]),
      allowed: "a relative move of -100% or more, such as -30%",
    }),
    otherwise: 0,
  },
  collateralHeld: { read: numeric(amountRule(ANY_NUMBER)) },
  segregated: { read: readYesNo, otherwise: false },
  callFrequency: { read: readCallFrequency, otherwise: 1 },
  dynamics: { read: choice({ fitted: "", front: "", lognormal: "" }), otherwise: "fitted" },
  capital: { read: choice({ imm: "", saccr: "" }), otherwise: "imm" },
  target: { read: numeric(amountRule(ANY_NUMBER)), otherwise: 0 },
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
  return toGrid(value, name, true).every((row) => row.every((cell) => cell === null));
}

const UNSET = new Set(["none", "auto", "automatic", "default", "off", "unset"]);

export function isUnset(value: unknown, name: string): boolean {
  return isBlank(value, name) || UNSET.has(labelOf(value).word);
}

/** An option's value; undefined for a blank, "none" or "auto". */
export function readOption<Key extends OptionKey>(
  key: Key,
  value: unknown,
  field: Field = { name: key },
  today: Today = () => undefined,
  reading?: () => Reading,
): OptionValues[Key] | undefined {
  if (isUnset(value, field.name)) return undefined;
  return SPECS[key].read(value, field, today, reading) as OptionValues[Key];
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
