import { withWorkspace, type Workspace } from "../../numerics/kernels";
import { blockSize } from "../../simulation/sampling";
import { BlockPaths } from "./block-paths";
import { Ledger } from "./ledger";
import { blocksOf, type Hazard, type Holding, type NettingSet, type PathRun } from "./run";
import { stopsOf, type Stops } from "./stops";
import { TableReader } from "./table-reader";
import { Tallier, type Pass } from "./tally";
import type { Timeline } from "./timeline";
import { DefaultWeights } from "./wrong-way";

/** The netting engine on one thread, for one part of a run: a block of paths, and the means to net trades along it. */
export class Netting {
  readonly tallier: Tallier;
  readonly paths: BlockPaths;
  readonly reader: TableReader;
  private readonly defaults: DefaultWeights;

  constructor(
    { run, stops, holdings }: Itinerary,
    readonly space: Workspace,
  ) {
    this.reader = new TableReader(holdings, space);
    this.tallier = new Tallier(space);
    this.defaults = new DefaultWeights(space);
    this.paths = new BlockPaths(run.walk, stops, space);
  }

  ledger(): Ledger {
    return new Ledger(this.reader, this.space);
  }

  add(ledger: Ledger, holdings: readonly Holding[], timeline: Timeline): Ledger {
    for (const holding of holdings) ledger.add(holding, timeline, this.paths);
    return ledger;
  }

  /** Its default weights last until the next call. */
  pass(timeline: Timeline, hazard?: Hazard): Pass {
    return { timeline, paths: this.paths, defaults: hazard && this.defaults.along(this.paths, timeline.rows, hazard) };
  }
}

/** A run with all the sets that are netted in it, its own and any that vary them. */
export class Itinerary {
  readonly stops: Stops;
  readonly holdings: readonly Holding[];

  constructor(
    readonly run: PathRun,
    sets: readonly NettingSet[] = run.sets,
  ) {
    this.stops = stopsOf(run.walk, sets);
    this.holdings = sets.flatMap(({ holdings }) => holdings);
  }

  /** Draws each block of a part in turn. `begin` gives what to do with each. Returns the number of paths. */
  walkPart(part: number, begin: (netting: Netting) => (block: number) => void): number {
    const { paths } = this.run.walk.sampling;
    return this.walk(
      blocksOf(this.run, part).map((block) => [block, blockSize(paths, block)]),
      begin,
    );
  }

  walk(blocks: readonly (readonly [number, number])[], begin: (netting: Netting) => (block: number) => void): number {
    return withWorkspace((space) => {
      const netting = new Netting(this, space);
      const visit = begin(netting);
      for (const [block, count] of blocks) {
        netting.paths.draw(block, count);
        visit(block);
      }
      return blocks.reduce((sum, [, count]) => sum + count, 0);
    });
  }
}
