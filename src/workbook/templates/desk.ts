// A portfolio's tables and inputs, as the sheets that run it refer to them.
import { LIMITS } from "../../formulas/limits";
import { absoluteReference, cellAddress, type Position } from "../address";
import type { SheetArea, Workbook } from "../workbook";
import { addOptions, addOwnOptions, OPTION_WIDTHS, unlessEmpty, type OwnOptions } from "./options-range";
import type { Page } from "./page";
import { addGrowingRanges, MADE_UP, unusedIf, type PlacedTable, type Sample, type TableKind } from "./pasted-tables";
import { at, shift, span } from "./references";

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

/** The latest desk's sheets. Saved workbooks hold these names. */
export const DESK_NAMES = {
  trades: "XVA_DeskTrades",
  underlyings: "XVA_DeskUnderlyings",
  counterparties: "XVA_DeskCounterparties",
  correlation: "XVA_DeskCorrelation",
  inputs: "XVA_DeskRate",
  sizes: "XVA_DeskSizes",
  earlier: "XVA_DeskEarlier",
  explain: "XVA_DeskExplain",
} as const;

/** The portfolio sheet's inputs. `correlation` is one number for all pairs, or empty for the table. */
export const DESK_INPUTS = {
  rate: at("B6"),
  date: at("B7"),
  correlation: at("B8"),
  funding: at("G7"),
  cost: at("G8"),
  level: at("G9"),
};

type DeskInput = keyof typeof DESK_INPUTS;
export type DeskInputs = Readonly<Record<DeskInput, string>>;

/** A portfolio sheet, as another finds it. */
export interface DeskLinks {
  readonly sheet: string;
  readonly tables: DeskTables;
  readonly inputs: DeskInputs;
  readonly sizes: SheetArea;
  cellOf(input: DeskInput): Position;
}

export interface Desk {
  /** PORTFOLIO, argument by argument. */
  readonly portfolio: readonly [string, string, string, string, string];
  readonly samples: readonly Sample[];
  /** The range that has a row for each table, as a GrowingRange's `size`. */
  readonly sizes: string;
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
    sizes: span(trades.size, DESK_KEYS.length, 3),
  };
}

function ownOptions({ funding, date, cost, level }: DeskInputs): OwnOptions {
  return {
    fundingSpread: unlessEmpty(funding),
    valuationDate: unlessEmpty(date),
    costOfCapital: unlessEmpty(cost),
    levels: unlessEmpty(level),
  };
}

/** The same on every sheet, so that they share their runs. */
export function addDeskOptions(page: Page, inputs: DeskInputs, more: OwnOptions = {}): string {
  return addOptions(page, page.aside("Options", OPTION_WIDTHS), { ...ownOptions(inputs), ...more });
}

/** Without the workbook's settings: CHECK warns of an idle option, where it only notes an idle setting. */
export function addCheckOptions(page: Page, inputs: DeskInputs): string {
  return addOwnOptions(page, page.aside("Options for the check", OPTION_WIDTHS), ownOptions(inputs));
}

export async function linksToDesk(workbook: Workbook): Promise<DeskLinks | undefined> {
  const keys = ["inputs", "sizes", ...DESK_KEYS] as const;
  const areas = await Promise.all(keys.map((key) => workbook.findName(DESK_NAMES[key])));
  if (!areas.every((area) => area !== undefined)) return undefined;
  const [rate, sizes, ...sheets] = areas;
  const { sheet } = rate;
  const cellOf = (input: DeskInput): Position =>
    shift(DESK_INPUTS[input], rate.row - DESK_INPUTS.rate.row, rate.column - DESK_INPUTS.rate.column);
  const inputs = Object.keys(DESK_INPUTS).map((key) => [
    key,
    absoluteReference(sheet, cellAddress(cellOf(key as DeskInput))),
  ]);
  const tables = DESK_KEYS.map((key, place) => [key, { ...DESK_TABLES[key], sheet: sheets[place].sheet }]);
  return { sheet, sizes, cellOf, inputs: Object.fromEntries(inputs), tables: Object.fromEntries(tables) };
}

/** PORTFOLIO and its options, for a sheet that follows a portfolio sheet. */
export function addLinkedDesk(
  page: Page,
  links: DeskLinks,
  more?: OwnOptions,
): Pick<Desk, "portfolio"> & { options: string } {
  const { sheet, tables, inputs } = links;
  page.follow(sheet, Object.values(inputs));
  page.banner.hint("valuationDate", `The valuation date is on "${sheet}".`);
  return { portfolio: addDesk(page, tables, inputs).portfolio, options: addDeskOptions(page, inputs, more) };
}
