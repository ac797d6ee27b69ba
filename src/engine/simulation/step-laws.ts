import { InvalidInput } from "../errors";
import { SAME_DATE } from "../market/market";
import { dualModel } from "../model/model";
import { mapModels, stretches, type Process } from "../model/process";
import { drawTable, type Share } from "./draw-table";
import type { Cost, Driver, PathSpec } from "./sampling";
import { factorStream, ownStream, streamOf } from "./streams";
import { referenceLike, stretchEnd } from "./tie/reference";
import { jumpsDrawn, timeChange, type Increment } from "./time-change";
import { dailySteps } from "../market/times";

/** A random stream that a stock draws from, and its loading on it. */
interface Source {
  readonly stream: number;
  readonly process: Process;
  readonly loading: number;
}

/** Steps in a row that have one law. */
export interface EqualSteps {
  readonly from: number;
  readonly length: number;
  /** The number of steps taken by its end. */
  until: number;
}

/** Step lengths are rounded to this many parts of a year, so that those that differ by rounding share a table. */
const PARTS_OF_A_YEAR = 2 ** 42;

/** A tied stock draws only its own part step by step. Its measure tilts the reference paths that it follows. */
function sourcesOf({ process, loadings, stream, tie, looksAhead }: Driver): Source[] {
  const own = 1 - loadings.reduce((sum, loading) => sum + loading * loading, 0);
  const factors = loadings.flatMap((loading, factor): Source[] => {
    if (loading === 0 || (tie && !looksAhead)) return [];
    if (!tie) return [{ stream: factorStream(factor), process, loading }];
    const followed = mapModels(process, ({ sigma }) =>
      referenceLike(tie.reference, sigma * loading * tie.sides[factor]),
    );
    return [{ stream: factorStream(factor), process: followed, loading: Math.sign(loading) }];
  });
  return own > 1e-12 ? [...factors, { stream: ownStream(stream), process, loading: Math.sqrt(own) }] : factors;
}

function shareOf({ process, loading }: Source, { from, length }: EqualSteps): Share {
  const step = stretches(process, from, from + length).map(({ model, length }) => ({
    model,
    length: (loading * loading * Math.max(1, Math.round(length * PARTS_OF_A_YEAR))) / PARTS_OF_A_YEAR,
  }));
  return { step, reversed: loading < 0 };
}

/**
 * The time-change sampler cannot follow another law's share measure on shared draws. So a stock that is also tilted
 * under another law takes a stream that is its law's alone.
 */
function apartFromTilted({ drivers, tilted }: PathSpec, stock: number): Driver {
  const [driver, key] = [drivers[stock], JSON.stringify(drivers[stock])];
  const isShared = tilted.some((own) => drivers[own].stream === driver.stream && JSON.stringify(drivers[own]) !== key);
  return isShared ? { ...driver, stream: streamOf(key) } : driver;
}

function checkTie({ steps, drivers, tilted }: PathSpec): void {
  if (steps) throw new RangeError("A tied stock needs the daily steps");
  if (tilted.some((own) => !drivers[own].looksAhead && drivers[own].loadings.length > 0)) {
    throw new RangeError("A tied stock needs the measures that tiltOf gives");
  }
}

/** The laws of one stock's steps up to a horizon. They are made when first drawn from. */
export class StepLaws {
  readonly times: readonly number[];
  readonly sources: readonly Source[];
  readonly runs: EqualSteps[] = [];
  readonly driver: Driver;
  /** Runs of one length within the same pieces share their laws. */
  private readonly kinds = new Map<EqualSteps, EqualSteps>();
  private readonly tables = new Map<EqualSteps, Float32Array[][]>();

