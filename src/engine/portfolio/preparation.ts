// All that is made before any path is walked, shared among the threads: value tables, hazards' fits, volatilities.
import { valueTable, type TableRequest, type ValueTable } from "../exposure/paths/value-table";
import type { Hazard } from "../exposure/paths/run";
import { fitHazard, fittedPaths, type HazardRequest } from "../exposure/paths/hazard-fit";
import type { Market } from "../market/market";
import { atTheMoneyVolatility } from "../pricing/european/at-the-money";
import type { SplitWithArrays } from "../stages";

export type Chore =
  | { readonly table: TableRequest }
  | { readonly hazard: HazardRequest }
  | { readonly volatility: { readonly market: Market; readonly time: number } };

export type Made = ValueTable | Hazard | number;

export function doChore(chore: Chore): Made {
  if ("table" in chore) return valueTable(chore.table);
  if ("hazard" in chore) return fitHazard(chore.hazard);
  return atTheMoneyVolatility(chore.volatility.market, chore.volatility.time);
}

/** In slices of a table by the fast method, about a thousand of which make a part. */
function sizeOf(chore: Chore): number {
  if ("table" in chore) return (20 + chore.table.knots.length) * (chore.table.pricing.pricer === "fast" ? 1 : 4);
  if ("hazard" in chore) return (chore.hazard.rows.length * fittedPaths(chore.hazard.walk.sampling.paths, 1)) / 1000;
  return 100;
}

/** The chores in parts of a few tens of milliseconds. */
export function inParts(chores: readonly Chore[]): Chore[][] {
  const parts: Chore[][] = [];
  let size = Infinity;
  for (const chore of chores) {
    if (size >= 400) [parts[parts.length], size] = [[], 0];
    parts[parts.length - 1].push(chore);
    size += sizeOf(chore);
  }
  return parts;
}

export const preparationSplit: SplitWithArrays<readonly (readonly Chore[])[], Made[], Made[]> = {
  parts: (parts) => parts.length,
  prepare: (parts) => (part) => parts[part].map(doChore),
  ownArrays: (made) => made.flatMap((thing) => (typeof thing === "object" && "slices" in thing ? [thing.slices] : [])),
  merge(total, next) {
    total.push(...next);
    return total;
  },
  finish: (_, total) => total.slice(),
};
