import {
  adjustments,
  bookTimes,
  cgmy,
  DEFAULT_TOLERANCE,
  evenDates,
  flatCurve,
  runSplit,
  simulatedProfile,
} from "../../../src/engine";
import { assertClose } from "../../support/reference";
import { meanAndDeviation, SIGMAS } from "../simulation/sample";

export const MARKET = { spot: 100, rate: 0.05, dividend: 0.03, model: cgmy(0.1, 8, 12, 1.4) };
export const CREDIT = { spread: flatCurve(0.01), lgd: 0.6 };

export function position(type, strike, expiry, dates, quantity = 1) {
  return { type, strike, dates: evenDates(expiry, dates), quantity };
}

/** Long and short, European and Bermudan, on dates that differ, and with some that can share a surface. */
export const MIXED_BOOK = [
  position("put", 105, 1, 12, 2),
  position("put", 95, 0.5, 6, -3),
  position("call", 100, 1, 4, -1),
  position("call", 90, 0.7, 1, 1.5),
];

export function simulation(positions, { paths = 8000, seed = 1, sampler = "inversion", pricer = "COS", ...rest } = {}) {
  const accuracy = { tolerance: DEFAULT_TOLERANCE[pricer] };
  const sampling = { paths, seed, sampler };
  const times = bookTimes(positions, 12);
  return { market: MARKET, positions, times, levels: [], pricer, accuracy, sampling, ...rest };
}

export function simulate(positions, options = {}) {
  return runSplit(simulatedProfile, simulation(positions, options));
}

export function margin(threshold, days = 10, minimumTransfer = 0) {
  return { threshold, minimumTransfer, marginPeriod: days / 365 };
}

/** The standard error of anything read off a profile, from its batches. */
export function batchError(profile, read) {
  const values = profile.batches.map((batch) => read({ ...batch, times: profile.times }));
  return meanAndDeviation(values).deviation / Math.sqrt(values.length);
}

export function assertWithinNoise(profile, read, expected, what) {
  assertClose(read(profile), expected, SIGMAS * batchError(profile, read) + 1e-6, what);
}

const TERMS = { counterparty: CREDIT, own: CREDIT, funding: flatCurve(0) };
const adjust = (profile, rule) =>
  adjustments({ ...profile, discounts: profile.times.map(() => 1) }, { ...TERMS, rule });
export const cvaOf = (profile, rule = "period") => adjust(profile, rule).cva;
export const dvaOf = (profile) => adjust(profile, "period").dva;
