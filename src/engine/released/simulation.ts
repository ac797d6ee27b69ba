import { profileSplit, type ProfilePart, type ProfileRun } from "../exposure/paths/profile-split";
import { partsOf } from "../exposure/paths/run";
import { profileTimes, type Profile } from "../pricing/profile";
import { createMemory } from "../memory";
import { blocksPerPart, directSteps, tiltedStocks } from "../portfolio/layout";
import type { SetTerms, Simulation } from "../portfolio/simulation";
import { Workshop } from "../portfolio/workshop";
import type { Accuracy } from "../pricing/pricer";
import type { Sampling } from "../simulation/sampling";
import { mergedTimes } from "../market/times";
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

function simulationOf(input: ProfileSimulation): Simulation {
  const { positions, times, pricer, accuracy, sampling, collateral } = input;
  const { spot, rate, dividends, process } = curvedMarket(input.market);
  const wrongWay = input.wrongWay && input.wrongWay.b !== 0 ? { ...input.wrongWay, stock: 0 } : undefined;
  const isOneSided =
    positions.every(({ quantity }) => quantity >= 0) || positions.every(({ quantity }) => quantity <= 0);
  const set: SetTerms = {
    trades: positions.map(({ type, strike, dates, quantity }) => ({
      position: { type, strike, dates, quantity },
      stock: 0,
      betweenRows: false,
    })),
    rows: times,
    horizon: times[times.length - 1],
    lagged: isOneSided && !collateral && !wrongWay,
    isCrowded: false,
    margin: collateral && {
      ...collateral,
      postThreshold: collateral.threshold,
      independentAmount: 0,
      flows: "settled",
    },
    wrongWay,
  };
  const drivers = [{ process, loadings: [], stream: 0 }];
  const daily = {
    rate,
    stocks: [{ spot, dividends }],
    walk: { sampling, drivers, tilted: tiltedStocks(drivers, [set]) },
  };
  const walk = { ...daily.walk, steps: directSteps(daily, set) };
  return { ...daily, walk, blocksPerPart: blocksPerPart(walk, [set]), pricing: { pricer, accuracy }, sets: [set] };
}

interface Part {
  readonly sums: ProfilePart;
  /** Only the first part holds it, and without the tables' slices. */
  readonly run?: ProfileRun;
}

/** The exposure of a trade or a book, from its value surfaces read along simulated paths: MC-COS and MC-FF. */
export const simulatedProfile: Split<ProfileSimulation, Part, Profile> = {
  parts: (input) => partsOf(simulationOf(input)),

  prepare(input) {
    const simulation = simulationOf(input);
    const workshop = new Workshop(simulation, createMemory());
    const order = workshop.set(simulation.sets[0]);
    workshop.runHere();
    const { walk, blocksPerPart } = simulation;
    const [set, alive] = [order(), input.positions.length === 1];
    const run = { walk, blocksPerPart, sets: [set], existing: [], levels: input.levels, periodLevels: [], alive };
    const holdings = set.holdings.map((own) => ({ ...own, table: { ...own.table, slices: new Float32Array(0) } }));
    const compute = profileSplit.prepare(run);
    return (part) => ({ sums: compute(part), run: part === 0 ? { ...run, sets: [{ ...set, holdings }] } : undefined });
  },

  merge: (total, next) => ({ sums: profileSplit.merge(total.sums, next.sums), run: total.run }),

  finish(_, { sums, run }) {
    const [{ profile }] = profileSplit.finish(run as ProfileRun, sums);
    const { value, times, positive, negative, atDefault, pfe, alive, stdError, batches } = profile;
    const present = Object.entries({ negative, atDefault, alive }).filter(([, own]) => own !== undefined);
    return { value, times, positive, pfe, stdError, batches, ...Object.fromEntries(present) };
  },
};
