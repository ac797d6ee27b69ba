// From the terms of some netting sets to all that paths need of them: tables, then the pilot's rows, then hazards.
import { keptWithin, type Kept } from "../exposure/paths/kept";
import type { Holding, NettingSet, Pledge } from "../exposure/paths/netting-set";
import { needsPilot, pilotBlocks, pilotSplit } from "../exposure/paths/pilot";
import { americanOf } from "../exposure/tables/stand-in";
import { priceAt } from "../exposure/tables/value-table";
import { survival } from "../market/credit";
import { escrowToday, stockTerms } from "../market/market";
import { withTimes } from "../market/times";
import { AMERICAN_TOLERANCE } from "../pricing/option/american/stand-ins";
import { DEFAULT_TOLERANCE, type Pricing } from "../pricing/pricer";
import type { Instrument, Position } from "../product/position";
import { formOf, needsOf } from "../product/products";
import type { Driver, PathSpec } from "../simulation/sampling";
import type { Memory, ProgressTracker, Stages } from "../stages";
import { cellsFor } from "./cost";
import type { Keys } from "./keys";
import { TableCache, type Pending } from "./preparation";
import { restartsOf } from "./resets";
import type { SetTerms, Setting } from "./simulation";

/** A set, and how far it is to be prepared. */
export interface SetJob {
  readonly set: SetTerms;
  /** Rows that a pilot has already picked, for this set or for one in a market nearby. */
  readonly rows?: readonly number[];
  /** As in `PilotedSet`. Infinity asks for no pilot. */
  readonly slack: number;
  /** Whether it starts again from its own rows if those will not do as they are. */
  readonly givesUpRows?: boolean;
  /** The place among the jobs of a set that holds some of its trades; and for such a set, its kept cubes. */
  readonly base?: number;
  readonly kept?: Kept;
  /** Whether it is a what-if, whose tables are not worth remembering; and one so slight that they give its prices. */
  readonly isVariant?: boolean;
  readonly isSlight?: boolean;
}

/** At most `most`, and `share` over √paths. The grids' tolerances are bounds, which their errors stay far below. */
const SURFACE_TOLERANCE = {
  COS: { most: 1e-6, share: 1e-4 },
  FPDE: { most: 1e-4, share: 1e-2 },
  fast: { most: 1e-4, share: 1e-1 },
};

/** A surface need only be well inside the sampling error, which is about a tenth of the strike over √paths. */
function surfacePricing({ pricing, sampling }: Setting, isAmerican: boolean, isClaim: boolean): Pricing {
  const { pricer, accuracy } = pricing;
  // A tolerance finer than the pricer's own is a wish for finer tables too.
  const isFine = accuracy.tolerance < DEFAULT_TOLERANCE[pricer];
  if (isClaim) return { pricer: "fast", accuracy: { tolerance: isFine ? 1e-5 : 1e-4 } };
  const { most, share } = SURFACE_TOLERANCE[isFine ? "COS" : pricer];
  const suited = Math.min(most, 10 ** Math.floor(Math.log10(share / Math.sqrt(sampling.paths)) + 1e-9));
  const tolerance = Math.max(suited, isAmerican ? AMERICAN_TOLERANCE : 0);
  return tolerance > accuracy.tolerance ? { pricer, accuracy: { ...accuracy, tolerance } } : pricing;
}

const instruments = new WeakMap<Position, Instrument>();

function instrumentOf(position: Position): Instrument {
  const terms = Object.entries(position).filter(([name]) => name !== "quantity" && name !== "breakTime");
  if (!instruments.has(position)) instruments.set(position, Object.fromEntries(terms) as unknown as Instrument);
  return instruments.get(position) as Instrument;
}

function pledgeOf({ pledge }: SetTerms, rows: readonly number[], driver: number): Pledge | undefined {
  if (!pledge) return undefined;
  const { market, fx, defaultFactor } = pledge.stock;
  const [terms, amount] = [stockTerms(market, rows), pledge.shares * fx];
  return {
    driver,
    cash: terms.map(({ discount, escrow }) => amount * discount * escrow),
    shares: terms.map(({ discount, risky }) => amount * discount * risky * defaultFactor),
  };
}

