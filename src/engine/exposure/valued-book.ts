import { LRUCache } from "lru-cache";
import { Unavailable } from "../errors";
import { LogReturn } from "../model/exponent";
import type { Accuracy } from "../pricing/pricer";
import { PRICERS } from "../released/pricers";
import { valueAt, type ValueSlice } from "../pricing/surface";
import type { Contract, OptionType } from "../released/trade";
import type { BookSimulation } from "./book";
import { chordSlice } from "./chord-slice";
import { surfaceGroups, type SurfaceGroup } from "./sharing";
import { timelineOf, type Timeline } from "./timeline";

const MOST_BYTES = 1e9;

/** A position with its value at each simulated time up to its expiry. */
export interface ValuedPosition {
  readonly type: OptionType;
  /** Quantity times strike, which turns the slices' values into money. */
  readonly notional: number;
  /** ln(S0/K), which turns a log-return into the slices' log-moneyness. */
  readonly moneyness: number;
  readonly slices: readonly ValueSlice[];
}

/** Money, by a position's place in the book and in that order. A later part's entry replaces an earlier one's. */
export type TodaysValues = Map<number, number>;

/** A surface need only be well inside the sampling error, which is about a tenth of the strike over √paths. */
function surfaceAccuracy({ accuracy, sampling }: BookSimulation): Accuracy {
  const suited = Math.min(1e-6, 10 ** Math.floor(Math.log10(1e-4 / Math.sqrt(sampling.paths)) + 1e-9));
  return suited > accuracy.tolerance ? { ...accuracy, tolerance: suited } : accuracy;
}

/** A book's value surfaces on its timeline. */
export class ValuedBook {
  readonly timeline: Timeline;
  readonly positions: ValuedPosition[] = [];
  /** The size of its tables. */
  bytes = 0;
  private readonly knownPrices = new Map<string, number>();

  constructor(private readonly input: BookSimulation) {
    this.timeline = timelineOf(input.times, input.collateral?.marginPeriod);
    for (const group of surfaceGroups(input, this.timeline.times)) {
      this.addGroup(group);
      if (this.bytes > MOST_BYTES) {
        throw new Unavailable(
          `The trades' values on ${input.times.length - 1} dates need over ${MOST_BYTES / 1e9} GB; ` +
            "pass a looser tolerance in options, or use fewer different dates.",
        );
      }
    }
  }

  /**
   * One part's share of today's values, each to the tolerance asked for. The first part also reads the rest off the
   * surfaces, to stand in until their own parts come.
   */
  values(part: number, parts: number): TodaysValues {
    const values: TodaysValues = new Map();
    this.input.positions.forEach(({ quantity, type, strike, dates }, place) => {
      const { notional, moneyness, slices } = this.positions[place];
      if (place % parts === part) values.set(place, quantity * this.price({ type, strike, dates }));
      else if (part === 0) values.set(place, notional * valueAt(slices[0].continuation, moneyness));
    });
    return values;
  }

  private price(contract: Contract): number {
    const { market, pricer, accuracy } = this.input;
    const key = keyOf(contract);
    const price = this.knownPrices.get(key) ?? PRICERS[pricer].price({ ...market, ...contract }, accuracy);
    this.knownPrices.set(key, price);
    return price;
  }

  private addGroup({ longest, members }: SurfaceGroup): void {
    const { market, positions, pricer, sampling } = this.input;
    const times = this.timeline.times.slice(0, longest.life + 1);
    const accuracy = surfaceAccuracy(this.input);
    const slack = Math.log(members[members.length - 1].strike / members[0].strike) / 2;
    const strike = members[0].strike * Math.exp(slack);
    const trade = { ...market, type: longest.type, strike, dates: longest.steps.map((step) => times[step]) };
    const surface = PRICERS[pricer].surface(trade, times, accuracy, slack);
    if (accuracy === this.input.accuracy) this.knownPrices.set(keyOf(trade), surface.price);

    // By time t a value varies about as much as the stock has moved, and its mean by that over √paths.
    const noise = Math.sqrt(new LogReturn(market.model, 0).cumulant(2) / sampling.paths);
    const latestStart = longest.life - Math.min(...members.map(({ life }) => life));
    const slices = surface.slices.map((slice, step) => {
      const earliestUse = times[Math.max(1, step - latestStart)];
      return chordSlice(slice, Math.min(0.03 * noise * Math.sqrt(earliestUse), 1e-4));
    });
    for (const { continuation } of slices) this.bytes += continuation.values.byteLength;
    for (const { place, life } of members) {
      const own = slices.slice(longest.life - life);
      own[0] = { ...own[0], exercise: null };
      const { type, strike, quantity } = positions[place];
      const moneyness = Math.log(market.spot / strike);
      this.positions[place] = { type, notional: quantity * strike, moneyness, slices: own };
    }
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
