import { InvalidInput } from "../engine/errors";

export const LIMITS = {
  dates: 2000,
  years: 100,
  paths: 1e8,
  trades: 1000,
  portfolioTrades: 10_000,
  underlyings: 100,
  counterparties: 500,
  quotes: 50_000,
  cdsQuotes: 100,
  pieces: 100,
  values: 1000,
  scenarios: 200,
  shifts: 25_000,
  cells: 100_000,
  /** The forecast time and memory of one formula's simulations, on one thread. */
  seconds: 1200,
  bytes: 1e9,
  /** Fixed terms or nodes × dates: the table of values that a pricer keeps, at 8 bytes each. */
  gridPoints: 2 ** 25,
} as const;

export function withCommas(count: number): string {
  return count < 1e12 ? String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ",") : count.toExponential(1);
}

/** Refuses `count` things, such as "dates", if they are more than `limit`. */
export function checkLimit(subject: string, count: number, things: string, limit: number): void {
  if (count <= limit) return;
  throw new InvalidInput(`${subject}: ${withCommas(count)} ${things} are past the limit of ${withCommas(limit)}.`);
}

export function checkResultSize(subject: string, rows: number, columns: number): void {
  checkLimit(subject, rows * columns, "cells in the result", LIMITS.cells);
}
