// A model, or models in pieces of time: as a table with an Until column, or as text with | between the pieces.
import { InvalidInput } from "../../engine/errors";
import type { Model } from "../../engine/model/model";
import { constantProcess, type Process } from "../../engine/model/process";
import { findAsides } from "../cells/asides";
import { isVacant, tidy, toGrid, type Grid } from "../cells/cells";
import { asDate } from "../cells/date";
import { refusal, shown, type Field } from "../cells/field";
import { shifted } from "../cells/figure";
import { labelOf, Vocabulary } from "../cells/labels";
import type { Item } from "../cells/list";
import { pairsOfGrid } from "../cells/pairs";
import { findRecords, tableGrid, type Records } from "../cells/table";
import { INSTANT, isData, readWhen, readYears, type Today } from "../cells/time";
import { checkLimit, LIMITS } from "../limits";
import {
  PARAMETER_RULES,
  PARAMETER_SYNONYMS,
  parameterCells,
  PARAMETERS,
  readModel,
  readParameters,
  readWritten,
  type ParameterCells,
} from "./model";

const UNTIL = "until till upto to end enddate endtime expiry maturity tenor date time t years";
const LABELS = new Vocabulary({ Until: UNTIL, ...PARAMETER_SYNONYMS });
const COLUMNS = PARAMETERS.keys.map((key) => `${key.toLowerCase()} ${PARAMETER_SYNONYMS[key]}`.trim());
const PERIODS = "from start begin piece period ends";
const ANNOTATION = /err|dev|^s[de]$|bound|^(min|max|low|high|upper|initial|guess)/;
const OPEN_END = /^(|inf|infinity|forever|never|none|after|onwards?|thereafter|end)$/;

interface Piece {
  readonly name: string;
  readonly until: Item;
  readonly cells: ParameterCells;
}

function pieceOfText(text: string, name: string): Piece {
  const pairs = pairsOfGrid([[text]], name, LABELS);
  const ends = pairs.filter(([label]) => LABELS.find(label) === "Until");
  if (ends.length > 1) throw new InvalidInput(`${name} gives Until twice; put | between pieces.`);
  const until = { cell: ends[0]?.[1] ?? null, field: { name: `${name} Until`, unit: labelOf(ends[0]?.[0]).unit } };
  return {
    name,
    until,
    cells: parameterCells(
      pairs.filter((pair) => pair !== ends[0]),
      name,
      true,
    ),
  };
}

/** Pieces of key=value text, between bars, or else one to a line or a cell. */
function piecesOfText(grid: Grid, name: string): Piece[] | undefined {
  const filled = grid.flat().filter((cell) => !isVacant(cell));
  if (filled.length === 0 || !filled.every((cell) => typeof cell === "string" && /[=:]/.test(cell))) return undefined;
  const text = filled.map((cell) => tidy(cell as string)).join("\n");
  const count = (label: string): number => text.match(new RegExp(`(?<![a-z])${label}"? ?[=:]`, "gi"))?.length ?? 0;
  const [models, ends] = [Math.min(count("y"), count("g")), count("until(?: ?\\([a-z]+\\))?")];
  if (models < 2 && ends === 0) return undefined;
  // A lone model may have bars between its parameters, but then it has no other marks between them.
  const isBarred = text.split("|").some((part) => text.includes("|") && part.split(/[=:]/).length > 2);
  const isLone = Math.max(count("y"), count("g"), count("(?:sigma|vol|volatility)"), ends) === 1 && !isBarred;
  const parts = isLone ? [text] : text.split(text.includes("|") ? "|" : "\n").filter((part) => part.trim() !== "");
  checkLimit(name, parts.length, "pieces", LIMITS.pieces);
  return parts.map((part, index) => pieceOfText(part, `${name} piece ${index + 1}`));
}

/** A table may be typed into one cell, with bars between its rows. */
function tableOf(grid: Grid, name: string): Records | undefined {
  const [[first]] = grid;
  const isTyped = typeof first === "string" && grid.length + grid[0].length === 2 && !first.includes("\n");
  const lines = isTyped
    ? first.split("|").map((line) => [/[,;\t]/.test(line) ? line.trim() : line.trim().replace(/ +/g, ";")])
    : grid;
  return findRecords(tableGrid(lines, name), name, [UNTIL, ...COLUMNS]);
}

