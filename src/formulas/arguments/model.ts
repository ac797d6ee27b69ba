import { InvalidInput } from "../../engine/errors";
import type { Model } from "../../engine/model/model";
import { toGrid, type Grid } from "../cells/cells";
import { refusal, shown, type Field } from "../cells/field";
import { labelOf, Vocabulary } from "../cells/labels";
import { readList, type Item } from "../cells/list";
import { ratioRule, readNumber, type NumberRule } from "../cells/number";
import { pairsOfGrid } from "../cells/pairs";

export const PARAMETERS = new Vocabulary({
  C: "",
  Cdown: "cminus cneg cn",
  Cup: "cplus cpos cp",
  G: "",
  M: "",
  Y: "",
  sigma: "σ vol volatility diffusion",
});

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
  Y: { allowed: "at least 0 and below 2", accepts: (value) => value >= 0 && value < 2 },
  sigma: ratioRule(0, 10, 5, [0.05, 2]),
};

const SHAPES = 'four numbers C, G, M, Y, a labelled table, or text such as "C=1; G=25; M=26; Y=1.5"';

/** Refuses a model outside its domain, such as one derived from other parameters. */
export function checkModel(model: Model, name = "model"): Model {
  for (const key of ["Cdown", "Cup", "G", "M", "Y"] as const) {
    readNumber(model[key], { name: `${name} ${key}` }, PARAMETER_RULES[key]);
  }
  if (model.Cdown + model.Cup + model.sigma > 0) return model;
  throw refusal({ name: `${name} C` }, "above 0 unless sigma is", 0);
}

export function readParameter(value: unknown, key: Parameter, field: Field = { name: key }): number {
  return readNumber(value, field, PARAMETER_RULES[key]);
}

/** The model with one parameter changed. */
export function withParameter(model: Model, key: Parameter, value: number): Model {
  return checkModel(key === "C" ? { ...model, Cdown: value, Cup: value } : { ...model, [key]: value });
}

function unlabelled(grid: Grid): Map<Parameter, Item> {
  const items = readList(grid, "model");
  while (items.length > 4 && items[items.length - 1].cell === 0) items.pop();
  if (items.length === 4) return new Map((["C", "G", "M", "Y"] as const).map((key, index) => [key, items[index]]));
  throw new InvalidInput(
    `model must be ${SHAPES}; got ${items.length > 1 ? `${items.length} values` : shown(items[0]?.cell)}.`,
  );
}

/** A table may hold other rows, as a calibration does; text may not. */
function labelled(grid: Grid): Map<Parameter, Item> {
  const pairs = pairsOfGrid(grid, "model", PARAMETERS);
  const column = pairs.map(([, cell]) => cell);
  const items = new Map<Parameter, Item>();
  for (const [label, cell] of pairs) {
    const key = PARAMETERS.find(label);
    if (key) {
      if (items.has(key)) throw new InvalidInput(`model gives ${key} twice.`);
      items.set(key, { cell, field: { name: "model", unit: labelOf(label).unit, column } });
    } else if (grid.length + grid[0].length === 2 || PARAMETERS.isMisspelt(label)) {
      throw refusal({ name: "model label" }, `one of ${PARAMETERS.keys.join(", ")}`, label);
    }
  }
  return items;
}

function readParameters(items: ReadonlyMap<Parameter, Item>): Model {
  const read = (key: Parameter): number => {
    const item = items.get(key);
    if (!item) throw new InvalidInput(`model has no ${key}; it must be ${SHAPES}.`);
    return readParameter(item.cell, key, { ...item.field, name: `model ${key}` });
  };
  const isSided = items.has("Cdown") || items.has("Cup");
  if (isSided && items.has("C")) throw new InvalidInput("model must give either C, or Cdown and Cup; got both.");
  return checkModel({
    Cdown: read(isSided ? "Cdown" : "C"),
    Cup: read(isSided ? "Cup" : "C"),
    G: read("G"),
    M: read("M"),
    Y: read("Y"),
    sigma: (items.get("sigma")?.cell ?? null) === null ? 0 : read("sigma"),
  });
}

export function readModel(value: unknown): Model {
  const grid = toGrid(value, "model");
  const hasLabel = (cell: unknown): boolean =>
    typeof cell === "string" && (PARAMETERS.find(cell) !== undefined || /\b[cgmy]\W{0,2}[=:]/i.test(cell));
  return readParameters(grid.some((row) => row.some(hasLabel)) ? labelled(grid) : unlabelled(grid));
}
