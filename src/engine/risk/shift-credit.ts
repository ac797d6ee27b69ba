import type { Credit, SpreadCurve } from "../market/credit";
import { pillarTimes, widened } from "../market/credit-quotes";
import { moved, shiftsOf, type Shift } from "./factor";

/** The credit after those shifts that name nothing, or one of `names`. A refusal calls it by the first. */
export function shiftCredit(credit: Credit, shifts: readonly Shift[], ...names: [string, string?]): Credit {
  const count = pillarTimes(credit).length;
  const own = shiftsOf(shifts, "spread", ...names).filter(({ pillar = 0 }) => pillar < count);
  const added = (at: number): number =>
    moved(
      0,
      own.filter(({ pillar = at }) => pillar === at),
    );
  return own.length === 0 ? credit : widened(credit, added, `${names[0]}, once shifted,`);
}

export function shiftFunding(funding: SpreadCurve, shifts: readonly Shift[]): SpreadCurve {
  const own = shiftsOf(shifts, "funding");
  return own.length === 0 ? funding : { ...funding, spreads: funding.spreads.map((spread) => moved(spread, own)) };
}
