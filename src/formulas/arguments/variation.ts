import { InvalidInput } from "../../engine/errors";
import type { Trade } from "../../engine/product/trade";
import type { RiskKind, Shift } from "../../engine/risk/factor";
import { shiftMarket } from "../../engine/risk/shift-market";
import type { Call } from "../argument";
import { single, tidy } from "../cells/cells";
import { attempt, refusal } from "../cells/field";
import { Vocabulary } from "../cells/labels";
import { readList, type Item } from "../cells/list";
import { isData, readExpiry } from "../cells/time";
import type { Cell } from "../formula";
import { checkLimit, LIMITS } from "../limits";
import { SPOT, STRIKE, TRADE } from "./common";
import { checkDividends } from "./market";
import { checkModel, PARAMETERS, readParameter, type Parameter } from "./model";
import { OPTION_LABELS, readOption, type OptionKey } from "./option-table";
import type { Options } from "./options";
import { ratioRule, readNumber } from "../cells/number";
import { readSchedule } from "./schedule";
import { readRate, readStrike } from "./trade";

const TRADE_INPUTS = new Vocabulary({
  spot: "s s0 spotprice underlying",
  strike: "k strikeprice",
  expiry: "t maturity tenor",
  exercises: "exercisedates dates",
  rate: "r interestrate riskfreerate",
  dividend: "q dividendyield div",
  vol: "impliedvol impliedvolatility atmvol iv",
});

const VOL = { ...ratioRule(0.001, 10, 5, [0.03, 1.5]), allowed: "from 0.1% to 1000%, such as 0.25 or 25%" };

/** One value of one input, and how it shows in the result. */
export interface Change {
  readonly label: Cell;
  /** A risk factor's level. */
  readonly shift?: Shift;
  /** What is no risk factor: a term of the contract or a whole curve, by the name of its parameter; or an option. */
  readonly cells?: Readonly<Record<string, unknown>>;
  readonly options?: (options: Options) => Options;
}

export interface Axis {
  readonly name: string;
  readonly changes: readonly Change[];
}

export interface Scenario {
  readonly trade: Trade;
  readonly options: Options;
  /** Still to be made, since it takes a search. */
  readonly vol?: Shift;
}

type Variation = (value: Item) => Change;

function level(kind: RiskKind, size: number): Change {
  return { label: size, shift: { kind, size, type: "level" } };
}

/** The call that a ladder starts from. The cell of an input that it varies may be blank, so the first value stands there. */
export function baseCall(call: Call, axes: readonly Axis[]): Call {
  const firsts = axes.flatMap(({ name, changes }) => {
    const first = changes.find(({ shift }) => shift);
    return first ? [[name, first.label]] : [];
  });
  return call.with(Object.fromEntries(firsts));
}

export function scenarioOf(base: Call, changes: readonly Change[]): Scenario {
  const cells = Object.assign({}, ...changes.map((change) => change.cells));
  const options = changes.reduce((before, change) => change.options?.(before) ?? before, base.options);
  const call = changes.every(({ shift }) => shift) ? base : base.with(cells, options);
  const shifts = changes.flatMap(({ shift }) => shift ?? []);
  const vol = shifts.find(({ kind }) => kind === "vol");
  const { market: given, contract } = call.read(TRADE);
  const market = checkDividends(
    shiftMarket(
      given,
      shifts.filter((shift) => shift !== vol),
    ),
  );
  if (market.process !== given.process) market.process.models.forEach((model) => checkModel(model));
  return { trade: { market, contract }, options: call.options.atRate(() => market.rate), vol };
}

function varyTrade(key: (typeof TRADE_INPUTS.keys)[number], call: Call): Variation {
  const { today } = call;
  const changed = (label: Cell, cell: unknown = label): Change => ({ label, cells: { [key]: cell } });
  return ({ cell, field }) => {
    if (key === "vol") return level(key, readNumber(cell, field, VOL));
    if (key === "spot" || key === "strike") {
      const price = readStrike(
        cell,
        attempt(() => call.read(key === "spot" ? SPOT : STRIKE)),
        field,
      );
      return key === "spot" ? level(key, price) : changed(price);
    }
    if (key === "rate" || key === "dividend") {
      const isCurve = typeof cell === "string" && !isData(cell) && cell.includes(":");
      return isCurve ? changed(tidy(cell)) : level(key, readRate(cell, key, field));
    }
    // A date stays one, so that a frequency rolls back from it on the calendar.
    if (key === "expiry") return changed(readExpiry(cell, today, field), field.unit ? undefined : cell);
    const expiry = { cell: call.cell("expiry"), field: { name: "expiry" } };
    const schedule = readSchedule(expiry, { cell, field }, today);
    return changed(schedule.american ? "american" : schedule.dates.length, cell);
  };
}

function varyOption(key: OptionKey, call: Call): Variation {
  return ({ cell, field }) => {
    const value = readOption(key, cell, field, call.today);
    const curve = typeof value === "object" && "curve" in value ? value.curve : value;
    const isFlat = typeof curve === "object" && "spreads" in curve && curve.times[0] === 0;
    const isPlain = typeof value === "number" || typeof value === "string";
    const label = isFlat ? curve.spreads[0] : isPlain ? value : tidy(String(cell));
    return { label, options: (options) => options.varied(key, cell, field) };
  };
}

function varyParameter(key: Parameter): Variation {
  return ({ cell, field }) => level(key, readParameter(cell, key, field));
}

/** The name of the input that a cell means, and how a value changes the call. */
function readVariation(call: Call, vary: string): [string, Variation] {
  const cell = single(call.cell(vary), vary);
  const [input, parameter, option] = [TRADE_INPUTS.find(cell), PARAMETERS.find(cell), OPTION_LABELS.find(cell)];
  if (input) return [input, varyTrade(input, call)];
  if (option) return [option, varyOption(option, call)];
  if (parameter) return [parameter, varyParameter(parameter)];
  const inputs = [...TRADE_INPUTS.keys, ...PARAMETERS.keys].join(", ");
  throw refusal({ name: vary }, `one of ${inputs}, spread, lgd, fundingSpread or another option`, cell);
}

/**
 * The input that the parameter `vary` names, at the values in the parameter `values`. Zeros at their end are blanks,
 * but for a single one that is a legal value and not there already.
 */
export function readAxis(call: Call, vary: string, values: string): Axis {
  const [name, variation] = readVariation(call, vary);
  const isLegal = (cell: unknown): boolean =>
    attempt(() => {
      const change = variation({ cell, field: { name } });
      return PARAMETERS.find(name) ? scenarioOf(call, [change]) : change;
    }) !== undefined;
  const items = readList(call.cell(values), values, isLegal);
  let count = items.length;
  while (count > 0 && items[count - 1].cell === 0) count--;
  const isLoneZero = items.findIndex(({ cell }) => cell === 0) === items.length - 1;
  const keepsZero = count < items.length && (count === 0 || (isLoneZero && isLegal(0)));
  const kept = items.slice(0, keepsZero ? count + 1 : count);
  if (kept.length === 0)
    throw new InvalidInput(`${values} must be a row or a column of values of ${name}; got a blank.`);
  checkLimit(values, kept.length, "what-if values", LIMITS.values);
  const changes = kept.map(({ cell, field }) =>
    variation({ cell, field: { ...field, name: `${field.name}: ${name}` } }),
  );
  return { name, changes };
}
