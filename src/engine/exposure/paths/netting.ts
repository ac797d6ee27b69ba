import { withWorkspace, type Workspace } from "../../numerics/kernels";
import type { PathSpec } from "../../simulation/sampling";
import type { ValueTable } from "../tables/value-table";
import type { Amounts } from "./amounts";
import { LinearValuer } from "./linear-valuer";
import { tableOf, type Block, type Holding } from "./netting-set";
import { PathBlock } from "./path-block";
import { stopsOf, type DriverStops, type Valuation } from "./stops";
import { TableValuer } from "./table-valuer";
import { Tallier } from "./tally";
import type { Timeline } from "./timeline";
import { CubeWriter, ValueCube } from "./value-cube";
import type { Valuer } from "./valuer";
import { DefaultWeights } from "./wrong-way";

/** The netting engine on one thread, for one part of a run: a block of paths, and the means to net trades along it. */
export class Netting {
  readonly tallier: Tallier;
  private readonly tables: TableValuer;
  private readonly lines: LinearValuer;
  private readonly writer: CubeWriter;
  private readonly defaults: DefaultWeights;

  constructor(
    readonly paths: PathBlock,
    tables: readonly ValueTable[],
    readonly space: Workspace,
  ) {
    this.tables = new TableValuer(tables, paths, space);
    this.lines = new LinearValuer(paths);
    this.writer = new CubeWriter(paths, space);
    this.tallier = new Tallier(paths, space);
    this.defaults = new DefaultWeights(space);
  }

  cube(): ValueCube {
    return new ValueCube(this.space);
  }

  valuerOf(holding: Holding): Valuer {
    return (tableOf(holding) ? this.tables : this.lines).open(holding);
  }

  add(cube: ValueCube, holdings: readonly Holding[], timeline: Timeline, sign = 1): ValueCube {
    for (const holding of holdings) this.writer.add(cube, holding, this.valuerOf(holding), timeline, sign);
    return cube;
  }

  /** Under wrong-way risk. They last until the next call. */
  defaultWeights({ rows, set: { hazard } }: Timeline): Amounts | undefined {
    return hazard && this.defaults.along(this.paths, rows, hazard);
  }
}

/** Paths that are drawn for some valuations. */
export class NettingRun {
  private readonly stops: ReadonlyMap<number, DriverStops>;
  private readonly tables: readonly ValueTable[];

  constructor(
    private readonly spec: PathSpec,
    valuations: readonly Valuation[],
  ) {
    this.stops = stopsOf(spec, valuations);
    this.tables = valuations.flatMap(({ holdings }) => holdings.flatMap((holding) => tableOf(holding) ?? []));
  }

  /** Draws each block in turn. `begin` gives what to do with each. Returns the number of paths. */
  walk(blocks: readonly Block[], begin: (netting: Netting) => (block: number) => void): number {
    return withWorkspace((space) => {
      const paths = new PathBlock(this.spec, this.stops, space);
      const visit = begin(new Netting(paths, this.tables, space));
      for (const [block, count] of blocks) {
        paths.draw(block, count);
        visit(block);
      }
      return blocks.reduce((sum, [, count]) => sum + count, 0);
    });
  }
}
