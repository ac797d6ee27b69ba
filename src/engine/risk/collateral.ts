// A shock comes before any margin call can be met, so collateral stays at what the value before it called for.
import { dequal } from "dequal";
import { callTerms, collateralAfterCall, hasCalls } from "../exposure/margin/account";
import type { SetFigures } from "../portfolio/summary";
import type { Portfolio } from "../product/portfolio";
import type { Memory, Stages } from "../stages";
import { onlySets, type Desk } from "./desk";
import { shiftsOf, type Shift } from "./factor";
import { revalue, type DeskFigures, type Revaluation, type RunSettings } from "./revalue";
import { shiftDesk } from "./shift-desk";

/** The netting sets whose next call a shock changes, and that do not state what they hold. */
function lagging(before: Portfolio, after: Portfolio): Set<number> {
  const isSameRate = dequal(before.rate, after.rate);
  const isMoved = before.underlyings.map((own, place) => !isSameRate || !dequal(own, after.underlyings[place]));
  const follows = after.counterparties.map(({ margin }) => hasCalls(margin) && margin.held === undefined);
  const trades = after.trades.filter(({ underlying, counterparty }) => isMoved[underlying] && follows[counterparty]);
  return new Set(trades.map(({ counterparty }) => counterparty));
}

/** The desk with those sets holding what their figures call for. */
function holding(desk: Desk, sets: ReadonlySet<number>, figures: DeskFigures): Desk {
  if (sets.size === 0) return desk;
  const counterparties = desk.portfolio.counterparties.map((counterparty, place) => {
    const { margin } = counterparty;
    if (!margin || !sets.has(place)) return counterparty;
    const { threshold, postThreshold, minimumTransfer } = callTerms(margin);
    const held = collateralAfterCall(
      0,
      (figures[place] as SetFigures).value,
      threshold,
      postThreshold,
      minimumTransfer,
    );
    return { ...counterparty, margin: { ...margin, held } };
  });
  return { ...desk, portfolio: { ...desk.portfolio, counterparties } };
}

/**
 * Each of `shocked`, the desk after a list of shifts, with its collateral stated. A set whose value does not move is
 * left as it is, so that it changes by exactly 0. Calls are met while days pass, which takes a run of its own.
 */
export function* withCollateralHeld(
  { desk, simulation, levels }: RunSettings & { readonly desk: Desk },
  shifts: readonly (readonly Shift[])[],
  shocked: readonly Desk[],
  today: DeskFigures,
  memory: Memory,
): Stages<Revaluation, Desk[]> {
  const befores = shifts.map((own) => shiftDesk(desk, shiftsOf(own, "time")));
  const sets = befores.map((before, place) => lagging(before.portfolio, shocked[place].portfolio));
  const later = [...befores.keys()].filter((place) => befores[place] !== desk && sets[place].size > 0);
  const variants = later.map((place) => onlySets(befores[place], sets[place]));
  const found = later.length > 0 ? (yield* revalue(desk, variants, { simulation, levels }, memory)).variants : [];
  return shocked.map((own, place) => holding(own, sets[place], found[later.indexOf(place)] ?? today));
}
