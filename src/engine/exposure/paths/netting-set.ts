// What the threads that walk paths are given. The value tables and the hazards' fits are already made.
import type { RateCurve } from "../../market/curve";
import type { Market } from "../../market/market";
import type { MarginAgreement } from "../../product/margin";
import type { Instrument } from "../../product/position";
import { BLOCK, type PathSpec } from "../../simulation/sampling";
import type { ValueTable } from "../tables/value-table";
import type { Restart } from "./restarts";

/** An instrument whose value is a straight line in X, and so needs no table. */
export interface LinearTerms {
  readonly instrument: Instrument;
  readonly market: Market;
  readonly dates: readonly number[];
}

/** A trade as paths read it. One unit's amounts are today's money of its own currency. */
export interface Holding {
  /** Units, times the exchange rate. */
  readonly quantity: number;
  readonly price: number;
  /** As the product declares them. */
  readonly level: number;
  readonly mayBeNegative: boolean;
  readonly values: ValueTable | LinearTerms;
  readonly breakTime?: number;
  /** Its stock's place among the drivers; −1 if it reads no spot. */
  readonly driver: number;
  /** The factor on X that moves the spot from that of its table. */
  readonly scale: number;
  /** The factor on X at the counterparty's default. */
  readonly defaultFactor: number;
}

export function tableOf({ values }: Holding): ValueTable | undefined {
  return "slices" in values ? values : undefined;
}

/** The last time at which it can be alive. */
export function lifeOf({ values: { dates }, breakTime = Infinity }: Holding): number {
  return Math.min(dates[dates.length - 1], breakTime);
}

/** Around row m the counterparty's hazard, times the time, is exp(levels[m] + b·ln(X + offsets[m])). */
export interface Hazard {
  readonly driver: number;
  readonly b: number;
  readonly offsets: readonly number[];
  readonly levels: readonly number[];
  /** The credit curve's probability of default around each row. */
  readonly chances: readonly number[];
  /** The paths meet the curve over windows of rows. These are the rows after each window's last. */
  readonly windows: readonly number[];
}

/** What pledged shares would fetch at a default on each row: cash + shares·X, in today's money. */
export interface Pledge {
  readonly driver: number;
  readonly cash: readonly number[];
  readonly shares: readonly number[];
}

export interface NettingSet {
  /** Years, from 0. */
  readonly rows: readonly number[];
  /** The end of its exposure: the last row, or a time before it. */
  readonly horizon: number;
  /** As in `TimeGrid`. */
  readonly isMartingale: boolean;
  readonly rate: RateCurve;
  readonly holdings: readonly Holding[];
  readonly margin?: MarginAgreement;
  readonly hazard?: Hazard;
  readonly pledge?: Pledge;
  /** In order of time. */
  readonly restarts: readonly Restart[];
}

export function valueOf(holdings: readonly Holding[]): number {
  return holdings.reduce((sum, { quantity, price }) => sum + quantity * price, 0);
}

/** Whether trades can be a liability, net of collateral. */
export function mayOwe(
  trades: readonly Pick<Holding, "quantity" | "mayBeNegative">[],
  margin?: MarginAgreement,
): boolean {
  return margin !== undefined || trades.some(({ quantity, mayBeNegative }) => quantity < 0 || mayBeNegative);
}

export interface PathRun {
  readonly spec: PathSpec;
  readonly blocksPerPart: number;
}

export function partsOf({ spec, blocksPerPart }: PathRun): number {
  return Math.ceil(spec.sampling.paths / (BLOCK * blocksPerPart));
}

/** A block's number, and how many paths it has. */
export type Block = readonly [number, number];

/** The blocks that hold `paths`, numbered from `first` by `step`. */
export function blocksFor(paths: number, first: number, step: number): Block[] {
  return Array.from({ length: Math.ceil(paths / BLOCK) }, (_, block) => [
    first + step * block,
    Math.min(BLOCK, paths - block * BLOCK),
  ]);
}

export function blocksOf({ spec, blocksPerPart }: PathRun, part: number): Block[] {
  const first = part * blocksPerPart;
  return blocksFor(Math.min(blocksPerPart * BLOCK, spec.sampling.paths - first * BLOCK), first, 1);
}
