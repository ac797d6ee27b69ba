// A table with a row for each name, such as that of the underlyings.
import { distance } from "fastest-levenshtein";
import { InvalidInput } from "../../../engine/errors";
import { findAsides, isSum, isUnfilled } from "../../cells/asides";
import { refusal, shown } from "../../cells/field";
import type { Records } from "../../cells/records";
import { readRecords } from "../../cells/table";
import { isData } from "../../cells/time";
import { checkLimit } from "../../limits";
import { checkOneCurrency, keyOf, nameOf } from "../columns/names";

/** Shorter headers are too often a letter or two from one another. */
const SHORTEST_MISSPELT = 7;

export interface Register {
  readonly records: Records;
  readonly rows: readonly number[];
  readonly names: readonly string[];
}

export interface RegisterForm {
  readonly name: string;
  /** The header of the names, and its synonyms. */
  readonly title: string;
  readonly synonyms: string;
  /** The synonyms of each other column. */
  readonly columns: readonly string[];
  readonly expected: string;
  readonly limit: number;
}

export function readRegister(
  value: unknown,
  { name, title, synonyms, columns, expected, limit }: RegisterForm,
): Register {
  const pasted = readRecords(value, name, [synonyms, ...columns], expected);
  const known = pasted.findEach(columns.join(" "));
  // A firm may be called Total, but its figures are not the sums of those above it.
  const isWhole = (row: number): boolean =>
    known.some((column) => isData(pasted.grid[row][column])) && !isSum(pasted, row, known[0]);
  const asides = findAsides(pasted, isWhole);
  const records = pasted.without(asides.map(({ row }) => row));
  const column = records.require(title, synonyms, expected);
  const rows = records.rows([column, ...known]);
  if (rows.length === 0) throw new InvalidInput(`${name} has a header but no rows.`);
  checkLimit(name, rows.length, name, limit);
  checkOneCurrency(records);

  const seen = new Map<string, number>();
  const names = rows.map((row) => {
    const { cell, field } = records.item(row, column, title);
    const given = nameOf(cell);
    if (given === undefined) throw refusal(field, "a name", cell);
    const earlier = seen.get(keyOf(given));
    if (earlier !== undefined) {
      throw new InvalidInput(
        `${field.name} ${shown(given)} is repeated: it comes twice, first in ${records.rowName(earlier)}.`,
      );
    }
    seen.set(keyOf(given), row);
    return given;
  });
  records.nameOf = (row) => nameOf(records.grid[row][column]);
  return { records, rows, names };
}

/** Refuses an unknown header that is a slip of the finger, or that matches `barred` and has something under it. */
export function checkOtherColumns(records: Records, columns: readonly string[], barred: RegExp, advice: string): void {
  const known = records.findEach(columns.join(" "));
  const meant = columns.map((synonyms) => synonyms.split(" ")[0]);
  records.labels.forEach(({ word }, column) => {
    if (known.includes(column) || records.values(column).every(isUnfilled)) return;
    if (barred.test(records.phrases[column])) throw records.unusable(column, `which cannot be used; ${advice}`);
    const near = word.length >= SHORTEST_MISSPELT && meant.find((each) => distance(word, each) <= 2);
    if (near) throw records.unusable(column, `which is unknown; the nearest header is ${near}`);
  });
}

/** Finds names in a list, whatever their case. */
export class Directory {
  private readonly places = new Map<string, number>();

  /** `table` is what messages call the list. */
  constructor(
    readonly table: string,
    readonly names: readonly string[],
  ) {
    names.forEach((name, place) => this.places.set(keyOf(name), place));
  }

  static of(table: string, list: readonly { readonly name: string }[]): Directory {
    return new Directory(
      table,
      list.map(({ name }) => name),
    );
  }

  find(name: string | undefined): number | undefined {
    return name === undefined ? undefined : this.places.get(keyOf(name));
  }

  /** The place of a name, which may be left out if the list has only one. `where` names its cell. */
  require(name: string | undefined, where: () => string): number {
    const place = name === undefined && this.names.length === 1 ? 0 : this.find(name);
    if (place !== undefined) return place;
    if (name === undefined) throw new InvalidInput(`${where()} must be one of the ${this.table}; got a blank.`);
    const gap = (other: string): number => distance(keyOf(name).slice(0, 80), keyOf(other).slice(0, 80));
    const nearest = this.names.reduce((best, other) => (gap(other) < gap(best) ? other : best));
    throw new InvalidInput(
      `${where()} ${shown(name)} is unknown: it is not in ${this.table}. The nearest is ${shown(nearest)}.`,
    );
  }
}
