import type { SetProfile } from "../engine/exposure/paths/set-profile";
import { byName } from "../engine/portfolio/layout";
import type { ProfileRequest } from "../engine/portfolio/profiles";
import type { Simulation } from "../engine/portfolio/simulation";
import { addFigures, figuresOf, type SetFigures } from "../engine/portfolio/summary";
import { standardError } from "../engine/xva/sampling-error";
import type { RateCurve } from "../engine/market/curve";
import type { Portfolio } from "../engine/product/portfolio";
import type { AdjustmentTerms } from "../engine/xva/adjustments";
import type { Options } from "./arguments/options";
import { termsOf } from "./credit";
import type { Cell, Table } from "./formula";
import { forPeak } from "./plan";

export const XVA_COLUMNS = ["Counterparty", "Value", "CVA", "DVA", "FVA", "KVA", "XVA", "StdError", "PeakPFE", "EEPE"];

/** The run of CGMY.PORTFOLIO.XVA. The other functions ask for the same one, which a sheet then makes only once. */
export function runOf(simulation: Simulation, options: Options): ProfileRequest {
  const { levels, periodLevels } = forPeak(options);
  return { simulation, levels, periodLevels, alive: false, mayQuote: true };
}

export function partyTerms({ counterparties }: Portfolio, options: Options): AdjustmentTerms[] {
  return counterparties.map((party) => termsOf(options, true, party));
}

/** The places of named things in order of name, in which they are summed so that no digit depends on their rows. */
export function inNameOrder(named: readonly { readonly name: string }[]): number[] {
  return [...named.keys()].sort((a, b) => byName(named[a], named[b]));
}

export function figuresIfKnown(
  profile: SetProfile | undefined,
  rate: RateCurve,
  terms: AdjustmentTerms,
): SetFigures | undefined {
  return profile && figuresOf(profile, rate, terms);
}

export function xvaRow(name: string, figures?: SetFigures, value: Cell = ""): Cell[] {
  if (!figures) return [name, value, ...XVA_COLUMNS.slice(2).map(() => "")];
  const { cva, dva, fva, kva, xva, noise, peakPfe, eepe } = figures;
  return [name, figures.value, cva, dva, fva, kva, xva, standardError(noise), peakPfe, eepe];
}

/** A row for each counterparty and their total, in which exposures that peak at different times have no sum. */
export function xvaTable(
  { counterparties }: Portfolio,
  figures: readonly (SetFigures | undefined)[],
  values: readonly (number | undefined)[],
): Table {
  const known = inNameOrder(counterparties).flatMap((place) => figures[place] ?? []);
  const total = known.length === counterparties.length ? known.reduce((sum, next) => addFigures(sum, next)) : undefined;
  return [
    [...XVA_COLUMNS],
    ...counterparties.map(({ name }, place) => xvaRow(name, figures[place], values[place])),
    xvaRow("Total", total).fill("", -2),
  ];
}
