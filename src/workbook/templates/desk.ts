// A portfolio's tables and inputs, as the sheets that run it refer to them.
import { LIMITS } from "../../formulas/limits";
import { addOptions, OPTION_WIDTHS, unlessEmpty, type OwnOptions } from "./options-range";
import type { Page } from "./page";
import { addGrowingRanges, MADE_UP, unusedIf, type PlacedTable, type Sample, type TableKind } from "./pasted-tables";

export const DESK_TABLES = {
  trades: { firstHeader: "Name", zeroIsData: true, mostRows: LIMITS.portfolioTrades },
  underlyings: { firstHeader: "Underlying", zeroIsData: true, mostRows: LIMITS.underlyings },
  counterparties: { firstHeader: "Counterparty", zeroIsData: true, mostRows: LIMITS.counterparties },
  correlation: {
    firstHeader: MADE_UP,
    zeroIsData: true,
    mostRows: LIMITS.underlyings,
    mostColumns: LIMITS.underlyings + 2,
  },
} as const satisfies Record<string, TableKind>;

export type DeskTable = keyof typeof DESK_TABLES;
export type DeskTables = Readonly<Record<DeskTable, PlacedTable>>;
export const DESK_KEYS = Object.keys(DESK_TABLES) as DeskTable[];

/** References to the portfolio sheet's inputs. `correlation` is one number for all pairs, or empty for the table. */
export type DeskInputs = Readonly<Record<"rate" | "date" | "correlation" | "funding" | "cost" | "level", string>>;

export interface Desk {
  /** PORTFOLIO, argument by argument. */
  readonly portfolio: readonly [string, string, string, string, string];
  readonly samples: readonly Sample[];
}

export function addDesk(page: Page, tables: DeskTables, inputs: Pick<DeskInputs, "rate" | "correlation">): Desk {
  const [trades, underlyings, counterparties, matrix] = addGrowingRanges(
    page,
    DESK_KEYS.map((key) => tables[key]),
  );
  const isTyped = `${inputs.correlation}<>""`;
  // The made-up matrix goes with the made-up stocks.
  const isStale = `AND(${matrix.remains},NOT(${underlyings.remains}))`;
  const correlation = `IF(${isTyped},${inputs.correlation},IF(${isStale},"",${matrix.range}))`;
  return {
    portfolio: [trades.range, underlyings.range, counterparties.range, inputs.rate, correlation],
    samples: [trades, underlyings, counterparties, unusedIf(`OR(${isTyped},${isStale})`, matrix)],
  };
}

/** The same on every sheet, so that they share their runs. */
export function addDeskOptions(page: Page, { funding, date, cost, level }: DeskInputs, more: OwnOptions = {}): string {
  return addOptions(page, page.aside("Options", OPTION_WIDTHS), {
    fundingSpread: unlessEmpty(funding),
    valuationDate: unlessEmpty(date),
    costOfCapital: unlessEmpty(cost),
    levels: unlessEmpty(level),
    ...more,
  });
}
