// The cells that hold a row's terms.
import { InvalidInput } from "../../../engine/errors";
import { BARRIER_TYPES, barrierTypeOf, readBarrierType, readObserved } from "../../arguments/barrier";
import { NOT_OF_SPOT, readStrikeCell, strikeFormOf, type Strike } from "../../arguments/columns/strike";
import { asDate } from "../../cells/date";
import { ambiguity, refusal, shown } from "../../cells/field";
import type { Item } from "../../cells/list";
import { amountRule, NOT_NEGATIVE, POSITIVE, ratioRule, readNumber } from "../../cells/number";
import { INSTANT, readYears, type Today } from "../../cells/time";
import { isAbsent } from "../terms";
import { isUnit } from "./conditions";
import type { TradeDates } from "./dates";
import type { Description } from "./kinds";
import { PRODUCTS, type ProductName, type Term, type Terms } from "./products";
import type { Trades } from "./schema";
import type { Meaning } from "./words";

/** Until the spot is known, a level may be a share of it. */
export type TypedTerms = Partial<Omit<Terms, "Strike" | "Barrier">> & { Strike?: Strike; Barrier?: Strike };

export const OPTIONAL_TERMS = [
  "Barrier",
  "BarrierType",
  "Observed",
  "Rebate",
  "Payout",
  "Resets",
  "Financing",
  "Leverage",
] as const satisfies readonly Term[];
type OptionalTerm = (typeof OPTIONAL_TERMS)[number];

const OF_BARRIERS: readonly Meaning[] = ["barrier", "up", "down", "in", "out"];
const FINANCING = ratioRule(-1, 1, 0.25, [0.0005, 0.05]);
const LEVERAGE = { ...ratioRule(0, 100, Infinity, [0.5, 5]), allowed: "a multiple from 0 to 100, such as 2" };

/** Under Gearing a vendor may give the elasticity that it worked out, which is too large and too odd for a term. */
function isElasticity(cell: unknown): boolean {
  return typeof cell === "number" && Math.abs(cell) > 4 && !Number.isInteger(cell * 4);
}

export function an(product: string): string {
  return `${product.startsWith("a") ? "an" : "a"} ${product}`;
}

export class TermCells {
  private readonly columns: Map<OptionalTerm | "Break", number>;
  private readonly schedules = new Map<string, readonly number[]>();

  constructor(
    private readonly table: Trades,
    private readonly today: Today,
  ) {
    const found = [...OPTIONAL_TERMS, "Break" as const].map((term) => [term, table.at(term)] as const);
    this.columns = new Map(found.flatMap(([term, column]) => (column === undefined ? [] : [[term, column]])));
    for (const column of this.columns.values()) table.use(column);
  }

  columnOf(term: OptionalTerm | "Break"): number | undefined {
    return this.columns.get(term);
  }

  /** A term's cell, if it says anything. */
  item(row: number, term: OptionalTerm | "Break"): Item | undefined {
    const column = this.columns.get(term);
    if (column === undefined || isAbsent(this.table.grid[row][column])) return undefined;
    return this.table.item(row, column, this.table.heading(column));
  }

  productAt(row: number, { kind, said }: Description): ProductName {
    const hasBarrier =
      OF_BARRIERS.some((each) => said.has(each)) || this.item(row, "Barrier") || this.item(row, "BarrierType");
    const name = said.has("digital") ? `digital ${kind}` : kind;
    const product = hasBarrier && `barrier ${name}` in PRODUCTS ? `barrier ${name}` : name;
    if (product in PRODUCTS) return product as ProductName;
    throw this.table.refusal(row, said.get("digital") as number, "a digital is a digital call or a digital put");
  }

