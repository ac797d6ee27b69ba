// A new sheet links to cells, and not to their names, so that a later sheet which takes the names over leaves it be.
import { absoluteReference, cellAddress } from "../address";
import type { Entry } from "../layout";
import type { SheetArea, Workbook } from "../workbook";
import { CALIBRATION_NAMES, FIT_ROWS } from "./calibration";
import { MARKET_NAMES } from "./market";
import { MADE_UP_SPOT } from "./market-data";
import { unlessEmpty } from "./options-range";
import { strikeAt, type PortfolioMarket } from "./portfolio-data";
import { formula, shift } from "./references";
import { EXAMPLE_INPUTS } from "./trade-parts";
import type { WhatIf } from "./what-if";

type Linked = Pick<WhatIf, "trade" | "source">;
type MarketLinks = Required<PortfolioMarket>;

function reference(area: SheetArea, row = 0, column = 0): string {
  return absoluteReference(area.sheet, cellAddress(shift(area, row, column)));
}

async function findAll(workbook: Workbook, names: readonly string[]): Promise<SheetArea[] | undefined> {
  const areas = await Promise.all(names.map((name) => workbook.findName(name)));
  return areas.every((area) => area !== undefined) ? areas : undefined;
}

/** An at-the-money put whose market and model are links to the latest calibration sheet. */
export async function linksToFit(workbook: Workbook): Promise<Linked | undefined> {
  const areas = await findAll(workbook, [CALIBRATION_NAMES.market, CALIBRATION_NAMES.fit]);
  if (!areas) return undefined;
  const [market, fit] = areas;
  const link = (area: SheetArea, row: number): Entry => formula(reference(area, row, 1));
  const [spot, rate, dividend] = [0, 1, 2].map((row) => link(market, row));
  const [C, G, M, Y, status] = [0, 1, 2, 3, FIT_ROWS - 1].map((row) => link(fit, row));
  return {
    trade: { ...EXAMPLE_INPUTS, exercises: 12, spot, strike: spot, rate, dividend, C, G, M, Y },
    source: {
      sheet: fit.sheet,
      results: [reference(fit)],
      fit: { firstLabel: formula(reference(fit)), status },
      valuationDate: unlessEmpty(reference(market, 3, 1)),
    },
  };
}

export async function linksToMarket(workbook: Workbook): Promise<MarketLinks | undefined> {
  const names = MARKET_NAMES;
  const areas = await findAll(workbook, [names.spot, names.rate, names.dividend, names.model, names.valuationDate]);
  if (!areas) return undefined;
  const [spot, rate, dividend, model] = areas.map((area) => formula(reference(area)));
  const { sheet } = areas[0];
  const [[today]] = await workbook.read(sheet, cellAddress(areas[0]));
  const level = typeof today === "number" && today > 0 ? today : MADE_UP_SPOT;
  const source = { sheet, results: areas.map((area) => reference(area)) };
  return { source, level, spot, rate, dividend, model, valuationDate: unlessEmpty(reference(areas[4])) };
}

/** A put near the money. Its strike is typed, so that the trade stays the same as the market moves. */
export function whatIfOnMarket({ source, level, valuationDate, ...market }: MarketLinks): Linked {
  const contract = { strike: strikeAt(level, 1), expiry: "1Y", exercises: "monthly", quantity: 25_000 };
  return { trade: { ...EXAMPLE_INPUTS, ...market, ...contract }, source: { ...source, valuationDate } };
}
