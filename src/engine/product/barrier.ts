import { SAME_DATE, stockTerms, type Market } from "../market/market";
import { KNOCKED_OUT, SETTLED, type Claim } from "./claim";
import { expiryOf, type Contract, type OptionType } from "./option";
import { datesAfter, type Product, type SupervisoryLeg } from "./product";
import { intrinsic, isInTheMoney, zonesOf, type Outcome } from "./zones";

export interface BarrierTerms {
  /** A level of the spot. Touching it counts, and it is tested before that day's exercise. */
  readonly barrier: number;
  readonly direction: "up" | "down";
  readonly knock: "in" | "out";
  /** Increasing years, none after expiry. */
  readonly observations: readonly number[];
  /** Not negative. Paid at once on a knock-out, or at expiry if never knocked in. */
  readonly rebate: number;
}

/** A European or Bermudan option that a barrier starts or ends. */
export interface BarrierOption extends BarrierTerms {
  readonly type: "barrier";
  readonly option: OptionType;
  readonly strike: number;
  readonly exercises: readonly number[];
  /** The exercises and the observations together. */
  readonly dates: readonly number[];
}

/** A knock-in's second state. */
const KNOCKED_IN = 1;

export function barrierOption({ type, strike, dates: exercises }: Contract, terms: BarrierTerms): BarrierOption {
  const { barrier, direction, knock, rebate } = terms;
  // An observation that differs from an exercise only by rounding is on that date.
  let next = 0;
  const observations = terms.observations.map((time) => {
    while (exercises[next] < time - SAME_DATE) next++;
    return exercises[next] <= time + SAME_DATE ? exercises[next] : time;
  });
  const dates = [...new Set([...exercises, ...observations])].sort((a, b) => a - b);
  return { type: "barrier", option: type, strike, exercises, barrier, direction, knock, observations, rebate, dates };
}

export function touches({ barrier, direction }: Pick<BarrierTerms, "barrier" | "direction">, spot: number): boolean {
  return direction === "up" ? spot >= barrier : spot <= barrier;
}

function barrierClaim(terms: BarrierOption, market: Market): Claim {
  const { option, strike, barrier, knock, dates } = terms;
  const [observations, exercises] = [new Set(terms.observations), new Set(terms.exercises)];
  const [payoff, rebate] = [intrinsic(option, strike), { cash: terms.rebate, shares: 0 }];
  const rules = stockTerms(market, dates).map((stock, date) => {
    const isLast = date === dates.length - 1;
    const isHit = (spot: number): boolean => observations.has(dates[date]) && touches(terms, spot);
    const live = (spot: number, next: number): Outcome => {
      const pays = exercises.has(dates[date]) && isInTheMoney(option, strike, spot) ? payoff : undefined;
      if (isLast) return { pays, next: SETTLED };
      return { next, exercise: pays };
    };
    const waiting = isLast ? { pays: rebate, next: SETTLED } : { next: 0 };
    const states: ((spot: number) => Outcome)[] =
      knock === "out"
        ? [(spot) => (isHit(spot) ? { pays: rebate, next: KNOCKED_OUT } : live(spot, 0))]
        : [(spot) => (isHit(spot) ? live(spot, KNOCKED_IN) : waiting), (spot) => live(spot, KNOCKED_IN)];
    return states.map((outcomeAt) => zonesOf(stock, [strike, barrier], outcomeAt));
  });
  return { dates, rules };
}

export const BARRIER: Product<BarrierOption, BarrierOption | Contract> = {
  form: (terms, market) => ({ claim: barrierClaim(terms, market) }),
  needs({ option, strike, direction, knock, exercises, observations }) {
    const isCapped = direction === "up" && knock === "out" && exercises.every((time) => observations.includes(time));
    return {
      valuedAs: "claim",
      mayBeNegative: false,
      growsWithSpot: option === "call" && !isCapped,
      readsSpot: true,
      level: strike,
    };
  },
  rolled(terms, years, { spot }) {
    const plain = { type: terms.option, strike: terms.strike, dates: datesAfter(terms.exercises, years) };
    const observations = datesAfter(terms.observations, years);
    const isHit = observations.length < terms.observations.length && touches(terms, spot);
    if (isHit) return terms.knock === "in" ? plain : undefined;
    return barrierOption(plain, { ...terms, observations });
  },
  // The plain option that it is or may become, and its rebate as a digital at the barrier.
  legs(terms, state) {
    const { option, strike, barrier, direction, knock, rebate } = terms;
    const plain: SupervisoryLeg = { type: option, size: 1, strike, expiry: expiryOf(terms) };
    if (rebate === 0 || state === KNOCKED_IN) return [plain];
    const type = (direction === "up") === (knock === "out") ? "digital call" : "digital put";
    return [plain, { ...plain, type, size: rebate, strike: barrier }];
  },
};
