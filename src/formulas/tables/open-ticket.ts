// A ticket with a ? in the one cell to solve for. A trial puts a number there and reads the ticket as if it were typed.
import { InvalidInput } from "../../engine/errors";
import type { Portfolio } from "../../engine/product/portfolio";
import type { Search } from "../../engine/risk/solve";
import { attempt, shown } from "../cells/field";
import { suffixOf } from "../cells/figure";
import { tableGrid } from "../cells/table";
import type { Cell } from "../formula";
import { readNewTrades, type PortfolioTables } from "./portfolio";
import type { NewTrade } from "./portfolio/trades";
import { readTable } from "./reader";
import type { Reading } from "./reading";
import { isUnknown } from "./terms";
import { TRADES } from "./trades/schema";

export interface OpenTicket {
  /** What is solved for, as a message calls it. */
  readonly term: string;
  readonly search: Search;
  /** The ticket with some number for the ?. */
  readonly sample: readonly NewTrade[];
  /** That of the trade with the ?, if it names one. */
  readonly counterparty?: number;
  /** Undefined where the ticket could not hold that number, as a barrier that the spot has passed. */
  at(x: number): NewTrade[] | undefined;
  /** What to type for that number: itself, with the header's % or bp where it would be misread without. */
  entry(x: number): Cell;
}

const TERMS = ["Strike", "Barrier", "Quantity", "Payout", "Financing"] as const;
type Term = (typeof TERMS)[number];

/** What is tried, as multiples of the term's usual size: first what is likely, then all that makes sense. */
const LADDERS: Readonly<Record<Term, readonly (readonly number[])[]>> = {
  Strike: [
    [0.6, 0.85, 1, 1.15, 1.6],
    [0.01, 0.1, 0.3, 2.5, 5, 20],
  ],
  Barrier: [
    [0.5, 0.75, 0.9, 0.9999, 1.0001, 1.1, 1.3, 2],
    [0.01, 0.1, 0.3, 3, 5, 20],
  ],
  Quantity: [
    [-4, -0.25, 0.25, 4],
    [-1e10, -1e6, -1e3, -30, -1e-2, -1e-6, 1e-6, 1e-2, 30, 1e3, 1e6, 1e10],
  ],
  Payout: [
    [0.01, 0.2, 4],
    [1e-8, 1e-4, 100, 1e4, 1e7, 1e10],
  ],
  Financing: [
    [-2, 0, 2],
    [-50, -10, 10, 50],
  ],
};
const USUAL_FINANCING = 0.01;

interface Unknown {
  readonly term: Term;
  readonly row: number;
  readonly column: number;
  /** The % or bp that its header states. A trial carries it, since a small bare number there may be read as a decimal. */
  readonly suffix?: string;
}

/** The one ?, and its place in the grid. One in a column of remarks is only a remark. */
function findUnknown(value: unknown, reading: Reading): Unknown {
  const table = readTable(value, "newTrades", { ...TRADES, asides: () => [] }, reading);
  const known = new Set(Object.keys(TRADES.columns).flatMap((key) => table.all(key as Term)));
  const [first, second] = table.grid.flatMap((cells, row) =>
    cells.flatMap((cell, column) =>
      row > table.header && known.has(column) && isUnknown(cell) ? [{ row, column }] : [],
    ),
  );
  const terms = `${TERMS.slice(0, -1).join(", ")} or ${TERMS.at(-1)}`;
  if (!first)
    throw new InvalidInput(`newTrades has no ? in any row; put one in the cell to solve for, under ${terms}.`);
  const where = ({ row, column }: typeof first): string => `${table.rowName(row)}: ${table.heading(column)}`;
  if (second)
    throw new InvalidInput(
      `${where(second)} holds a second ?, after ${where(first)}; only one cell can be solved for.`,
    );
  const term = TERMS.find((key) => table.all(key).includes(first.column));
  if (!term) throw table.refusal(first.row, first.column, `only a ${terms} can be solved for`);
  const stated = suffixOf(table.field(first.column, term).unit ?? "");
  const suffix = stated?.kind === "ratio" ? (stated.power === -2 ? "%" : "bp") : undefined;
  return { term, suffix, ...(table.isTransposed ? { row: first.column, column: first.row } : first) };
}

