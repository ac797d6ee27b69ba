// The products that a row may name, and the terms of each.
import { knocksOut, type Accumulator } from "../../../engine/product/accumulator";
import { barrierOption, touches, type BarrierTerms } from "../../../engine/product/barrier";
import type { OptionType } from "../../../engine/product/option";
import type { Instrument } from "../../../engine/product/position";
import type { Schedule } from "../../arguments/schedule";

export type BarrierType = Pick<BarrierTerms, "direction" | "knock">;

/** A row's terms as they are read, in money and years. */
export interface Terms {
  readonly Strike: number;
  readonly Barrier: number;
  readonly BarrierType: BarrierType;
  readonly Observed: readonly number[];
  readonly Rebate: number;
  readonly Payout: number;
  readonly Resets: readonly number[];
  readonly Financing: number;
  readonly Leverage: number;
}

export type Term = keyof Terms;

interface Row {
  readonly schedule: Schedule;
  readonly spot: number;
  refuse(term: Term | "Exercises", advice: string): never;
}

export interface Product {
  /** Other words for it, besides its plural. */
  readonly names?: string;
  readonly needs: readonly Term[];
  /** Any other term is refused. */
  readonly may?: readonly Term[];
  /** Whether Exercises may give more than the expiry. */
  readonly isOption?: boolean;
  /** Whether Quantity is a sum of money, and no number of shares. */
  readonly isMoney?: boolean;
  /** Whether its start is an event of its own, so that it cannot be later than today. */
  readonly runsFromStart?: boolean;
  /** Words that mark a term of this product alone, so that a column with one is refused. */
  readonly marks?: string;
  make(terms: Partial<Terms>, row: Row): Instrument;
}

function product<Needed extends Term = never>(
  needs: readonly Needed[],
  make: (terms: Pick<Terms, Needed> & Partial<Terms>, row: Row) => Instrument,
  rest: Omit<Product, "needs" | "make"> = {},
): Product {
  return { needs, make: make as Product["make"], ...rest };
}

function passed({ spot, refuse }: Row): never {
  return refuse("Barrier", `today's spot, ${spot}, has already passed it, so book what the trade has become`);
}

function plain(type: OptionType, names: string): Product {
  return product(["Strike"], ({ Strike }, { schedule }) => ({ type, strike: Strike, ...schedule }), {
    names,
    isOption: true,
  });
}

function withBarrier(type: OptionType): Product {
  return product(
    ["Strike", "Barrier", "BarrierType", "Observed"],
    ({ Strike, Barrier, BarrierType, Observed, Rebate = 0 }, row) => {
      if (row.schedule.american) row.refuse("Exercises", "a barrier goes with European or Bermudan exercise");
      const terms = { barrier: Barrier, ...BarrierType, observations: Observed, rebate: Rebate };
      return touches(terms, row.spot) ? passed(row) : barrierOption({ type, strike: Strike, ...row.schedule }, terms);
    },
    { may: ["Rebate"], isOption: true, marks: "hit breached breach touched crossed window lower upper" },
  );
}

function digital(type: OptionType): Product {
  return product(
    ["Strike"],
    ({ Strike, Payout = 1 }, { schedule }) => ({
      type: `digital ${type}`,
      strike: Strike,
      ...schedule,
      payout: Payout,
    }),
    { may: ["Payout"], marks: "amount cash" },
  );
}

function accumulator(type: Accumulator["type"], direction: "up" | "down"): Product {
  return product(
    ["Strike", "Observed"],
    ({ Strike, Observed, Barrier, BarrierType, Leverage = 1 }, row) => {
      const terms = { type, strike: Strike, dates: Observed, ...(Barrier && { barrier: Barrier }), leverage: Leverage };
      if (BarrierType && (!Barrier || BarrierType.direction !== direction || BarrierType.knock !== "out"))
        row.refuse("BarrierType", `this product may only have a Barrier that is ${direction}-and-out`);
      if (knocksOut(terms, Strike))
        row.refuse("Barrier", `it must be ${direction === "up" ? "above" : "below"} Strike`);
      return knocksOut(terms, row.spot) ? passed(row) : terms;
    },
    { may: ["Barrier", "BarrierType", "Leverage"], marks: "maximum max accrued accumulated double multiple factor" },
  );
}

export const PRODUCTS = {
  // NSE writes CE and PE for European options, and CA and PA for American ones.
  call: plain("call", "c ce ca"),
  put: plain("put", "p pe pa"),
  forward: product(["Strike"], ({ Strike }, { schedule }) => ({ type: "forward", strike: Strike, ...schedule }), {
    names: "fwd",
  }),
  cash: product([], (_, { schedule }) => ({ type: "cash", ...schedule }), {
    names: "cashflow",
    isMoney: true,
    runsFromStart: true,
    marks: "rate interest spread",
  }),
  swap: product(
    ["Strike"],
    ({ Strike, Resets, Financing = 0 }, { schedule }) => ({
      type: "swap",
      strike: Strike,
      dates: Resets ?? schedule.dates,
      financing: Financing,
    }),
    {
      names: "trs",
      may: ["Resets", "Financing"],
      runsFromStart: true,
      marks: "rate interest spread funding floating dividend div daycount return",
    },
  ),
  "digital call": digital("call"),
  "digital put": digital("put"),
  "barrier call": withBarrier("call"),
  "barrier put": withBarrier("put"),
  accumulator: accumulator("accumulator", "up"),
  decumulator: accumulator("decumulator", "down"),
} as const;

export type ProductName = keyof typeof PRODUCTS;

/** A product that one word names. The others are such a word with "digital" or "barrier" before it. */
export type Kind = Exclude<ProductName, `${string} ${string}`>;
export const KINDS = Object.keys(PRODUCTS).filter((name) => !name.includes(" ")) as readonly Kind[];

/** As Type names them. A barrier makes no type of its own. */
export const TYPES = Object.keys(PRODUCTS)
  .filter((name) => !name.startsWith("barrier"))
  .join(", ")
  .replace(/, (?=[^,]*$)/, " or ");