/** Prepares sets that share a measure. Equal drivers and equal holdings are one, and so are drawn and walked once. */
export class Assembly {
  readonly spec: PathSpec;
  private readonly drivers: Driver[] = [];
  private readonly places = new Map<string, number>();
  private readonly holdings = new Map<string, Pending<Holding | undefined>>();
  private readonly cache: TableCache;

  constructor(
    private readonly setting: Setting,
    { steps, tilted }: SetTerms,
    private readonly keys: Keys,
    memory: Memory,
  ) {
    this.cache = new TableCache(memory);
    this.spec = {
      sampling: setting.sampling,
      drivers: this.drivers,
      steps,
      tilted: tilted.map((own) => this.placeOf(own)),
    };
  }

  /** `onPriced` is told of each set's holdings once they are all made. */
  *prepare<Output>(
    jobs: readonly SetJob[],
    tracker: ProgressTracker<Output>,
    work: { readonly tables: number; readonly pilot: number },
    onPriced?: (job: number, holdings: readonly Holding[]) => void,
  ): Stages<Output, NettingSet[]> {
    const pending = jobs.map((job) => job.set.trades.map((_, trade) => this.holding(job, trade)));
    const made = (job: number): Holding[] => pending[job].map((holding) => holding() as Holding);
    let priced = 0;
    const notePriced = (): void => {
      for (; priced < jobs.length && pending[priced].every((holding) => holding()); priced++)
        onPriced?.(priced, made(priced));
    };
    yield* this.cache.run(tracker, work.tables, onPriced && notePriced);

    const onRows = (job: number, rows: readonly number[]): NettingSet => {
      const { set } = jobs[job];
      const { rate, margin, grid } = set;
      const pledge = pledgeOf(set, rows, this.placeOf(set.pledge?.stock.driver));
      return {
        rows,
        horizon: grid.horizon,
        isMartingale: grid.isMartingale,
        rate,
        holdings: made(job),
        margin,
        pledge,
        restarts: restartsOf(set, rows),
      };
    };
    const sets = jobs.map(({ set, rows }, job) => onRows(job, rows ?? set.grid.rows));
    const picked = yield* this.pilot(jobs, sets, tracker, work.pilot);
    const afresh = jobs.map((job, place) =>
      job.givesUpRows && picked[place].length > 0 ? { set: job.set, slack: 1 } : undefined,
    );
    afresh.forEach((job, place) => job && (sets[place] = onRows(place, job.set.grid.rows)));
    const repicked = yield* this.pilot(afresh, sets, tracker, 0);
    picked.forEach((first, job) => {
      const picks = afresh[job] ? repicked[job] : first;
      if (picks.length > 0) sets[job] = onRows(job, withTimes(sets[job].rows, picks));
    });

    const hazards = jobs.map((job, index) => this.hazard(job, sets[index].rows));
    yield* this.cache.run(tracker, 0);
    return sets.map((set, job) => ({ ...set, hazard: hazards[job]() }));
  }

  /** For each set, the rows that a pilot adds. */
  private *pilot<Output>(
    jobs: readonly (SetJob | undefined)[],
    sets: readonly NettingSet[],
    tracker: ProgressTracker<Output>,
    work: number,
  ): Stages<Output, number[][]> {
    const piloted = jobs.flatMap((job, place) => {
      const windows = job?.set.grid.windows;
      if (!windows || job.slack === Infinity || !needsPilot(sets[place])) return [];
      return { place, set: { ...sets[place], windows, slack: job.slack, base: job.base } };
    });
    const picks = jobs.map((): number[] => []);
    if (piloted.length === 0) return (tracker.skip(work), picks);
    const { length: blocks } = pilotBlocks(this.spec);
    const run = {
      spec: this.spec,
      level: this.setting.peakLevel,
      sets: piloted.map(({ set }) => set),
      bases: sets,
      kept: jobs.map((job) => keptWithin(job?.kept, (block) => block >= 0 && block < blocks)),
    };
    (yield* tracker.run(pilotSplit, run, work)).forEach((times, index) => (picks[piloted[index].place] = times));
    return picks;
  }