  /** Refuses a term that is missing, or that the product has no use for. */
  at(row: number, name: ProductName, { said }: Description, dates: TradeDates, spot?: number): TypedTerms {
    const { table } = this;
    const { needs, may = [] } = PRODUCTS[name];
    const terms: Record<string, unknown> = { Strike: undefined };
    for (const [term, column] of this.columns) {
      if (term === "Break") continue;
      const isTaken = needs.includes(term) || may.includes(term);
      const item = isTaken ? this.takenItem(row, term) : this.item(row, term);
      if (item && isTaken) terms[term] = this.read(term, item, column, dates, spot);
      else if (item && !(term === "Leverage" && (isUnit(item.cell) || isElasticity(item.cell))))
        throw table.refusal(row, column, `${an(name)} has no ${term}`);
    }

    const described = OF_BARRIERS.map((meaning) => said.get(meaning)).find((column) => column !== undefined);
    if (described !== undefined) {
      if (!terms.Barrier)
        throw table.refusal(
          row,
          described,
          `${may.concat(needs).includes("Barrier") ? "the row" : an(name)} has no Barrier`,
        );
      const typed = Object.values(terms.BarrierType ?? {});
      terms.BarrierType = barrierTypeOf((meaning) => said.has(meaning) || typed.includes(meaning));
      if (typed.length > 0 && !terms.BarrierType) throw table.refusal(row, described, "it contradicts BarrierType");
    }
    const missing = needs.find((term) => term !== "Strike" && terms[term] === undefined);
    if (missing === undefined) return terms;
    const forms = { BarrierType: `: ${BARRIER_TYPES}`, Observed: ": a frequency such as daily, a count or dates" };
    const cause =
      needs.includes("Barrier") && missing !== "Barrier"
        ? `${table.heading(this.columns.get("Barrier") as number)} needs`
        : `${an(name)} needs`;
    throw new InvalidInput(`${table.rowName(row)}: ${cause} ${missing}${forms[missing as "Observed"] ?? ""}.`);
  }

  /** Years to a break before expiry. */
  breakAt(row: number, { schedule, expiry }: TradeDates): number | undefined {
    const item = this.item(row, "Break");
    if (!item) return undefined;
    const [time, end] = [readYears(item.cell, item.field, this.today), schedule.dates[schedule.dates.length - 1]];
    if (time <= INSTANT || time > end + INSTANT)
      throw refusal(
        item.field,
        `after today, and no later than expiry, ${shown(asDate(expiry.cell))}`,
        asDate(item.cell),
      );
    return time < end - INSTANT ? time : undefined;
  }

  /** A 0 is no blank under Payout or Leverage, whose default is 1, unless the table's blanks may have come as zeros. */
  private takenItem(row: number, term: OptionalTerm): Item | undefined {
    const column = this.columns.get(term) as number;
    const cell = this.table.grid[row][column];
    if ((term !== "Payout" && term !== "Leverage") || !/^\W*0/.test(String(cell))) return this.item(row, term);
    const item = this.table.item(row, column, this.table.heading(column));
    if (cell !== 0 || this.table.grid[row].includes(null)) return item;
    if (term === "Payout") return undefined;
    throw ambiguity(item.field, 0, 'it may be a blank; write 1, or "0x"');
  }

  private read(term: OptionalTerm, item: Item, column: number, { expiry }: TradeDates, spot?: number): unknown {
    const { cell, field } = item;
    switch (term) {
      case "Barrier": {
        const form = strikeFormOf(this.table.heading(column));
        if (!form) throw this.table.unusable(column, NOT_OF_SPOT);
        return readStrikeCell(cell, field, form, spot);
      }
      case "BarrierType":
        return readBarrierType(cell, field);
      case "Observed":
      case "Resets": {
        const key = `${expiry.cell}\t${cell}`;
        if (!this.schedules.has(key)) this.schedules.set(key, readObserved(expiry, item, this.today));
        return this.schedules.get(key);
      }
      case "Financing":
        return readNumber(cell, field, FINANCING);
      case "Leverage":
        return readNumber(typeof cell === "string" ? cell.replace(/[x×]\s*$/i, "") : cell, field, LEVERAGE);
      default:
        if (field.unit === "%") throw this.table.unusable(column, "which must be in money for each unit of Quantity");
        return readNumber(cell, field, amountRule(term === "Payout" ? POSITIVE : NOT_NEGATIVE));
    }
  }
}
