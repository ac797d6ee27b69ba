import { LRUCache } from "lru-cache";
import { Unavailable } from "../errors";
import { LogReturn } from "../model/exponent";
import type { Accuracy } from "../pricing/pricer";
import { PRICERS } from "../pricing/pricers";
import type { ValueSlice, ValueSurface } from "../pricing/surface";
import { expiryOf, type Contract } from "../trade";
import type { BookSimulation, Position } from "./book";
import { chordSlice } from "./chord-slice";
import { nearestTime, timelineOf, type Timeline } from "./timeline";

const MOST_BYTES = 1e9;

/** A position with its value at each simulated time up to its expiry. */
export interface ValuedPosition extends Position {
  /** ln(S0/K), which turns a log-return into the slices' log-moneyness. */
  readonly moneyness: number;
  readonly slices: readonly ValueSlice[];
}

/** Positions that share a surface, by their places in the book: one type, the same dates, and strikes in order. */
export function sharingGroups({ market, positions }: BookSimulation): number[][] {
  const variance = new LogReturn(market.model, 0).cumulant(2);
  const byStrike = positions.map((_, place) => place).sort((a, b) => positions[a].strike - positions[b].strike);
  const groups: number[][] = [];
  const open = new Map<string, number[]>();
  for (const place of byStrike) {
    const { type, strike, dates } = positions[place];
    // Strikes much farther apart than the stock moves would make one wide surface dearer than two.
    const widest = Math.min(Math.max(6 * Math.sqrt(variance * expiryOf(positions[place])), 0.1), 2);
    const key = `${type} ${dates.join()}`;
    const group = open.get(key);
    if (group && Math.log(strike / positions[group[0]].strike) <= widest) {
      group.push(place);
    } else {
      groups.push([place]);
      open.set(key, groups[groups.length - 1]);
    }
  }
  return groups;
}

/** A surface need only be well inside the sampling error, which is about a tenth of the strike over √paths. */
function surfaceAccuracy({ accuracy, sampling }: BookSimulation): Accuracy {
  const suited = Math.min(1e-6, 10 ** Math.floor(Math.log10(1e-4 / Math.sqrt(sampling.paths)) + 1e-9));
  return suited > accuracy.tolerance ? { ...accuracy, tolerance: suited } : accuracy;
}

/** A book's value surfaces on its timeline. */
export class ValuedBook {
  readonly timeline: Timeline;
  readonly positions: ValuedPosition[] = [];
  readonly bytes: number = 1;
  private readonly knownPrices = new Map<string, number>();

  constructor(private readonly input: BookSimulation) {
    const { market, positions } = input;
    const accuracy = surfaceAccuracy(input);
    this.timeline = timelineOf(input.times, input.collateral?.marginPeriod);
    for (const group of sharingGroups(input)) {
      const first = positions[group[0]];
      const slack = Math.log(positions[group[group.length - 1]].strike / first.strike) / 2;
      const { price, slices } = this.surfaceOf({ ...first, strike: first.strike * Math.exp(slack) }, accuracy, slack);
      if (slack === 0 && accuracy === input.accuracy) this.knownPrices.set(keyOf(first), price);
      for (const place of group) {
        const position = positions[place];
        this.positions[place] = { ...position, moneyness: Math.log(market.spot / position.strike), slices };
      }
      for (const { continuation } of slices) this.bytes += continuation.values.byteLength;
      if (this.bytes > MOST_BYTES) {
        throw new Unavailable(
          `The trades' values on ${input.times.length - 1} dates need over ${MOST_BYTES / 1e9} GB; ` +
            "pass a looser tolerance in options, or use fewer different dates.",
        );
      }
    }
  }

  /** Today's value of each position, in money and to the tolerance asked for. */
  values(): number[] {
    const { market, positions, pricer, accuracy } = this.input;
    return positions.map(({ quantity, ...contract }) => {
      const key = keyOf(contract);
      const price = this.knownPrices.get(key) ?? PRICERS[pricer].price({ ...market, ...contract }, accuracy);
      this.knownPrices.set(key, price);
      return quantity * price;
    });
  }

  private surfaceOf({ type, strike, dates }: Contract, accuracy: Accuracy, slack: number): ValueSurface {
    const { market, pricer, sampling } = this.input;
    const { times } = this.timeline;
    const steps = [...new Set(dates.map((date) => Math.max(1, nearestTime(times, date))))];
    const trade = { ...market, type, strike, dates: steps.map((step) => times[step]) };
    const life = times.slice(0, steps[steps.length - 1] + 1);
    const { price, slices } = PRICERS[pricer].surface(trade, life, accuracy, slack);
    // A value at time t varies by up to the stock's deviation so far, and its mean by that over √paths.
    const noise = Math.sqrt(new LogReturn(market.model, 0).cumulant(2) / sampling.paths);
    const tolerance = (time: number): number => Math.min(0.03 * noise * Math.sqrt(time), 1e-4);
    return { price, slices: slices.map((slice) => chordSlice(slice, tolerance(slice.time || life[1]))) };
  }
}

function keyOf({ type, strike, dates }: Contract): string {
  return `${type} ${strike} ${dates.join()}`;
}

const recent = new LRUCache<string, ValuedBook>({ max: 4, maxSize: 2e8, sizeCalculation: (book) => book.bytes });

/** For simulations that depend on credit: they run again when a spread changes, but their surfaces need not. */
export function rememberedBook(input: BookSimulation): ValuedBook {
  const { market, positions, times, pricer, accuracy, sampling, collateral } = input;
  const key = JSON.stringify([market, positions, times, pricer, accuracy, sampling.paths, collateral?.marginPeriod]);
  const book = recent.get(key) ?? new ValuedBook(input);
  recent.set(key, book);
  return book;
}