  private placeOf(driver: Driver | undefined): number {
    if (!driver) return -1;
    const key = this.keys.of(driver);
    if (!this.places.has(key)) this.places.set(key, this.drivers.push(driver) - 1);
    return this.places.get(key) as number;
  }

  private hazard({ set, isVariant }: SetJob, rows: readonly number[]): Pending<NettingSet["hazard"]> {
    if (!set.wrongWay) return () => undefined;
    const { b, stock, credit } = set.wrongWay;
    const offsets = stockTerms(stock.market, rows).map(({ risky, escrow }) => escrow / risky);
    const terms = { b, rows, offsets, survival: "lgd" in credit ? survival(credit, rows) : credit };
    const spec = {
      ...this.spec,
      drivers: [stock.driver as Driver, ...set.tilted],
      tilted: set.tilted.map((_, own) => own + 1),
    };
    const key = `hazard ${this.keys.of({ spec, ...terms })}`;
    const fitted = this.cache.request(key, !isVariant, () => ({ kind: "hazard" as const, spec, driver: 0, ...terms }));
    const driver = this.placeOf(stock.driver);
    return () => ({ ...fitted(), driver });
  }

  private holding(job: SetJob, trade: number): Pending<Holding | undefined> {
    const key = this.keys.ofHoldings(job.set)[trade];
    let pending = this.holdings.get(key);
    if (!pending) {
      const make = this.request(job, trade);
      let holding: Holding | undefined;
      this.holdings.set(key, (pending = () => (holding ??= make())));
    }
    return pending;
  }

  private request({ set, isVariant, isSlight }: SetJob, trade: number): Pending<Holding | undefined> {
    const { setting, keys, cache } = this;
    const { position, stock } = set.trades[trade];
    const { market, band, defaultFactor, tabulated = market } = stock;
    const [instrument, { level, mayBeNegative, readsSpot, valuedAs }] = [instrumentOf(position), needsOf(position)];
    const terms = {
      quantity: position.quantity * stock.fx,
      level,
      mayBeNegative,
      breakTime: position.breakTime,
      driver: readsSpot ? this.placeOf(stock.driver) : -1,
      defaultFactor: readsSpot ? defaultFactor : 1,
    };
    const form = valuedAs === "linear" && formOf(instrument, market);
    if (form && "linear" in form) {
      const { cash, shares } = form.linear.valueAt(0, 0);
      return () => ({
        ...terms,
        price: cash + shares,
        values: { instrument, market, dates: form.linear.dates },
        scale: 1,
      });
    }

    const scale =
      tabulated === market ? 1 : (market.spot - escrowToday(market)) / (tabulated.spot - escrowToday(market));
    const [reads, isDaily] = [keys.readsOf(set, trade), !set.steps];
    const request = {
      kind: "table" as const,
      instrument,
      market: tabulated,
      isDaily,
      reads,
      cells: cellsFor(setting.sampling.paths, reads !== undefined),
      band,
      pricing: surfacePricing(setting, americanOf(instrument, market) !== undefined, valuedAs === "claim"),
    };
    const name = `${keys.of(instrument)} ${keys.of(tabulated)} ${keys.of(reads)} ${isDaily} ${band}`;
    const table = cache.request(
      `table ${name} ${request.cells} ${JSON.stringify(request.pricing)}`,
      !isVariant,
      () => request,
    );
    const { pricing } = setting;
    const price = isSlight
      ? () => table() && (scale === 1 ? table().price : priceAt(table(), scale))
      : cache.request(`price ${keys.of(instrument)} ${keys.of(market)} ${keys.of(pricing)}`, !isVariant, () => ({
          kind: "price" as const,
          instrument,
          market,
          pricing,
        }));
    return () => (table() && price() !== undefined ? { ...terms, price: price(), values: table(), scale } : undefined);
  }
}
