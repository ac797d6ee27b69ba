// Sets that differ from another in a few trades start from its cube, and value only those.
import { hasCalls } from "../margin/account";
import { keepBlock, restoreBlock, type Kept } from "./kept";
import type { Netting } from "./netting";
import type { Holding, NettingSet } from "./netting-set";
import type { Valuation } from "./stops";
import { Timeline } from "./timeline";
import type { ValueCube } from "./value-cube";

export interface VariedSet extends NettingSet {
  /** The place among the run's bases of a set that holds some of its trades. */
  readonly base?: number;
  /** Whether only the trades that differ from the base's are followed between the rows. */
  readonly followsChanges?: boolean;
}

export interface Family {
  readonly sets: readonly VariedSet[];
  readonly bases: readonly NettingSet[];
  /** For each base, its cubes if an earlier run has kept them. */
  readonly kept: readonly (Kept | undefined)[];
}

/** How one set's cube is made. */
export interface Recipe {
  readonly timeline: Timeline;
  /** Absent where it starts from nothing. */
  readonly base?: number;
  readonly removed: readonly Holding[];
  readonly added: readonly Holding[];
}

/** Those of `items` that `others` lacks, counting equal ones. */
export function without<Item>(items: readonly Item[], others: readonly Item[]): Item[] {
  const counts = new Map<Item, number>();
  for (const item of others) counts.set(item, (counts.get(item) ?? 0) + 1);
  return items.filter((item) => (counts.set(item, (counts.get(item) ?? 0) - 1).get(item) as number) < 0);
}

/** Whether a set's rows begin with a base's, and its margin calls come at the same times. */
function extendsCube(set: NettingSet, base: NettingSet): boolean {
  const timing = ({ margin }: NettingSet): string =>
    hasCalls(margin) ? `${margin.marginPeriod} ${margin.flows} ${margin.minimumTransfer > 0}` : "";
  return timing(set) === timing(base) && base.rows.every((time, row) => time === set.rows[row]);
}

export function recipeOf(set: VariedSet, bases: Family["bases"], hasBefore?: boolean): Recipe {
  const { holdings, base } = set;
  const others = base === undefined ? [] : bases[base].holdings;
  const [removed, added] = [without(others, holdings), without(holdings, others)];
  const timeline = new Timeline(set, set.followsChanges ? added : holdings, hasBefore);
  const saves = base !== undefined && removed.length + added.length < holdings.length && extendsCube(set, bases[base]);
  return saves ? { timeline, base, removed, added } : { timeline, removed: [], added: holdings };
}

/** Makes the cubes of a run's sets. Those of one base should come together, and then those that remove the same trades. */
export class CubeMaker {
  readonly recipes: readonly Recipe[];
  readonly valuations: readonly Valuation[];
  private readonly baseLines = new Map<number, Timeline>();

  constructor(
    private readonly family: Family,
    hasBefore?: boolean,
  ) {
    const { sets, bases, kept } = family;
    this.recipes = sets.map((set) => recipeOf(set, bases, hasBefore));
    for (const { base } of this.recipes) {
      if (base !== undefined && !this.baseLines.has(base))
        this.baseLines.set(base, new Timeline(bases[base], [], hasBefore));
    }
    this.valuations = [
      ...this.recipes.map(({ timeline, removed, added }) => ({ timeline, holdings: [...removed, ...added] })),
      ...[...this.baseLines].flatMap(([base, timeline]) =>
        kept[base] ? [] : [{ timeline, holdings: bases[base].holdings }],
      ),
    ];
  }

  /** Gives what takes a block's number and visits each set with its cube. */
  begin(
    netting: Netting,
    kept: Family["kept"],
    visit: (set: number, cube: ValueCube, block: number) => void,
  ): (block: number) => void {
    const [whole, rest, own] = [0, 1, 2].map(() => netting.cube());
    return (block) => {
      let last: Recipe | undefined;
      this.recipes.forEach((recipe, set) => {
        const { timeline, base, removed, added } = recipe;
        if (base === undefined) {
          last = undefined;
          return visit(set, netting.add(own.clear(), added, timeline), block);
        }
        if (base !== last?.base) this.makeBase(netting, whole, base, kept[base], block);
        const isSame = base === last?.base && removed.length === last.removed.length;
        if (!isSame || without(removed, (last as Recipe).removed).length > 0) {
          netting.add(rest.copy(whole), removed, this.baseLines.get(base) as Timeline, -1);
        }
        last = recipe;
        visit(set, netting.add(own.copy(rest), added, timeline), block);
      });
    };
  }

  /** It passes through the kept form either way, so that no digit depends on what is remembered. */
  private makeBase(netting: Netting, cube: ValueCube, base: number, kept: Kept | undefined, block: number): void {
    const { rows, holdings, margin } = this.family.bases[base];
    if (!kept) netting.add(cube.clear(), holdings, this.baseLines.get(base) as Timeline);
    if (!isKeepable({ holdings, margin })) return;
    const floats = kept?.get(block) ?? keepBlock(cube, rows.length, holdings, netting.paths);
    restoreBlock(floats, cube, rows.length, holdings, netting.paths);
  }
}

/** A set of fewer trades is quick to value again. One under a minimum transfer has too many marks to keep. */
const FEWEST_KEPT = 13;

export function isKeepable({
  holdings,
  margin,
}: { holdings: readonly unknown[] } & Pick<NettingSet, "margin">): boolean {
  return holdings.length >= FEWEST_KEPT && !margin?.minimumTransfer;
}
