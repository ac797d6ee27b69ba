import { InvalidInput } from "../../engine/errors";
import { LOWEST_Y, type Model } from "../../engine/model/model";
import { toGrid, type Grid } from "../cells/cells";
import { refusal, shown, type Field } from "../cells/field";
import { labelOf, Vocabulary } from "../cells/labels";
import { readList, type Item } from "../cells/list";
import { ratioRule, readNumber, type NumberRule } from "../cells/number";
import { pairsOfGrid, type Pair } from "../cells/pairs";

export const PARAMETER_SYNONYMS = {
  C: "",
  Cdown: "cminus cneg cn",
  Cup: "cplus cpos cp",
  G: "",
  M: "",
  Y: "",
  sigma: "σ vol volatility diffusion",
};

export const PARAMETERS = new Vocabulary(PARAMETER_SYNONYMS);

export type Parameter = (typeof PARAMETERS.keys)[number];

/** Far beyond any fit. Much farther out, powers of the parameters leave the range of a double. */
const LARGEST = 1e12;

function sizeRule(allowed: string, isAboveFloor: (value: number) => boolean): NumberRule {
  return { allowed, accepts: (value) => isAboveFloor(value) && value <= LARGEST, likely: (value) => value < 1000 };
}

const INTENSITY = sizeRule("0 or more (up to 1e12)", (value) => value >= 0);

export const PARAMETER_RULES: Readonly<Record<Parameter, NumberRule>> = {
  C: INTENSITY,
  Cdown: INTENSITY,
  Cup: INTENSITY,
  G: sizeRule("above 0 (1e-12 to 1e12)", (value) => value >= 1 / LARGEST),
  M: sizeRule("above 1 (up to 1e12), or the stock has no forward", (value) => value > 1),
  Y: {
    allowed: `at least 0 and below 2 (or down to ${LOWEST_Y} with a sigma)`,
    accepts: (value) => value >= LOWEST_Y && value < 2,
  },
  sigma: ratioRule(0, 10, 5, [0.05, 2]),
};

const SHAPES = 'four numbers C, G, M, Y, a labelled table, or text such as "C=1; G=25; M=26; Y=1.5" or "sigma=20%"';

/** Refuses a model outside its domain, such as one derived from other parameters. */
export function checkModel(model: Model, name = "model"): Model {
  for (const key of ["Cdown", "Cup", "G", "M", "Y"] as const) {
    readNumber(model[key], { name: `${name} ${key}` }, PARAMETER_RULES[key]);
  }
  if (model.Y < 0 && model.sigma === 0) {
    // Jumps are then finitely many, so the price could stand still and would have no density.
    throw refusal({ name: `${name} Y` }, "at least 0 unless there is a diffusion, with sigma above 0", model.Y);
  }
  if (model.Cdown + model.Cup + model.sigma > 0) return model;
  throw refusal({ name: `${name} C` }, "above 0 unless sigma is", 0);
}

export function readParameter(value: unknown, key: Parameter, field: Field = { name: key }): number {
  return readNumber(value, field, PARAMETER_RULES[key]);
}

/** Each parameter's cell. */
export type ParameterCells = ReadonlyMap<Parameter, Item>;

function unlabelled(grid: Grid, name: string): ParameterCells {
  const items = readList(grid, name);
  while (items.length > 4 && items[items.length - 1].cell === 0) items.pop();
  if (items.length === 4) return new Map((["C", "G", "M", "Y"] as const).map((key, index) => [key, items[index]]));
  throw new InvalidInput(
    `${name} must be ${SHAPES}; got ${items.length > 1 ? `${items.length} values` : shown(items[0]?.cell)}.`,
  );
}

/** A table may hold other rows, as a calibration does; text may not. */
export function parameterCells(pairs: readonly Pair[], name: string, isText: boolean): ParameterCells {
  const column = pairs.map(([, cell]) => cell);
  const items = new Map<Parameter, Item>();
  for (const [label, cell] of pairs) {
    const key = PARAMETERS.find(label);
    if (key) {
      if (items.has(key)) throw new InvalidInput(`${name} gives ${key} twice.`);
      items.set(key, { cell, field: { name, unit: labelOf(label).unit, column } });
    } else if (isText || PARAMETERS.isMisspelt(label)) {
      throw refusal({ name: `${name} label` }, `one of ${PARAMETERS.keys.join(", ")}`, label);
    }
  }
  return items;
}

/** With no jumps their shape does not matter, so any legal G, M and Y will do. */
const NO_JUMPS = { Cdown: 0, Cup: 0, G: 5, M: 5, Y: 0.5 };

export function readParameters(items: ParameterCells, name: string): Model {
  const read = (key: Parameter): number => {
    const item = items.get(key);
    if (!item) throw new InvalidInput(`${name} has no ${key}; it must be ${SHAPES}.`);
    return readParameter(item.cell, key, { ...item.field, name: `${name} ${key}` });
  };
  const isSided = items.has("Cdown") || items.has("Cup");
  if (isSided && items.has("C")) throw new InvalidInput(`${name} must give either C, or Cdown and Cup; got both.`);
  const model = {
    Cdown: read(isSided ? "Cdown" : "C"),
    Cup: read(isSided ? "Cup" : "C"),
    G: read("G"),
    M: read("M"),
    Y: read("Y"),
    sigma: (items.get("sigma")?.cell ?? null) === null ? 0 : read("sigma"),
  };
  return checkModel(model, name);
}

/** In text a sigma alone is Black-Scholes. A table may hold another model's parameters beside it. */
export function readWritten(items: ParameterCells, name: string): Model {
  const lone = items.size === 1 ? items.get("sigma") : undefined;
  if (!lone) return readParameters(items, name);
  return checkModel(
    { ...NO_JUMPS, sigma: readParameter(lone.cell, "sigma", { ...lone.field, name: `${name} sigma` }) },
    name,
  );
}

/** One set of parameters. */
export function readModel(value: unknown, name = "model"): Model {
  const grid = toGrid(value, name);
  const hasLabel = (cell: unknown): boolean =>
    typeof cell === "string" &&
    (PARAMETERS.find(cell) !== undefined || /\b([cgmy]|sigma|vol(atility)?)\W{0,2}[=:]/i.test(cell));
  if (!grid.some((row) => row.some(hasLabel))) return readParameters(unlabelled(grid, name), name);
  const isText = grid.length + grid[0].length === 2;
  const items = parameterCells(pairsOfGrid(grid, name, PARAMETERS), name, isText);
  return isText ? readWritten(items, name) : readParameters(items, name);
}
