import { InvalidInput } from "../../engine/errors";
import { isVacant, tidy, transpose, type Grid } from "./cells";
import { shown } from "./field";
import type { Vocabulary } from "./labels";
import { isData, isTimeUnit } from "./time";

/** A label as typed, its value, and any cells after that. */
export type Pair = readonly unknown[];

const LONGEST_TEXT = 32_767;
/** Up to four words, perhaps with a unit, just before "=" or ":". */
const TRAILING_WORDS =
  /(?:^|[ ;,|&\n{])"?((?:\p{L}[\p{L}_.-]*\d? ){0,3}\p{L}[\p{L}_.-]*\d?(?: ?[([][^)\]]*[)\]])?)"? ?$/u;

/** The label that ends `text`, and where it starts. A tenor before a colon, as in a curve, is no label. */
function trailingLabel(text: string, keys: Vocabulary<string>, isFirst: boolean): [string, number] | undefined {
  const phrase = TRAILING_WORDS.exec(text.slice(-80))?.[1];
  if (phrase === undefined) return undefined;
  const before = text.slice(0, text.lastIndexOf(phrase));
  const words = phrase.split(/ (?![([])/);
  const endings = words.map((_, first) => words.slice(first).join(" "));
  const standsAlone = isFirst || /[;,|&\n] ?"?$/.test(before);
  const label = standsAlone ? phrase : (endings.find((ending) => keys.find(ending)) ?? endings[endings.length - 1]);
  if (!keys.find(label) && isTimeUnit(label) && /\d $/.test(before)) return undefined;
  return [label, text.lastIndexOf(label)];
}

function strayText(name: string, text: string): InvalidInput {
  return new InvalidInput(`${name} must be key=value pairs, with semicolons between them; got ${shown(text)}.`);
}

function bare(text: string): string {
  return tidy(text.replace(/^[ ;,|&\n{]+/, "").replace(/(?<![ ;,|&\n}])[ ;,|&\n}]+$/, ""));
}

/** The pairs in "a=1; b: 2, c = 3". A value may itself hold commas, colons and spaces. */
function pairsOfText(raw: string, name: string, keys: Vocabulary<string>): Pair[] {
  const text = tidy(raw);
  if (text.length > LONGEST_TEXT) throw strayText(name, text);
  const labels: string[] = [];
  const values: string[] = [];
  let start = 0;
  for (const { index } of text.matchAll(/[=:]/g)) {
    const found = trailingLabel(text.slice(start, index), keys, start === 0);
    if (!found) continue;
    values.push(bare(text.slice(start, start + found[1]).replace(/(^|[ ;,{])"$/, "$1")));
    labels.push(found[0]);
    start = index + 1;
  }
  values.push(bare(text.slice(start)));

  // Words after a separator with no "=" of their own would otherwise hide in the value before them.
  // Only `ignore` lists words.
  const orphans = values
    .flatMap((value, at) => (keys.find(labels[at - 1]) === "ignore" ? [] : value.split(/[;,\n] ?/).slice(1)))
    .filter((part) => /^\p{L}/u.test(part));
  const stray =
    values[0] || orphans.find((part) => !/^\p{L}+\.? \d+( \d+)?$/u.test(part) || keys.find(part.split(" ")[0]));
  if (stray) throw strayText(name, stray);
  return labels.map((label, index) => [label, values[index + 1] || null]);
}

/** The line that holds the most known labels, and how many. */
function labelLine(lines: Grid, keys: Vocabulary<string>): { index: number; count: number } {
  const counts = lines.map((line) => line.filter((cell) => keys.find(cell)).length);
  const count = counts.reduce((most, next) => Math.max(most, next), 0);
  return { index: counts.indexOf(count), count };
}

/** The pairs of a labelled range, across or down. A cell that holds "key=value" text is read as that. */
export function pairsOfGrid(grid: Grid, name: string, keys: Vocabulary<string>): Pair[] {
  const filled = grid.flat().filter((cell) => !isVacant(cell));
  const isPairText = (cell: unknown): cell is string => typeof cell === "string" && /[=:]\s*\S/.test(cell);
  if (filled.every(isPairText) || (filled.length === 1 && typeof filled[0] === "string" && grid.flat().length === 1)) {
    return filled.flatMap((cell) => pairsOfText(cell as string, name, keys));
  }
  const columns = transpose(grid);
  const [across, down] = [labelLine(grid, keys), labelLine(columns, keys)];
  // A lone label has its value to the right, unless only the cell below is filled.
  const isOnlyBelow =
    isVacant(grid[across.index][down.index + 1] ?? null) && !isVacant(grid[across.index + 1]?.[down.index] ?? null);
  const isAcross = across.count > down.count || (across.count === 1 && down.count === 1 && isOnlyBelow);
  const [all, start] = isAcross ? [grid, across.index] : [columns, down.index];
  const hasValues = (line?: readonly unknown[]): boolean =>
    line?.some((cell, at) => !isVacant(cell) && keys.find(all[start][at])) ?? false;
  if (hasValues(all[start - 1]) && !all.slice(start + 1).some(hasValues)) {
    const side = isAcross ? "above its keys; put them below" : "to the left of its keys; put them to the right";
    throw new InvalidInput(`${name} has its values ${side}.`);
  }
  const lines = all.slice(start);
  const kept = lines.filter((line) => line.some((cell) => cell !== null));
  // Zeros between the labels and their numbers are a gap.
  if (kept[1]?.every(isVacant) && kept[2]?.some(isData)) kept.splice(1, 1);
  return transpose(kept).flatMap((pair) => {
    const [label, value = null, ...rest] = pair;
    if (isVacant(label) && isVacant(value)) return [];
    const listsPairs = isVacant(value) && isPairText(label) && (label.includes("=") || keys.find(label.split(":")[0]));
    return listsPairs ? pairsOfText(label, name, keys) : [[label, value, ...rest]];
  });
}
