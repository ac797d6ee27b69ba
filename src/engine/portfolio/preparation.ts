// All that is made before paths are walked, shared among the threads: prices, value tables and hazards' fits.
import { fitHazard, fittedPaths, type HazardRequest } from "../exposure/paths/hazard-fit";
import type { Hazard } from "../exposure/paths/netting-set";
import { valueTable, type TableRequest, type ValueTable } from "../exposure/tables/value-table";
import type { Market } from "../market/market";
import { instrumentPrice } from "../pricing/instrument";
import type { Pricing } from "../pricing/pricer";
import type { Instrument } from "../product/position";
import type { Memory, ProgressTracker, SplitWithArrays, Stages } from "../stages";

interface Products {
  readonly price: number;
  readonly table: ValueTable;
  readonly hazard: Hazard;
}

export type Job =
  | { readonly kind: "price"; readonly instrument: Instrument; readonly market: Market; readonly pricing: Pricing }
  | ({ readonly kind: "table" } & TableRequest)
  | ({ readonly kind: "hazard" } & HazardRequest);

type Made = Products[Job["kind"]];

function make(job: Job): Made {
  if (job.kind === "price") return instrumentPrice(job.instrument, job.market, job.pricing);
  return job.kind === "table" ? valueTable(job) : fitHazard(job);
}

/** In slices of a table by the fast method. */
function sizeOf(job: Job): number {
  if (job.kind === "hazard") return (job.rows.length * fittedPaths(job.spec.sampling.paths, 1)) / 1000;
  const slices = job.kind === "table" ? 20 + Math.min(job.reads?.length ?? 20, 400) : 10;
  return (slices + job.instrument.dates.length) * (job.pricing.pricer === "fast" ? 1 : 4);
}

/** The jobs in parts of a few tens of milliseconds. */
function inParts(jobs: readonly Job[]): Job[][] {
  const parts: Job[][] = [];
  let size = Infinity;
  for (const job of jobs) {
    if (size >= 600) [parts[parts.length], size] = [[], 0];
    parts[parts.length - 1].push(job);
    size += sizeOf(job);
  }
  return parts;
}

const tablesIn = (made: readonly Made[]): ValueTable[] =>
  made.filter((own) => typeof own === "object" && "slices" in own);

export const preparationSplit: SplitWithArrays<readonly (readonly Job[])[], Made[], Made[]> = {
  parts: (parts) => parts.length,
  prepare: (parts) => (part) => parts[part].map(make),
  ownArrays: (made) => tablesIn(made).map(({ slices }) => slices),
  merge(total, next) {
    total.push(...next);
    return total;
  },
  finish: (_, total) => total.slice(),
};

/** Something that has been asked for. It is undefined until the cache has run. */
export type Pending<Thing> = () => Thing;

/** Takes requests for what paths need, and makes those that are not remembered. */
export class TableCache {
  private readonly jobs = new Map<string, Job>();
  private readonly made = new Map<string, Made>();
  private readonly lasting = new Set<string>();

  constructor(private readonly memory: Memory) {}

  /** What `lasts` is remembered for later runs. */
  request<Own extends Job>(key: string, lasts: boolean, job: () => Own): Pending<Products[Own["kind"]]> {
    if (!this.made.has(key) && !this.jobs.has(key)) {
      const known = this.memory.tables.get(key) as { made: Made } | undefined;
      if (known) this.made.set(key, known.made);
      else this.jobs.set(key, job());
    }
    if (lasts) this.lasting.add(key);
    return () => this.made.get(key) as Products[Own["kind"]];
  }

  /** Makes what has been asked for. `onMade` is called whenever more can be had. */
  *run<Output>(tracker: ProgressTracker<Output>, work: number, onMade?: () => void): Stages<Output, void> {
    const keys = [...this.jobs.keys()];
    const note = (made: Made[]): void => {
      made.forEach((own, index) => this.keep(keys[index], own));
      onMade?.();
    };
    if (keys.length === 0) tracker.skip(work);
    else note(yield* tracker.run(preparationSplit, inParts([...this.jobs.values()]), work, note));
    this.jobs.clear();
  }

  private keep(key: string, made: Made): void {
    if (this.made.has(key)) return;
    this.made.set(key, made);
    const [table] = tablesIn([made]);
    const bytes = table ? table.slices.byteLength + 16 * table.knots.length + 100 * table.zones.length : 0;
    if (this.lasting.has(key)) this.memory.tables.set(key, { made }, bytes + 100);
  }
}
