import { putOf } from "../legs";
import { spotAt, stockTerms } from "../../market/market";
import { optionRegion } from "../numeraire";
import { DEFAULT_TOLERANCE, type Pricing } from "../pricer";
import { PUT_PRICERS } from "../valuation";
import type { Trade } from "../../product/trade";
import { gradedStandIn, standIn, standInPricing } from "./american/stand-ins";

/** On each date before expiry, the edge of the exercise region nearer the strike, and the other, as spots. */
export interface Boundary {
  readonly times: readonly number[];
  readonly near: readonly (number | null)[];
  readonly far: readonly (number | null)[];
}

/** An American boundary has about this many rows. */
const ROWS = 32;
/** Its three stand-ins have this many dates to a row. */
const DATES_A_ROW = [2, 8, 32];

function bermudanBoundary(trade: Trade, { pricer, accuracy }: Pricing): Boundary {
  const { type, dates, cumDividend } = trade.contract;
  const put = putOf(trade);
  const regions = PUT_PRICERS[pricer].boundary(put, accuracy).map((region) => optionRegion(put, region));
  const terms = stockTerms(trade.market, dates, cumDividend);
  const edge = (side: "low" | "high"): (number | null)[] =>
    regions.map((region, date) => (region && Number.isFinite(region[side]) ? spotAt(terms[date], region[side]) : null));
  const [low, high] = [edge("low"), edge("high")];
  return { times: dates.slice(0, -1), near: type === "put" ? high : low, far: type === "put" ? low : high };
}

/**
 * Under a diffusion the gap to the limit is a·√step + b·step. Under jumps alone it is one power of the step between
 * those, which Aitken's rule finds: four times the dates leave between a quarter and a half of it.
 */
function limitOf([first, second, third]: readonly (number | null)[], diffuses: boolean): number | null {
  if (first === null || second === null || third === null || second === first) return third;
  if (diffuses) return (8 * third - 6 * second + first) / 3;
  const ratio = Math.min(Math.max((third - second) / (second - first), 0.25), 0.5);
  return third + ((third - second) * ratio) / (1 - ratio);
}

export function exerciseBoundary(trade: Trade, pricing: Pricing): Boundary {
  if (!trade.contract.american) return bermudanBoundary(trade, pricing);
  const times = standIn(trade, ROWS).contract.dates.slice(0, -1);
  const stages = DATES_A_ROW.map((dates) => bermudanBoundary(standIn(trade, ROWS * dates), standInPricing(pricing)));
  const diffuses = trade.market.process.models.some(({ sigma }) => sigma > 0);
  const limit = (side: "near" | "far"): (number | null)[] =>
    times.map((_, row) =>
      limitOf(
        stages.map((stage, index) => stage[side][(row + 1) * DATES_A_ROW[index] - 1]),
        diffuses,
      ),
    );
  return { times, near: limit("near"), far: limit("far") };
}

/** The error of a boundary by `fast`, as a share of itself. */
const EDGE_ERROR = 2e-4;

/**
 * Whether an American option is surely best exercised today. A stand-in's region is too wide, by no more than it
 * shrank when its dates were multiplied by four, and the spot must be twice that far inside it.
 */
export function isExercisedToday(trade: Trade): boolean {
  const { spot } = trade.market;
  const pricing: Pricing = { pricer: "fast", accuracy: { tolerance: DEFAULT_TOLERANCE.fast } };
  const stages = [32, 128].map((count) => bermudanBoundary(gradedStandIn(trade, count), pricing));
  const isInside = (side: "near" | "far", inwards: number): boolean => {
    const [coarse, fine] = stages.map((stage) => stage[side][0]);
    if (coarse === null || fine === null) return side === "far" && coarse === fine;
    return inwards * (spot - fine) > 2 * Math.abs(fine - coarse) + EDGE_ERROR * fine;
  };
  const deeper = trade.contract.type === "put" ? -1 : 1;
  return isInside("near", deeper) && isInside("far", -deeper);
}