function sizeOf({ position }: NewTrade, term: Term): number {
  return Math.abs((position as unknown as Record<string, number>)[term.toLowerCase()]);
}

/**
 * Two readings that differ in the ? alone. A guess may be refused for another cell's sake, as a strike is above its
 * accumulator's barrier, so all are tried. If none is taken, the commonest fault is the ticket's.
 */
function firstReadings(guesses: readonly number[], read: (x: number) => NewTrade[]): [number, NewTrade[], NewTrade[]] {
  const faults = new Map<string, number>();
  for (const guess of guesses) {
    try {
      return [guess, read(guess), read(1.001 * guess)];
    } catch (error) {
      if (!(error instanceof InvalidInput)) throw error;
      faults.set(error.message, (faults.get(error.message) ?? 0) + 1);
    }
  }
  const [[commonest]] = [...faults].sort(([, a], [, b]) => b - a);
  throw new InvalidInput(commonest);
}

/** Legs dealt with another netting set would be left out of the sum that is solved. */
function checkOneSet(sample: readonly NewTrade[], open: NewTrade, { counterparties }: Portfolio): void {
  const other = sample.find(({ counterparty }) => counterparty !== open.counterparty);
  if (!other) return;
  const [own, theirs] = [open, other].map(({ counterparty = 0 }) => shown(counterparties[counterparty].name));
  throw new InvalidInput(
    `newTrades has its ? with ${own}, and a trade with ${theirs}; a ticket is solved within one netting set.`,
  );
}

export function readOpenTicket(value: unknown, tables: PortfolioTables, reading: Reading): OpenTicket {
  const { underlyings } = tables.portfolio;
  const grid = tableGrid(value, "newTrades");
  const { term, row, column, suffix } = findUnknown(grid, reading);
  const readWith = (entry: Cell): NewTrade[] =>
    readNewTrades(
      grid.map((cells, at) => (at === row ? cells.map((cell, place) => (place === column ? entry : cell)) : cells)),
      tables,
    );
  const read = (x: number): NewTrade[] => readWith(suffix ? `${x}${suffix}` : x);

  // A level is in money or in per cent of the spot, and a barrier must be on its own side of that.
  const levels = [100, ...underlyings.map(({ spot }) => spot)].flatMap((spot) =>
    [1.2, 1.1, 0.9, 0.8].map((share) => Number((share * spot).toPrecision(2))),
  );
  const guesses = term === "Strike" || term === "Barrier" ? levels : term === "Financing" ? [USUAL_FINANCING] : [1, 2];
  const [guess, sample, other] = firstReadings([...new Set(guesses)], read);
  const trade = sample.find((own, place) => Math.abs(sizeOf(own, term) - sizeOf(other[place], term)) > 0);
  if (!trade) throw new InvalidInput(`newTrades has its ? under ${term} in a row that is not priced.`);
  checkOneSet(sample, trade, tables.portfolio);

  const quantities = sample.flatMap((own) => (own === trade ? [] : sizeOf(own, "Quantity")));
  const { spot } = underlyings[trade.underlying];
  const usual = term === "Financing" ? USUAL_FINANCING : term === "Quantity" ? Math.max(1, ...quantities) : spot;
  // The cell's own unit, which a multiplier or a header may set.
  const unit = (usual * guess) / sizeOf(trade, term);
  const ladders = LADDERS[term].map((ladder) => ladder.map((share) => share * unit));
  return {
    term,
    search: term === "Financing" ? { ladders, centre: 0, scale: unit } : { ladders, centre: unit },
    sample,
    counterparty: trade.counterparty,
    at: (x) => attempt(() => read(x)),
    entry(x) {
      if (!suffix) return x;
      const [bare, meant] = [attempt(() => readWith(x)), read(x)].map(
        (own) => own && sizeOf(own[sample.indexOf(trade)], term),
      );
      return bare !== undefined && Math.abs(bare - meant!) <= 1e-9 * meant! ? x : `${x}${suffix}`;
    },
  };
}
