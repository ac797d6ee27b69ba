// What a claim asks of its grids, found before any is solved.
import { Unavailable } from "../../errors";
import { lawOver, type Law } from "../../model/law";
import { stretches, type Process } from "../../model/process";
import { pathRange } from "../../model/tails";
import type { Claim } from "../../product/claim";
import { expiryOf } from "../../product/option";
import type { Interval } from "../surface";
import { hullOf, type Outline } from "./grid";
import { tapsFor } from "./pyramid";

/** In ln X. A value's nodes grow as e^(|x|/2) out to an edge, and beyond this would drown those near 0. */
const FURTHEST_EDGE = 24;
/** In ln X. Paths are then read from the grid until the stock has moved several thousandfold. */
const SHORTEST_TAIL = 18;
/** The bulk of a law is taken to be between these in width. */
const [NARROWEST, WIDEST] = [2 ** -8, 2 ** -1];

export function edgesOf(rules: Claim["rules"]): number[] {
  const edges: number[] = [];
  for (const states of rules) {
    for (const zones of states)
      for (let zone = 0; zone < zones.length - 1; zone++) edges.push(Math.log(zones[zone].upTo));
  }
  return edges;
}

/** The money that a claim is about: the most that it pays on ending, and all that it can pay before. */
export function sizeOf({ rules }: Claim): number {
  let [ending, running] = [0, 0];
  for (const states of rules) {
    let most = 0;
    for (const zones of states) {
      for (const { cash, shares, next, exercise } of zones) {
        const amount = Math.max(Math.abs(cash), Math.abs(shares));
        if (next >= 0) most = Math.max(most, amount);
        ending = Math.max(ending, amount, Math.abs(exercise?.cash ?? 0));
      }
    }
    running += most;
  }
  return Math.max(ending, running);
}

/** The deviation of a normal law whose transform falls as soon as this one's. Heavy tails do not widen it. */
export function bulkWidth(law: Law): number {
  let width = WIDEST;
  while (width > NARROWEST && law.envelope(0.5, 1 / width) - law.logMoment(0.5) > -0.5) width /= Math.SQRT2;
  return width;
}

/** Where paths go, but for that chance, for cash and for shares. */
function rangeOf(law: Law, chance: number): Interval {
  return { low: pathRange(law, chance).low, high: pathRange(law, chance, 1).high };
}

/** Without the zones that lie beyond any grid. Refuses a claim on which they have a bearing. */
function withoutRemoteZones(claim: Claim, range: () => Interval): Claim {
  const remote = edgesOf(claim.rules).filter((x) => Math.abs(x) > FURTHEST_EDGE);
  if (remote.length === 0) return claim;
  const { low, high } = range();
  if (remote.some((x) => x > low && x < high)) {
    throw new Unavailable("A strike or barrier is over ten powers of ten from the spot, and this model can reach it.");
  }
  const [least, most] = [Math.exp(-FURTHEST_EDGE), Math.exp(FURTHEST_EDGE)];
  const rules = claim.rules.map((states) =>
    states.map((zones) =>
      zones
        .filter(({ upTo }, zone) => upTo >= least && (zones[zone - 1]?.upTo ?? 0) <= most)
        .map((zone) => (zone.upTo > most ? { ...zone, upTo: Infinity } : zone)),
    ),
  );
  return { dates: claim.dates, rules };
}

export interface Plan {
  readonly claim: Claim;
  readonly outline: Outline;
  /** Of the first grid's finest level. A power of two. */
  readonly spacing: number;
  readonly width: number;
}

/**
 * `error` is the share of the claim's size that a value may be wrong by, and `starts` are today's values of ln X.
 * `anywhere` resolves edges that no path from them would reach.
 */
export function planFor(
  claim: Claim,
  process: Process,
  error: number,
  starts: readonly number[],
  anywhere: boolean,
): Plan {
  const { dates } = claim;
  const law = lawOver(process, 0, expiryOf(claim));
  const width = bulkWidth(law);
  const band = Math.max(...starts.map(Math.abs));
  const near = withoutRemoteZones(claim, () => rangeOf(law, error / 100));
  const range = anywhere ? { low: -Infinity, high: Infinity } : rangeOf(law, error / 100);
  const far = Math.max(1, 4 * width);
  const reach = { low: Math.max(range.low, -far) - band, high: Math.min(range.high, far) + band };
  const edges = [...starts, ...edgesOf(near.rules)];
  const core = hullOf(edges, reach);
  // The error of a grid is about (spacing/width)²/2 of the size, before extrapolation.
  const spacing = Math.max(
    width * Math.min(Math.max(2 * Math.sqrt(error), 1 / 256), 1 / 16),
    (core.high - core.low) / 2048,
  );
  const outline = {
    edges,
    reach,
    models: stretches(process, 0, expiryOf(claim)).map(({ model }) => model),
    longestPeriod: dates.reduce((most, time, date) => Math.max(most, time - (dates[date - 1] ?? 0)), 0),
    tail: Math.max(SHORTEST_TAIL, -Math.log(error / 1000)),
    taps: tapsFor(error / 10),
  };
  return { claim: near, outline, spacing: 2 ** Math.round(Math.log2(spacing)), width };
}
