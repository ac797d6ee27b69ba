import type { StockTerms } from "../market/market";
import type { Payment, Zone } from "./claim";
import type { OptionType } from "./option";

/** A zone as a term sheet gives it: its payments are cash + shares·S, in money of their date. */
export interface Outcome extends Pick<Zone, "next" | "exercise"> {
  readonly pays?: Payment;
}

export const NO_PAYMENT: Payment = { cash: 0, shares: 0 };

/** S − strike for a call, and strike − S for a put, times `size`. */
export function intrinsic(type: OptionType, strike: number, size = 1): Payment {
  const shares = type === "call" ? size : -size;
  return { cash: -shares * strike, shares };
}

export function isInTheMoney(type: OptionType, strike: number, spot: number): boolean {
  return type === "call" ? spot > strike : spot < strike;
}

/** cash + shares·S on a date, as today's money on X. */
export function discounted({ discount, risky, escrow }: StockTerms, { cash, shares }: Payment): Payment {
  return { cash: discount * (cash + shares * escrow), shares: discount * shares * risky };
}

const isSamePayment = (a?: Payment, b?: Payment): boolean => a?.cash === b?.cash && a?.shares === b?.shares;

/** One date's rule, from what happens at a spot, which changes only at `levels`. The spot stays above the escrow. */
export function zonesOf(terms: StockTerms, levels: readonly number[], outcomeAt: (spot: number) => Outcome): Zone[] {
  const { risky, escrow } = terms;
  const zones: Zone[] = [];
  let from = escrow;
  for (const to of [...levels, Infinity].sort((a, b) => a - b)) {
    if (to <= from) continue;
    const { pays = NO_PAYMENT, next, exercise } = outcomeAt(to < Infinity ? (from + to) / 2 : 2 * from + risky);
    const { cash, shares } = discounted(terms, pays);
    const zone = { upTo: (to - escrow) / risky, next, cash, shares, exercise: exercise && discounted(terms, exercise) };
    const last = zones.at(-1);
    if (last?.next === next && isSamePayment(last, zone) && isSamePayment(last.exercise, zone.exercise)) zones.pop();
    zones.push(zone);
    from = to;
  }
  return zones;
}
