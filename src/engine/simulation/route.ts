import { InvalidInput } from "../errors";
import { SAME_DATE } from "../market/market";
import { dualModel } from "../model/model";
import { stretches } from "../model/process";
import { drawTable, type Share } from "./draw-table";
import type { Cost, Driver, Walk } from "./sampling";
import { jumpsDrawn, timeChange, type Increment } from "./time-change";
import { dailySteps } from "../market/times";

/** A random stream that a stock draws from, and its loading on it. */
interface Source {
  readonly stream: number;
  readonly loading: number;
}

/** Steps in a row that have one law. */
export interface Leg {
  readonly from: number;
  readonly length: number;
  /** The number of steps taken by its end. */
  until: number;
}

/** Step lengths are rounded to this many parts of a year, so that those that differ by rounding share a table. */
const PARTS_OF_A_YEAR = 2 ** 42;

function sourcesOf({ loadings, stream }: Driver): Source[] {
  const own = 1 - loadings.reduce((sum, loading) => sum + loading * loading, 0);
  return [
    ...loadings.map((loading, factor) => ({ stream: 2 * factor + 1, loading })),
    { stream: 2 * stream, loading: own > 1e-12 ? Math.sqrt(own) : 0 },
  ].filter(({ loading }) => loading !== 0);
}

function shareOf({ process }: Driver, { loading }: Source, { from, length }: Leg): Share {
  const step = stretches(process, from, from + length).map(({ model, length }) => ({
    model,
    length: (loading * loading * Math.max(1, Math.round(length * PARTS_OF_A_YEAR))) / PARTS_OF_A_YEAR,
  }));
  return { step, reversed: loading < 0 };
}

/** The laws of one stock's steps up to a horizon. They are made when first drawn from. */
export class Route {
  readonly times: readonly number[];
  readonly sources: readonly Source[];
  readonly legs: Leg[] = [];
  private readonly driver: Driver;
  /** Legs of one length within the same pieces share their laws. */
  private readonly kinds = new Map<Leg, Leg>();
  private readonly tables = new Map<Leg, Float32Array[][]>();

  constructor(
    readonly walk: Walk,
    private readonly stock: number,
    horizon: number,
  ) {
    const times = (this.times = walk.steps ?? dailySteps(horizon));
    this.driver = walk.drivers[stock];
    this.sources = sourcesOf(this.driver);
    const breaks = [stock, ...walk.tilted].flatMap((index) => walk.drivers[index].process.breaks).sort((a, b) => a - b);
    const seen = new Map<string, Leg>();
    for (let step = 0, passed = 0, lastKind = -1; step + 1 < times.length && times[step] < horizon; step++) {
      while (breaks[passed] <= times[step] + SAME_DATE) passed++;
      const kind = breaks[passed] < times[step + 1] - SAME_DATE ? -2 - step : passed;
      const [length, last] = [times[step + 1] - times[step], this.legs[this.legs.length - 1]];
      if (kind === lastKind && Math.abs(length - last.length) < 1e-12) {
        last.until++;
        continue;
      }
      const [leg, key] = [{ from: times[step], length, until: step + 1 }, `${kind} ${Math.round(length * 1e11)}`];
      if (!seen.has(key)) seen.set(key, leg);
      this.kinds.set(leg, seen.get(key) as Leg);
      this.legs.push(leg);
      lastKind = kind;
    }
  }

  /** For each measure, the table of each source. */
  tablesOf(given: Leg): Float32Array[][] {
    const leg = this.kinds.get(given) as Leg;
    const known = this.tables.get(leg);
    if (known) return known;
    const { drivers, tilted } = this.walk;
    const shares = this.sources.map((source) => shareOf(this.driver, source, leg));
    const plain = shares.map((share) => drawTable(share));
    const under = (leader: Driver): Float32Array[] =>
      this.sources.map(({ stream }, index) => {
        const shared = sourcesOf(leader).find((source) => source.stream === stream);
        return shared ? drawTable(shares[index], shareOf(leader, shared, leg)) : plain[index];
      });
    const tables = [plain, ...tilted.map((leader) => under(drivers[leader]))];
    this.tables.set(leg, tables);
    return tables;
  }

  /** For the time-change sampler: what a step adds under a measure, as `sign` times the sum of some draws. */
  incrementsOf(leg: Leg, measure: number): { sign: number; increments: Increment[] } {
    const leader = this.walk.drivers[this.walk.tilted[measure - 1]] as Driver | undefined;
    const isDual = leader?.stream === this.driver.stream;
    const { step } = shareOf(this.driver, this.sources[0], leg);
    return {
      sign: isDual ? -1 : 1,
      increments: step.map(({ model, length }) => timeChange(isDual ? dualModel(model) : model, length)),
    };
  }

  /** What it takes to make the laws and draw all the paths. Refuses a sampler that cannot draw this stock. */
  cost(): Cost {
    const { sampling, tilted } = this.walk;
    const steps = this.legs.at(-1)?.until ?? 0;
    if (sampling.sampler === "inversion") {
      const tables = new Set(this.kinds.values()).size * this.sources.length;
      const measures = 1 + tilted.length + Number(tilted.includes(this.stock));
      return {
        seconds: 1.5e-3 * tables + 1e-9 * steps * this.sources.length * sampling.paths,
        bytes: 17e3 * tables * measures,
      };
    }
    if (this.driver.loadings.some((loading) => loading !== 0)) {
      throw new InvalidInput(
        "sampler: time-change cannot draw correlated underlyings, which must share one uniform for each step. " +
          "The inversion sampler can.",
      );
    }
    const jumps = this.legs.reduce((sum, leg, index) => {
      const { step } = shareOf(this.driver, this.sources[0], leg);
      const each = step.reduce((count, { model, length }) => count + jumpsDrawn(model, length), 0);
      return sum + each * (leg.until - (this.legs[index - 1]?.until ?? 0));
    }, 0);
    return { seconds: 1.5e-7 * (steps + jumps) * sampling.paths, bytes: 0 };
  }
}
