import { LogReturn } from "../model/exponent";
import type { Model } from "../model/model";
import { paysEarly, unitPut } from "../pricing/unit-put";
import { expiryOf, type Trade } from "../released/trade";

export const GREEK_NAMES = ["Delta", "Gamma", "Theta", "Rho", "dC", "dG", "dM", "dY"] as const;
export type GreekName = (typeof GREEK_NAMES)[number];

/** A bumped trade, and what (its value − the base value) adds to each derivative. */
export interface Bump {
  readonly trade: Trade;
  readonly weights: Partial<Record<GreekName, number>>;
}

/** Each bump is this share of its input's own scale: a central difference is then right to about its square. */
const RELATIVE_BUMP = 5e-4;

export function bumpsOf(trade: Trade): Bump[] {
  const { spot, dates, model } = trade;
  const variance = new LogReturn(model, 0).cumulant(2);
  const expiry = expiryOf(trade);
  const deviation = (time: number): number => Math.min(Math.sqrt(typicalVariance(model) * time), 1);
  const withModel = (change: Partial<Model>): Trade => ({ ...trade, model: { ...model, ...change } });
  const spotStep = spot * 4 * RELATIVE_BUMP * deviation(dates[0]);
  const atSpot = (shift: number): Trade => ({ ...trade, spot: spot + shift });
  // The C that alone would give the model's variance; it is C itself in plain CGMY.
  const intensity = variance / new LogReturn({ ...model, Cdown: 1, Cup: 1, sigma: 0 }, 0).cumulant(2);
  const intensityStep = RELATIVE_BUMP * Math.min(intensity, Math.max(model.Cdown, model.Cup) || intensity / 10);
  const atIntensity = (shift: number): Trade => withModel({ Cdown: model.Cdown + shift, Cup: model.Cup + shift });
  const powerStep = (RELATIVE_BUMP / 2) * Math.min(1, 2 - model.Y);
  const later = (shift: number): Trade => ({ ...trade, dates: dates.map((date) => date - shift) });

  return [
    ...[1, -1].map((side) => ({
      trade: atSpot(side * spotStep),
      weights: { Delta: side / (2 * spotStep), Gamma: 1 / spotStep ** 2 },
    })),
    ...difference("Theta", later, RELATIVE_BUMP * dates[0]),
    ...rateBumps(trade, (RELATIVE_BUMP / 5) * Math.min(deviation(expiry) / expiry, 0.1)),
    ...difference("dC", atIntensity, intensityStep, Math.min(model.Cdown, model.Cup)),
    ...difference("dG", (shift) => withModel({ G: model.G + shift }), RELATIVE_BUMP * model.G),
    ...difference("dM", (shift) => withModel({ M: model.M + shift }), RELATIVE_BUMP * (model.M - 1)),
    ...difference("dY", (shift) => withModel({ Y: model.Y + shift }), powerStep, model.Y),
  ];
}

/**
 * Early exercise sets in at one rate, and exposure is infinitely steep just past it. So the bump stays on the trade's
 * own side: short where exercise pays, and away from that rate where it does not.
 */
function rateBumps(trade: Trade, step: number): Bump[] {
  const { type, rate, dividend, dates } = trade;
  const atRate = (shift: number): Trade => ({ ...trade, rate: rate + shift });
  const onset = type === "put" ? Math.min(0, dividend) : dividend > 0 ? Infinity : dividend;
  const room = dates.length > 1 ? Math.abs(rate - onset) : Infinity;
  if (!paysEarly(unitPut(trade))) return difference("Rho", atRate, type === "put" ? -step : step, room);
  // A put's second boundary appears as the rate passes below 0, which is a kink too.
  const short = Math.min(step, room / 200);
  return difference("Rho", atRate, type === "put" && rate < 0 ? -short : short, type === "put" ? Math.abs(rate) : room);
}

/** The variance without the far tails, which can dwarf the moves that shape the value. */
function typicalVariance(model: Model): number {
  return new LogReturn({ ...model, G: Math.max(model.G, 5), M: Math.max(model.M, 5) }, 0).cumulant(2);
}

/** Central, or one-sided and still second order where the input has less than a step of `room` behind it. */
function difference(name: GreekName, bumped: (shift: number) => Trade, step: number, room = Infinity): Bump[] {
  const stencil =
    room > Math.abs(step)
      ? [
          [1, 0.5],
          [-1, -0.5],
        ]
      : [
          [1, 2],
          [2, -0.5],
        ];
  return stencil.map(([steps, weight]) => ({ trade: bumped(steps * step), weights: { [name]: weight / step } }));
}
