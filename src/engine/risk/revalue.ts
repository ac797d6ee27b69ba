// A desk and variants of it, valued on common random numbers. Only figures are kept, so memory does not grow with them.
import { dequal } from "dequal";
import type { SetProfile } from "../exposure/paths/set-profile";
import { compareProfiles, type Comparison, type ComparisonRequest } from "../portfolio/compare";
import type { Limit, Portfolio } from "../product/portfolio";
import { addFigures, figuresOf, type SetFigures } from "../portfolio/summary";
import type { RateCurve } from "../market/curve";
import { reporting, type Memory, type Stages } from "../stages";
import type { AdjustmentTerms } from "../xva/adjustments";
import { termsWith, type Desk } from "./desk";

/** How every run of one formula is made. */
export type RunSettings = Pick<ComparisonRequest, "simulation" | "levels" | "isSmall">;

/** By counterparty; undefined until its paths are in. */
export type DeskFigures = readonly (SetFigures | undefined)[];

export interface Revaluation {
  readonly base: DeskFigures;
  /** A set that a variant leaves as it is has the base's own object. */
  readonly variants: readonly DeskFigures[];
}

/** Summed in order of name, so that no digit depends on the rows of a table. Undefined until all are in. */
export function totalOf({ counterparties }: Portfolio, figures: DeskFigures): SetFigures | undefined {
  const order = [...counterparties.keys()].sort((a, b) => (counterparties[a].name < counterparties[b].name ? -1 : 1));
  const known = order.flatMap((place) => figures[place] ?? []);
  return known.length === order.length ? known.reduce((sum, next) => addFigures(sum, next)) : undefined;
}

type Terms = [RateCurve, AdjustmentTerms, Limit | undefined];

/** Prices each profile once on each of its terms, however often it is shown or shared. */
function pricer(): (desk: Desk, profiles: Comparison["base"]) => DeskFigures {
  const known = new WeakMap<SetProfile, { terms: Terms; figures: SetFigures }[]>();
  return (desk, profiles) =>
    desk.portfolio.counterparties.map((counterparty, place) => {
      const profile = profiles[place];
      if (!profile) return undefined;
      const terms: Terms = [desk.portfolio.rate, termsWith(desk, counterparty), counterparty.limit];
      const priced = known.get(profile) ?? [];
      const found = priced.find((each) => dequal(each.terms, terms)) ?? {
        terms,
        figures: figuresOf(profile, ...terms),
      };
      if (!priced.includes(found)) known.set(profile, [...priced, found]);
      return found.figures;
    });
}

export function* revalue(
  base: Desk,
  variants: readonly Desk[],
  settings: RunSettings,
  memory: Memory,
): Stages<Revaluation> {
  const { simulation, levels, isSmall } = settings;
  const portfolios = variants.map(({ portfolio }) => portfolio);
  const price = pricer();
  const priced = (comparison: Comparison): Revaluation => ({
    base: price(base, comparison.base),
    variants: variants.map((desk, place) => price(desk, comparison.variants[place] ?? [])),
  });
  const stages = compareProfiles(
    { portfolio: base.portfolio, variants: portfolios, simulation, levels, isSmall },
    memory,
  );
  return priced(yield* reporting(stages, ({ fraction, partial }) => ({ fraction, partial: priced(partial) })));
}
