import { Unavailable } from "../../src/engine/errors";
import { profileTimes } from "../../src/engine/pricing/profile";
import { putOf } from "../../src/engine/pricing/legs";
import { possibleExercise } from "../../src/engine/pricing/exercise";
import { DEFAULT_TOLERANCE, type Accuracy, type Pricer, type PricerName } from "../../src/engine/pricing/pricer";
import type { Put } from "../../src/engine/pricing/put";
import { valueAt } from "../../src/engine/pricing/surface";
import { PUT_PRICERS } from "../../src/engine/pricing/valuation";
import { expiryOf } from "../../src/engine/product/option";
import type { Trade } from "../../src/engine/product/trade";
import { stencilsOf } from "../../src/engine/risk/greeks";
import { differentiate, gauge } from "../../src/engine/risk/stencil";

/**
 * How far each method may differ from COS: its promise, over the strike. A boundary is in the log of the spot, with
 * room for COS's own error there. `meanEE`, which CVA is a multiple of, and the Greeks are shares of themselves.
 */
export const ALLOWED = {
  FPDE: {
    price: 1e-5,
    EE: 5e-5,
    Alive: 5e-4,
    PFE: 5e-4,
    periodPFE: 5e-4,
    boundary: 5e-4,
    surface: 5e-4,
    meanEE: Infinity,
    Greeks: 5e-3,
  },
  fast: {
    price: 1e-6,
    EE: 1e-4,
    Alive: 1e-3,
    PFE: 1e-3,
    periodPFE: 1e-3,
    boundary: 5e-4,
    surface: 1e-4,
    meanEE: 1e-3,
    Greeks: 5e-3,
  },
};
export type Method = keyof typeof ALLOWED;
export type Quantity = keyof (typeof ALLOWED)[Method];
type Readings = Partial<Record<Quantity, readonly number[]>>;

const LEVELS = [0.975, 0.025];
/** Edges further than this from the spot, in logs, are as good as none, and no method promises them. */
const FARTHEST_EDGE = 8;
/** COS's own error would show in a smaller mean exposure. */
const LEAST_MEAN = 1e-5;

/** The Greeks of the price and of mean EE. One that is under a tenth of the figure, per natural unit, counts as that. */
function greekReadings(trade: Trade, pricer: PricerName): Readings {
  const [stencil] = stencilsOf({ trade, pricer, accuracy: { tolerance: DEFAULT_TOLERANCE[pricer] }, vega: true }, true);
  const { spot, process } = trade.market;
  const [{ Cdown, Cup, G, M }, life] = [process.models[0], expiryOf(trade.contract)];
  const units = {
    Delta: spot,
    Gamma: spot ** 2,
    Theta: life,
    Rho: 0.1,
    Vega: 0.2,
    dC: Math.max(Cdown, Cup),
    dG: G,
    dM: M - 1,
    dY: 1,
  };
  const readings = [({ price }) => price, gauge].flatMap((figure) => {
    const greeks = differentiate(stencil, figure);
    const size = 0.1 * figure(stencil.base) + LEAST_MEAN * trade.contract.strike;
    const floor = (name: string) => size + (name === "Gamma" ? 0.1 * spot * Math.abs(greeks.Delta) + 1e-3 * spot : 0);
    return Object.entries(units).map(([name, unit]) => Math.asinh((greeks[name] * unit) / floor(name)));
  });
  return { Greeks: readings };
}

const JOBS: Record<string, (pricer: Pricer, put: Put, accuracy: Accuracy) => Readings> = {
  price: (pricer, put, accuracy) => ({ price: [pricer.price(put, accuracy)] }),
  summary(pricer, put, accuracy) {
    const times = [0, ...put.dates];
    const { discountedEE } = pricer.exposure(put, { times, levels: [], periodLevels: [], alive: false }, accuracy);
    const area = put.dates.reduce((sum, date, row) => sum + discountedEE[row] * (date - times[row]), 0);
    return { EE: discountedEE, meanEE: [Math.log(LEAST_MEAN + area / times[times.length - 1])] };
  },
  profile(pricer, put, accuracy) {
    const request = { times: profileTimes(put.dates, 12), levels: LEVELS, periodLevels: LEVELS, alive: true };
    const { alive, pfe, periodPfe } = pricer.exposure(put, request, accuracy);
    return { Alive: alive, PFE: pfe.flat(), periodPFE: periodPfe.flat() };
  },
  boundary(pricer, put, accuracy) {
    const possible = possibleExercise(put);
    const edges = pricer.boundary(put, accuracy).flatMap((region, date) => {
      const none = possible[date]?.high === Infinity ? Infinity : -Infinity;
      return [region?.low ?? none, region?.high ?? none];
    });
    return { boundary: edges.map((edge) => Math.min(FARTHEST_EDGE, Math.max(-FARTHEST_EDGE, edge))) };
  },
  surface(pricer, put, accuracy) {
    const { slices } = pricer.surface(put, profileTimes(put.dates, 12), accuracy);
    return { surface: slices.map((slice) => valueAt(slice.continuation, 0)) };
  },
};

export interface Comparison {
  /** The largest difference in each quantity, as a share of what is allowed. */
  readonly gaps: Record<Method, Partial<Record<Quantity, number>>>;
  /** Such as "COS profile". */
  readonly refusals: string[];
}

/** Where COS refuses, `fast` is held to the FPDE, with both their allowances. */
export function compareMethods(trade: Trade, jobs = [...Object.keys(JOBS), "Greeks"]): Comparison {
  const put = putOf(trade);
  const { gaps, refusals }: Comparison = { gaps: { FPDE: {}, fast: {} }, refusals: [] };
  for (const name of jobs) {
    const [cos, fpde, fast] = (["COS", "FPDE", "fast"] as PricerName[]).map((method) => {
      try {
        if (name === "Greeks") return greekReadings(trade, method);
        return JOBS[name](PUT_PRICERS[method], put, { tolerance: DEFAULT_TOLERANCE[method] });
      } catch (error) {
        if (!(error instanceof Unavailable)) throw error;
        refusals.push(`${method} ${name}`);
        return undefined;
      }
    });
    const compare = (method: Method, found?: Readings, expected?: Readings, spare?: Record<Quantity, number>) => {
      for (const quantity of Object.keys((expected && found) ?? {}) as Quantity[]) {
        const differences = found![quantity]!.map((value, index) => Math.abs(value - expected![quantity]![index]));
        gaps[method][quantity] = Math.max(0, ...differences) / (ALLOWED[method][quantity] + (spare?.[quantity] ?? 0));
      }
    };
    compare("FPDE", fpde, cos);
    compare("fast", fast, cos ?? fpde, cos ? undefined : ALLOWED.FPDE);
  }
  return { gaps, refusals };
}
