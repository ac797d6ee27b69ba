import { InvalidInput } from "../../engine/errors";
import type { Profile } from "../../engine/exposure/profile";
import { expiryOf, type Trade } from "../../engine/released/trade";
import { termsOf } from "../credit";
import { planTrade, type ExposurePlan } from "../exposure-plan";
import type { Cell, Context, Formula, Table } from "../formula";
import { checkLimit, LIMITS } from "../limits";
import { checkCost } from "../method";
import { summarise } from "../profile-tables";
import { single, tidy } from "../cells/cells";
import { attempt, refusal } from "../cells/field";
import { Vocabulary } from "../cells/labels";
import { readList, type Item } from "../cells/list";
import { PARAMETERS, readParameter, withParameter } from "../arguments/model";
import { OPTION_LABELS, readOption, type OptionKey } from "../arguments/option-table";
import { Options } from "../arguments/options";
import { readExercises } from "../arguments/schedule";
import { readExpiry } from "../cells/time";
import { readRate, readStrike, readTrade, TRADE_ARGUMENTS } from "../arguments/trade";
import { showProgress } from "../running";

const TRADE_INPUTS = new Vocabulary({
  spot: "s s0 spotprice underlying",
  strike: "k strikeprice",
  expiry: "t maturity tenor",
  exercises: "exercisedates dates",
  rate: "r interestrate riskfreerate",
  dividend: "q dividendyield div",
});

const FIGURES = ["Value", "CVA", "FVA", "XVA", "AdjustedValue", "PeakPFE"] as const;

/** The inputs with one of them changed, and how the changed one shows in its row. */
interface Scenario {
  readonly label: Cell;
  readonly trade: Trade;
  readonly options: Options;
}

type Variation = (value: Item) => Scenario;

function varyTrade(key: (typeof TRADE_INPUTS.keys)[number], args: readonly unknown[], options: Options): Variation {
  const { today } = options;
  const base = (): Trade => readTrade(args, today);
  const changed = (label: number): Scenario => {
    const varied = TRADE_ARGUMENTS.map((name, index) => (name === key ? label : args[index]));
    return { label, trade: readTrade(varied, today), options };
  };
  return ({ cell, field }) => {
    if (key === "spot" || key === "strike") return changed(readStrike(cell, attempt(base)?.[key], field));
    if (key === "rate" || key === "dividend") return changed(readRate(cell, key, field));
    if (key === "expiry") return changed(readExpiry(cell, today, field));
    const trade = base();
    const dates = readExercises(cell, expiryOf(trade), today, field);
    return { label: dates.length, trade: { ...trade, dates }, options };
  };
}

function varyOption(key: OptionKey, args: readonly unknown[], base: Options): Variation {
  return ({ cell, field }) => {
    const value = readOption(key, cell, field, base.today);
    const options = base.withArguments({ [key]: cell }, field);
    const isFlat = typeof value === "object" && "spreads" in value && value.times[0] === 0;
    const label = isFlat
      ? value.spreads[0]
      : typeof value === "object" || value === undefined
        ? tidy(String(cell))
        : value;
    return { label, trade: readTrade(args, options.today), options };
  };
}

/** The name of the input that `vary` means, and how a value changes the call. */
function readVariation(vary: unknown, args: readonly unknown[], options: Options): [string, Variation] {
  const cell = single(vary, "vary");
  const [input, parameter, option] = [TRADE_INPUTS.find(cell), PARAMETERS.find(cell), OPTION_LABELS.find(cell)];
  if (input) return [input, varyTrade(input, args, options)];
  if (option) return [option, varyOption(option, args, options)];
  if (!parameter) {
    const inputs = [...TRADE_INPUTS.keys, ...PARAMETERS.keys].join(", ");
    throw refusal({ name: "vary" }, `one of ${inputs}, spread, lgd, fundingSpread or another option`, cell);
  }
  const trade = readTrade(args, options.today);
  const variation: Variation = ({ cell, field }) => {
    const label = readParameter(cell, parameter, field);
    return { label, trade: { ...trade, model: withParameter(trade.model, parameter, label) }, options };
  };
  return [parameter, variation];
}

/** Zeros at the end are blanks, but for a single one that is a legal value and not there already. */
function readValues(values: unknown, name: string, variation: Variation): Item[] {
  const isLegal = (cell: unknown): boolean => attempt(() => variation({ cell, field: { name } })) !== undefined;
  const items = readList(values, "values", isLegal);
  let count = items.length;
  while (count > 0 && items[count - 1].cell === 0) count--;
  const isLoneZero = items.findIndex(({ cell }) => cell === 0) === items.length - 1;
  const keepsZero = count < items.length && (count === 0 || (isLoneZero && isLegal(0)));
  const kept = items.slice(0, keepsZero ? count + 1 : count);
  if (kept.length === 0) throw new InvalidInput(`values must be a row or a column of values of ${name}; got a blank.`);
  checkLimit("values", kept.length, "what-if values", LIMITS.values);
  return kept.map(({ cell, field }) => ({ cell, field: { ...field, name: `${field.name}: ${name}` } }));
}

interface Rung {
  readonly label: Cell;
  readonly plan: ExposurePlan;
  figures(profile: Profile): Cell[];
}

function rungOf({ label, trade, options }: Scenario): Rung {
  const plan = planTrade(trade, options, options.get("wrongWay"));
  const terms = termsOf(options, plan.mayOwe);
  const figures = (profile: Profile): Cell[] => {
    const PeakPFE = Math.max(...profile.pfe.map((series) => Math.max(...series)));
    const all: Record<string, number> = { ...summarise(profile, plan.rate, terms), PeakPFE };
    return FIGURES.map((figure) => all[figure]);
  };
  return { label, plan, figures };
}

function isSameData(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === b) return a === b;
  const [left, right] = [Object.values(a ?? {}), Object.values(b ?? {})];
  return left.length === right.length && left.every((value, index) => isSameData(value, right[index]));
}

async function climb(name: string, rungs: readonly Rung[], context: Context): Promise<Table> {
  const rows = rungs.map(({ label }): Cell[] => [label, ...FIGURES.map(() => "")]);
  const fractions = rungs.map(() => 0);
  const table = (): Table => [[name, ...FIGURES], ...rows];
  let done = 0;
  const record = (index: number, fraction: number, profile: Profile): void => {
    done += fraction - fractions[index];
    fractions[index] = fraction;
    rows[index] = [rungs[index].label, ...rungs[index].figures(profile)];
    showProgress(context, done / rungs.length, table);
  };
  showProgress(context, 0, table);
  await Promise.all(
    rungs.map(async ({ plan }, index) =>
      record(index, 1, await plan.run(context, ({ fraction, partial }) => record(index, fraction, partial))),
    ),
  );
  return table();
}

export const whatIf: Formula = async (args, context) => {
  const [vary, values, ...credit] = args.slice(TRADE_ARGUMENTS.length);
  const [name, variation] = readVariation(vary, args, Options.withCredit(credit, context.settings));
  const rungs: Rung[] = [];
  let seconds = 0;
  for (const value of readValues(values, name, variation)) {
    const rung = rungOf(variation(value));
    // A ladder over credit or quantity shares one task among all its rungs.
    if (rungs.length === 0 || !isSameData(rung.plan.input, rungs[0].plan.input)) seconds += rung.plan.cost.seconds;
    checkCost({ ...rung.plan.cost, seconds }, "Use fewer values, paths or dates.");
    rungs.push(rung);
  }
  return climb(name, rungs, context);
};
