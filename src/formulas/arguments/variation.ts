import { InvalidInput } from "../../engine/errors";
import { mapModels } from "../../engine/model/process";
import type { Trade } from "../../engine/product/trade";
import type { Call } from "../argument";
import { single, tidy } from "../cells/cells";
import { attempt, refusal } from "../cells/field";
import { Vocabulary } from "../cells/labels";
import { readList, type Item } from "../cells/list";
import { readExpiry } from "../cells/time";
import type { Cell } from "../formula";
import { checkLimit, LIMITS } from "../limits";
import { SPOT, STRIKE, TRADE } from "./common";
import { PARAMETERS, readParameter, withParameter } from "./model";
import { OPTION_LABELS, readOption, type OptionKey } from "./option-table";
import type { Options } from "./options";
import { readSchedule } from "./schedule";
import { readRate, readStrike } from "./trade";

const TRADE_INPUTS = new Vocabulary({
  spot: "s s0 spotprice underlying",
  strike: "k strikeprice",
  expiry: "t maturity tenor",
  exercises: "exercisedates dates",
  rate: "r interestrate riskfreerate",
  dividend: "q dividendyield div",
});

/** The inputs with one of them changed, and how the changed one shows in its row. */
export interface Scenario {
  readonly label: Cell;
  readonly trade: Trade;
  readonly options: Options;
}

type Variation = (value: Item) => Scenario;

function varyTrade(key: (typeof TRADE_INPUTS.keys)[number], call: Call): Variation {
  const { today, options } = call;
  const changed = (label: Cell, cell: unknown = label): Scenario => ({
    label,
    trade: call.with({ [key]: cell }, options).read(TRADE),
    options,
  });
  return ({ cell, field }) => {
    if (key === "spot" || key === "strike")
      return changed(
        readStrike(
          cell,
          attempt(() => call.read(key === "spot" ? SPOT : STRIKE)),
          field,
        ),
      );
    if (key === "rate" || key === "dividend") return changed(readRate(cell, key, field));
    // A date stays one, so that a frequency rolls back from it on the calendar.
    if (key === "expiry") return changed(readExpiry(cell, today, field), field.unit ? undefined : cell);
    const schedule = readSchedule({ cell: call.cell("expiry"), field: { name: "expiry" } }, { cell, field }, today);
    return changed(schedule.american ? "american" : schedule.dates.length, cell);
  };
}

function varyOption(key: OptionKey, call: Call): Variation {
  return ({ cell, field }) => {
    const value = readOption(key, cell, field, call.today);
    const options = call.options.varied(key, cell, field);
    const isFlat = typeof value === "object" && "spreads" in value && value.times[0] === 0;
    const isPlain = typeof value === "number" || typeof value === "string";
    const label = isFlat ? value.spreads[0] : isPlain ? value : tidy(String(cell));
    return { label, trade: call.with({}, options).read(TRADE), options };
  };
}

/** The name of the input that `vary` means, and how a value changes the call. */
export function readVariation(vary: unknown, call: Call): [string, Variation] {
  const cell = single(vary, "vary");
  const [input, parameter, option] = [TRADE_INPUTS.find(cell), PARAMETERS.find(cell), OPTION_LABELS.find(cell)];
  if (input) return [input, varyTrade(input, call)];
  if (option) return [option, varyOption(option, call)];
  if (!parameter) {
    const inputs = [...TRADE_INPUTS.keys, ...PARAMETERS.keys].join(", ");
    throw refusal({ name: "vary" }, `one of ${inputs}, spread, lgd, fundingSpread or another option`, cell);
  }
  const { market, contract } = call.read(TRADE);
  const variation: Variation = ({ cell, field }) => {
    const label = readParameter(cell, parameter, field);
    const process = mapModels(market.process, (model) => withParameter(model, parameter, label));
    return { label, trade: { market: { ...market, process }, contract }, options: call.options };
  };
  return [parameter, variation];
}

/** Zeros at the end are blanks, but for a single one that is a legal value and not there already. */
export function readValues(values: unknown, name: string, variation: Variation): Item[] {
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