  constructor(
    readonly spec: PathSpec,
    private readonly stock: number,
    until: number,
  ) {
    this.driver = spec.sampling.sampler === "inversion" ? spec.drivers[stock] : apartFromTilted(spec, stock);
    const horizon = this.driver.looksAhead ? stretchEnd(until) - SAME_DATE / 2 : until;
    const times = (this.times = spec.steps ?? dailySteps(horizon));
    if (this.driver.tie) checkTie(spec);
    this.sources = sourcesOf(this.driver);
    const breaks = [stock, ...spec.tilted].flatMap((index) => spec.drivers[index].process.breaks).sort((a, b) => a - b);
    const seen = new Map<string, EqualSteps>();
    for (let step = 0, passed = 0, lastKind = -1; step + 1 < times.length && times[step] < horizon; step++) {
      while (breaks[passed] <= times[step] + SAME_DATE) passed++;
      const kind = breaks[passed] < times[step + 1] - SAME_DATE ? -2 - step : passed;
      const [length, last] = [times[step + 1] - times[step], this.runs[this.runs.length - 1]];
      if (kind === lastKind && Math.abs(length - last.length) < 1e-12) {
        last.until++;
        continue;
      }
      const [run, key] = [{ from: times[step], length, until: step + 1 }, `${kind} ${Math.round(length * 1e11)}`];
      if (!seen.has(key)) seen.set(key, run);
      this.kinds.set(run, seen.get(key) as EqualSteps);
      this.runs.push(run);
      lastKind = kind;
    }
  }

  /** For each measure, the table of each source. */
  tablesOf(given: EqualSteps): Float32Array[][] {
    const run = this.kinds.get(given) as EqualSteps;
    const known = this.tables.get(run);
    if (known) return known;
    const { drivers, tilted } = this.spec;
    const shares = this.sources.map((source) => shareOf(source, run));
    const plain = shares.map((share) => drawTable(share));
    const under = (leader: Driver): Float32Array[] =>
      this.sources.map(({ stream }, index) => {
        const shared = sourcesOf(leader).find((source) => source.stream === stream);
        return shared ? drawTable(shares[index], shareOf(shared, run)) : plain[index];
      });
    const tables = [plain, ...tilted.map((leader) => under(drivers[leader]))];
    this.tables.set(run, tables);
    return tables;
  }

  /** For the time-change sampler: what a step adds under a measure, as `sign` times the sum of some draws. */
  incrementsOf(run: EqualSteps, measure: number): { sign: number; increments: Increment[] } {
    const leader = this.spec.drivers[this.spec.tilted[measure - 1]] as Driver | undefined;
    const isDual = JSON.stringify(leader) === JSON.stringify(this.spec.drivers[this.stock]);
    const { step } = shareOf(this.sources[0], run);
    return {
      sign: isDual ? -1 : 1,
      increments: step.map(({ model, length }) => timeChange(isDual ? dualModel(model) : model, length)),
    };
  }

  /** What it takes to make the laws and draw all the paths. Refuses a sampler that cannot draw this stock. */
  cost(): Cost {
    const { sampling, tilted } = this.spec;
    const steps = this.runs.at(-1)?.until ?? 0;
    if (sampling.sampler === "inversion") {
      const tables = new Set(this.kinds.values()).size * this.sources.length;
      // A tied factor draws its reference and its bridge, and makes a pass over the paths for each.
      const draws = this.sources.length + (this.driver.tie ? 3 * this.driver.loadings.length : 0);
      const measures = 1 + tilted.length + Number(tilted.includes(this.stock));
      return {
        seconds: 1.5e-3 * tables + 1e-9 * steps * draws * sampling.paths,
        bytes: 17e3 * tables * measures,
      };
    }
    if (this.driver.loadings.some((loading) => loading !== 0)) {
      throw new InvalidInput(
        "sampler: time-change cannot draw correlated underlyings, which must share one uniform for each step. " +
          "The inversion sampler can.",
      );
    }
    const jumps = this.runs.reduce((sum, run, index) => {
      const { step } = shareOf(this.sources[0], run);
      const each = step.reduce((count, { model, length }) => count + jumpsDrawn(model, length), 0);
      return sum + each * (run.until - (this.runs[index - 1]?.until ?? 0));
    }, 0);
    return { seconds: 1.5e-7 * (steps + jumps) * sampling.paths, bytes: 0 };
  }
}
