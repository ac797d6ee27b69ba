// A table with a row for each name, such as that of the underlyings.
import { distance } from "fastest-levenshtein";
import { InvalidInput } from "../../../engine/errors";
import { keyOf, nameOf } from "../../arguments/columns/names";
import { findAsides, isSum, type Aside } from "../../cells/asides";
import { refusal, shown } from "../../cells/field";
import type { Records } from "../../cells/records";
import { isData } from "../../cells/time";
import { checkLimit } from "../../limits";
import { readTable, synonymsOf, type InputTable, type Schema } from "../reader";
import type { Reading } from "../reading";

export interface Register<Key extends string> {
  readonly table: InputTable<Key>;
  readonly rows: readonly number[];
  /** The column of names, which is the schema's first. */
  readonly column: number;
  readonly names: readonly string[];
}

export function readRegister<Key extends string>(
  value: unknown,
  name: string,
  schema: Schema<Key>,
  limit: number,
  reading: Reading,
): Register<Key> {
  const [title, ...others] = Object.keys(schema.columns) as Key[];
  const synonyms = others.map((key) => synonymsOf(schema, key)).join(" ");
  const asides = (pasted: Records): Aside[] => {
    const known = pasted.findEach(synonyms);
    // A firm may be called Total, but its figures are not the sums of those above it.
    const isWhole = (row: number): boolean =>
      known.some((column) => isData(pasted.grid[row][column])) && !isSum(pasted, row, known[0]);
    return findAsides(pasted, isWhole);
  };
  const table = readTable(value, name, { ...schema, asides }, reading);
  const column = table.needs(title);
  const rows = table.rows([column, ...table.findEach(synonyms)]);
  if (rows.length === 0) throw new InvalidInput(`${name} has a header but no rows.`);
  checkLimit(name, rows.length, name, limit);
  const names = rows.map((row) => {
    const { cell, field } = table.item(row, column, title);
    const given = nameOf(cell);
    if (given === undefined) throw refusal(field, "a name", cell);
    return given;
  });
  return { table, rows, column, names };
}

/** Refuses a name that comes twice. From then on, messages call each row by its name. */
export function nameRows(
  { table, rows }: Register<string>,
  title: string,
  names: readonly string[],
  advice = "",
): void {
  const seen = new Map<string, number>();
  names.forEach((name, place) => {
    const earlier = seen.get(keyOf(name));
    if (earlier !== undefined) {
      const where = `${table.rowName(rows[place])}: ${title} ${shown(name)}`;
      throw new InvalidInput(`${where} is repeated: it comes twice, first in ${table.rowName(earlier)}${advice}.`);
    }
    seen.set(keyOf(name), rows[place]);
  });
  table.nameOf = (row) => names[rows.indexOf(row)];
}

function matchOf(name: string): string {
  return keyOf(name).replace(/ ?\/ ?/g, "/");
}

/** Finds names in a list, whatever their case. */
export class Directory {
  private readonly places = new Map<string, number>();

  /** `table` is what messages call the list. */
  constructor(
    readonly table: string,
    readonly names: readonly string[],
  ) {
    names.forEach((name, place) => this.places.set(matchOf(name), place));
  }

  static of(table: string, list: readonly { readonly name: string }[]): Directory {
    return new Directory(
      table,
      list.map(({ name }) => name),
    );
  }

  find(name: string | undefined): number | undefined {
    return name === undefined ? undefined : this.places.get(matchOf(name));
  }

  /** The place of a name, which may be left out if the list has only one. `where` names its cell. */
  require(name: string | undefined, where: () => string): number {
    const place = name === undefined && this.names.length === 1 ? 0 : this.find(name);
    if (place !== undefined) return place;
    if (name === undefined) throw new InvalidInput(`${where()} must be one of the ${this.table}; got a blank.`);
    const sets = this.names.filter((other) => matchOf(other).startsWith(`${matchOf(name)}/`));
    if (sets.length > 1)
      throw new InvalidInput(
        `${where()} ${shown(name)} has several netting sets; name one, such as ${shown(sets[0])}.`,
      );
    const gap = (other: string): number => distance(keyOf(name).slice(0, 80), keyOf(other).slice(0, 80));
    const nearest = this.names.reduce((best, other) => (gap(other) < gap(best) ? other : best));
    throw new InvalidInput(
      `${where()} ${shown(name)} is unknown: it is not in ${this.table}. The nearest is ${shown(nearest)}.`,
    );
  }
}
