import { partsOf } from "../exposure/paths/netting-set";
import { profileOf, profileSplit, type ProfilePart, type ProfileRun } from "../exposure/paths/profile-split";
import { mergedTimes } from "../market/times";
import { createMemory } from "../memory";
import { Assembly } from "../portfolio/assembly";
import { profileEffort, setCost, wavesOf } from "../portfolio/cost";
import { Keys } from "../portfolio/keys";
import { layOut } from "../portfolio/layout";
import type { SetTerms, Setting } from "../portfolio/simulation";
import { directSteps } from "../portfolio/steps";
import type { Accuracy } from "../pricing/pricer";
import { profileTimes, type Profile } from "../pricing/profile";
import type { Sampling } from "../simulation/sampling";
import { ProgressTracker, runStages } from "../stages";
import type { Split } from "../work";
import type { PricerName } from "./pricers";
import { curvedMarket, type Contract, type Market } from "./trade";

/** A number of options: positive if we hold them, negative if the counterparty does. */
export interface Position extends Contract {
  readonly quantity: number;
}

/** A two-way margin agreement. Amounts are money, and the margin period is in years. None is negative. */
export interface Collateral {
  readonly threshold: number;
  readonly minimumTransfer: number;
  readonly marginPeriod: number;
}

/** The counterparty's hazard rate is exp(a(t) + b·ln(S/S0)), with a(t) fitted to `survival`. */
export interface WrongWay {
  readonly b: number;
  /** The probability of no default by each of the profile's times. */
  readonly survival: readonly number[];
}

/** One netting set on one stock, and how to simulate it. A single trade is a book of one position. */
export interface ProfileSimulation {
  readonly market: Market;
  readonly positions: readonly Position[];
  /** The profile's times, from `bookTimes`. */
  readonly times: readonly number[];
  readonly pricer: PricerName;
  readonly accuracy: Accuracy;
  readonly sampling: Sampling;
  readonly collateral?: Collateral;
  /** PFE levels, in (0, 1). Leave it empty where PFE is not wanted: that is faster, and changes no other digit. */
  readonly levels: readonly number[];
  readonly wrongWay?: WrongWay;
}

/** `profileTimes` over the dates of all the contracts. Dates that differ only by rounding count as one. */
export function bookTimes(contracts: readonly Contract[], points: number): number[] {
  return profileTimes(mergedTimes(contracts.map(({ dates }) => dates)), points);
}

const MEANS = { levels: [], periodLevels: [] };

/** A book laid out on the rows that it was given. */
function simulationOf(input: ProfileSimulation): { setting: Setting; set: SetTerms; blocksPerPart: number } {
  const { positions, times, pricer, accuracy, sampling, collateral, wrongWay } = input;
  const { rate, ...stock } = curvedMarket(input.market);
  const margin = collateral && {
    ...collateral,
    postThreshold: collateral.threshold,
    independentAmount: 0,
    flows: "settled" as const,
  };
  const setting = { sampling, pricing: { pricer, accuracy }, peakLevel: 1 };
  const trades = positions.map(({ type, strike, dates, quantity }) => ({
    position: { type, strike, dates, quantity },
    underlying: 0,
    counterparty: 0,
  }));
  const book = {
    rate,
    underlyings: [{ ...stock, name: "", index: false }],
    counterparties: [{ margin }],
    trades,
    correlation: [[1]],
  };
  const [own] = layOut(book, { ...setting, subject: "book", isShown: true, points: 1 }).simulation.sets;
  const risk = wrongWay?.b ? { b: wrongWay.b, stock: own.trades[0].stock, credit: wrongWay.survival } : undefined;
  const grid = {
    ...own.grid,
    rows: times,
    horizon: times[times.length - 1],
    isMartingale: own.grid.isMartingale && !risk,
    windows: undefined,
  };
  const set = { ...own, grid, wrongWay: risk, steps: directSteps({ ...own, grid }) };
  const [{ blocksPerPart }] = wavesOf(setting, [setCost(setting, set, profileEffort(MEANS))]);
  return { setting, set, blocksPerPart };
}

interface Part {
  readonly sums: ProfilePart;
  /** Only the first part holds it. */
  readonly run?: ProfileRun;
}

/** The exposure of a trade or a book, from its value surfaces read along simulated paths: MC-COS and MC-FF. */
export const simulatedProfile: Split<ProfileSimulation, Part, Profile> = {
  parts(input) {
    const { blocksPerPart } = simulationOf(input);
    return partsOf({ spec: { sampling: input.sampling, drivers: [], tilted: [] }, blocksPerPart });
  },

  prepare(input) {
    const [{ setting, set, blocksPerPart }, memory] = [simulationOf(input), createMemory()];
    const assembly = new Assembly(setting, set, new Keys(memory, setting), memory);
    const tracker = new ProgressTracker(1, () => undefined);
    const sets = runStages(assembly.prepare([{ set, slack: Infinity }], tracker, { tables: 0, pilot: 0 }));
    const wanted = { levels: input.levels, periodLevels: [], alive: input.positions.length === 1 };
    const run = { spec: assembly.spec, blocksPerPart, sets, bases: [], kept: [], ...wanted };
    const compute = profileSplit.prepare(run);
    return (part) => ({ sums: compute(part), run: part === 0 ? run : undefined });
  },

  merge: (total, next) => ({ sums: profileSplit.merge(total.sums, next.sums), run: total.run }),

  finish(_, { sums, run }) {
    const profile = profileOf(run as ProfileRun, sums, 0);
    const { value, times, positive, negative, atDefault, pfe, alive, stdError, batches } = profile;
    const present = Object.entries({ negative, atDefault, alive }).filter(([, own]) => own !== undefined);
    return { value, times, positive, pfe, stdError, batches, ...Object.fromEntries(present) };
  },
};
