import { profileEffort } from "../../engine/portfolio/cost";
import type { Profiles } from "../../engine/portfolio/profiles";
import { figuresOf, type SetFigures } from "../../engine/portfolio/summary";
import { termsWith, type Desk } from "../../engine/risk/desk";
import { totalOf } from "../../engine/risk/revalue";
import type { Options } from "../arguments/options";
import type { Cell, Context, Table } from "../formula";
import { forPeak } from "../plan";
import { stream } from "../running";
import { checkedCost, layOutBy } from "../simulation-plan";
import { profilesTask } from "../tasks/simulation";
import { FIGURE_COLUMNS, figureCells } from "./run";

export const XVA_COLUMNS = ["Counterparty", ...FIGURE_COLUMNS, "PeakPFE", "EEPE"];
export const MORE_XVA_COLUMNS = ["FCA", "FBA", "LimitUsed", "PeakTime"];

export function xvaColumns(options: Options): string[] {
  return [...XVA_COLUMNS, ...(options.get("detail") === "full" ? MORE_XVA_COLUMNS : [])];
}

/** `standing` gives the figures that are never changes. */
export function xvaRow(columns: readonly string[], name: string, figures?: SetFigures, standing = figures): Cell[] {
  if (!figures || !standing) return columns.map((_, column) => (column === 0 ? name : ""));
  const { peakPfe, eepe, fva, fba } = figures;
  const more = [fva - fba, fba, standing.limitUsed ?? "", standing.peakTime];
  return [name, ...figureCells(figures), peakPfe, eepe, ...more].slice(0, columns.length);
}

/** Streams a row for each counterparty and their total, in which exposures that peak at different times have no sum. */
export function streamXva(desk: Desk, options: Options, context: Context): Promise<Table> {
  const [{ portfolio }, columns, { levels, periodLevels }] = [desk, xvaColumns(options), forPeak(options)];
  const { simulation } = layOutBy(portfolio, options, "portfolio");
  const input = { simulation, levels, periodLevels, alive: false, remembers: true };
  checkedCost(simulation, profileEffort(input));

  const tabulate = ({ profiles, values }: Profiles = { profiles: [], values: [] }): Table => {
    const figures = portfolio.counterparties.map((party, place) => {
      const profile = profiles[place];
      return profile && figuresOf(profile, portfolio.rate, termsWith(desk, party), party.limit);
    });
    const rows = portfolio.counterparties.map(({ name }, place) => xvaRow(columns, name, figures[place]));
    // A value is known before its paths are.
    rows.forEach((row, place) => (row[1] = figures[place]?.value ?? values[place] ?? ""));
    const total = xvaRow(columns, "Total", totalOf(portfolio, figures));
    return [
      [...columns],
      ...rows,
      total.map((cell, column) => (/^(Peak|EEPE|Limit)/.test(columns[column]) ? "" : cell)),
    ];
  };
  return stream(context, (onProgress) => context.run(profilesTask, input, onProgress), tabulate);
}