/** The rows of a table of pieces; undefined for a table of one model, which may have other numbers beside its own. */
function piecesOfTable(records: Records): Piece[] | undefined {
  const columns = PARAMETERS.keys.flatMap((key, index) => {
    const [column] = records.findAll(COLUMNS[index]);
    return column === undefined ? [] : [[key, column] as const];
  });
  const until = records.find(UNTIL);
  const used = [...(until === undefined ? [] : [until]), ...columns.map(([, column]) => column)];
  const asides = findAsides(records, (row) => isData(records.grid[row][used[0]]));
  const rows = records.without(asides.map(({ row }) => row)).rows(used);
  const isFull = (row: number): boolean =>
    columns.filter(([, column]) => isData(records.grid[row][column])).length >= 4;
  const isNamedUntil = until !== undefined && records.labels[until].word === "until";
  if (!isNamedUntil && rows.filter(isFull).length < 2) return undefined;
  if (until === undefined) {
    // Unlabelled columns of errors or bounds may stand beside one model, but rows below it must say that they are such.
    const isAnnotation = (row: number): boolean =>
      records.grid[row].some((cell) => ANNOTATION.test(labelOf(cell).word));
    const isOneModel = records.isTransposed
      ? records.findAll(PERIODS).length === 0
      : rows.filter(isFull).slice(1).every(isAnnotation);
    if (isOneModel) return undefined;
    throw new InvalidInput(
      `${records.name} has several sets of parameters but no Until column, to say when each piece ends.`,
    );
  }
  const stray = records.grid[records.header].find((label) => !LABELS.find(label) && PARAMETERS.isMisspelt(label));
  if (stray) throw refusal({ name: `${records.name} header` }, `one of ${LABELS.keys.join(", ")}`, stray);
  if (rows.length === 0) throw new InvalidInput(`${records.name} has a header but no rows.`);
  checkLimit(records.name, rows.length, "pieces", LIMITS.pieces);
  // Asking for the one column refuses a header that comes twice over different numbers.
  for (const synonyms of COLUMNS) records.find(synonyms);
  return rows.map((row, index) => {
    const name = `${records.rowName(row)} (piece ${index + 1})`;
    const item = records.item(row, until, "Until");
    const cells = new Map(columns.map(([key, column]) => [key, records.item(row, column, key)]));
    return { name, until: { ...item, field: { ...item.field, name: `${name} Until` } }, cells };
  });
}

/** The last piece goes on for ever, so its end may be left open. */
function readEnd({ cell, field }: Item, isLast: boolean, today: Today): number {
  const isOpen = isVacant(cell) || (typeof cell === "string" && OPEN_END.test(labelOf(cell).word));
  if (isOpen && isLast) return Infinity;
  if (isVacant(cell)) throw refusal(field, "the time at which this piece ends: years, a tenor or a date", cell);
  const when = readWhen(cell, field);
  if (when.date === undefined && when.years <= INSTANT) throw refusal(field, "after today", cell);
  return when.date === undefined && isLast ? when.years : readYears(cell, field, today);
}

function processOf(pieces: readonly Piece[], isText: boolean, today: Today): Process {
  const models = pieces.map(({ cells, name }) => (isText ? readWritten : readParameters)(cells, name));
  if (pieces.length === 1) return constantProcess(models[0]);
  const ends = pieces.map(({ until }, index) => readEnd(until, index === pieces.length - 1, today));
  const early = ends.findIndex((end, index) => index > 0 && end <= ends[index - 1] + INSTANT);
  if (early > 0) {
    const [before, { cell, field }] = [pieces[early - 1].until, pieces[early].until];
    throw refusal(
      field,
      `later than that of the piece before, ${shown(asDate(before.cell))}, since pieces go in order of time`,
      asDate(cell),
    );
  }
  // Pieces whose dates have passed are over.
  const breaks = ends.slice(0, -1).filter((end) => end > INSTANT);
  return { models: models.slice(-1 - breaks.length), breaks };
}

/** Refuses the table of a fit whose own Status says that its model is not to be used. */
export function checkReliable(value: unknown, name: string): void {
  const status = toGrid(value, name)
    .flat()
    .find((cell) => typeof cell === "string" && cell.startsWith("Unreliable:"));
  if (typeof status !== "string") return;
  throw new InvalidInput(
    `${name} is a fit marked "${status.slice(0, 140)}". Mend the fit, or pass its parameters without the Status.`,
  );
}

export function readProcess(value: unknown, { name }: Field, today: Today): Process {
  const grid = toGrid(value, name);
  const ofText = piecesOfText(grid, name);
  const records = ofText ? undefined : tableOf(grid, name);
  const pieces = ofText ?? (records && piecesOfTable(records));
  if (pieces) return processOf(pieces, ofText !== undefined, today);
  const isDelimited = records !== undefined && grid[0].length === 1;
  return constantProcess(readModel(isDelimited ? records.grid : grid, name));
}

/** A model's parameters by name: C where the two sides agree, and sigma where there is one. */
export function namedParameters({ Cdown, Cup, G, M, Y, sigma }: Model, isSided = Cdown !== Cup): [string, number][] {
  return Object.entries({ ...(isSided ? { Cdown, Cup } : { C: Cup }), G, M, Y, ...(sigma > 0 && { sigma }) });
}

/** Text that reads back to the same process, digit for digit. */
export function processText({ models, breaks }: Process): string {
  const spelt = ([key, value]: [string, number]): string =>
    key === "sigma" && value >= (PARAMETER_RULES.sigma.bareLimit as number)
      ? `${key}=${shifted(value, 2)}%`
      : `${key}=${value}`;
  const pieceText = (model: Model, piece: number): string =>
    [...(piece < breaks.length ? [`Until=${breaks[piece]}`] : []), ...namedParameters(model).map(spelt)].join("; ");
  return models.map(pieceText).join(" | ");
}
