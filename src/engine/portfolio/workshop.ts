import { AMERICAN_TOLERANCE } from "../pricing/option/american/stand-ins";
import type { Hazard, Holding, NettingSet } from "../exposure/paths/run";
import type { TableRequest, ValueTable } from "../exposure/paths/value-table";
import { stockTerms, type Market } from "../market/market";
import { DEFAULT_TOLERANCE, type Pricing } from "../pricing/pricer";
import type { Instrument, Position } from "../exposure/paths/plain";
import type { Course, Memory, Stages } from "../stages";
import { cellsFor } from "./cost";
import { doChore, inParts, preparationSplit, type Chore, type Made } from "./preparation";
import { marketIn, readTimes, type SetTerms, type Setting } from "./simulation";
import { AT_ONCE, knotsFor, standInFor } from "./stand-in";

/** Something that has been ordered. It can be had once the workshop has run. */
export type Order<Thing> = () => Thing;

/** At most `most`, and `share` over √paths. The grids' tolerances are bounds, which their errors stay far below. */
const SURFACE_TOLERANCE = {
  COS: { most: 1e-6, share: 1e-4 },
  FPDE: { most: 1e-4, share: 1e-2 },
  fast: { most: 1e-4, share: 1e-1 },
};

/** A surface need only be well inside the sampling error, which is about a tenth of the strike over √paths. */
function surfacePricing({ pricing, walk }: Setting, isAmerican: boolean): Pricing {
  const { pricer, accuracy } = pricing;
  // A tolerance finer than the pricer's own is a wish for finer tables too.
  const { most, share } = SURFACE_TOLERANCE[accuracy.tolerance < DEFAULT_TOLERANCE[pricer] ? "COS" : pricer];
  const suited = Math.min(most, 10 ** Math.floor(Math.log10(share / Math.sqrt(walk.sampling.paths)) + 1e-9));
  const tolerance = Math.max(suited, isAmerican ? AMERICAN_TOLERANCE : 0);
  return tolerance > accuracy.tolerance ? { pricer, accuracy: { ...accuracy, tolerance } } : pricing;
}

function instrumentOf({ quantity, ...instrument }: Position): Instrument {
  void quantity;
  return instrument;
}

/** Takes orders for what paths need, and makes those that are not remembered. */
export class Workshop {
  private readonly chores = new Map<string, Chore>();
  private readonly made = new Map<string, Made>();
  /** Those of bumps, which are not worth remembering. */
  private readonly fleeting = new Set<string>();
  private readonly marketNames = new Map<Market, string>();
  readonly markets: readonly Market[];

  constructor(
    private readonly setting: Setting,
    private readonly memory: Memory,
  ) {
    this.markets = setting.stocks.map((_, stock) => marketIn(setting, stock));
  }

  /** Each trade of a set as paths read it. In another `market`, as a bump's, its price is the surface's own. */
  holdings(set: SetTerms): ((market?: Market) => Order<Holding>)[] {
    const [{ setting }, { trades }] = [this, set];
    const reads = trades.some(({ betweenRows }) => !betweenRows) ? readTimes(set) : [];
    return trades.map((trade) => {
      const { position, stock, betweenRows } = trade;
      const contract = instrumentOf(position);
      const { instrument, suddenness } = standInFor(this.markets[stock], contract, !setting.walk.steps);
      const pricing = surfacePricing(setting, suddenness !== undefined);
      const knots = knotsFor(instrument, betweenRows ? undefined : reads);
      const cells = cellsFor(setting.walk.sampling.paths, betweenRows);
      const exact = contract.type === "forward" ? undefined : { contract, pricing: setting.pricing };
      const dated = { quantity: position.quantity, dates: instrument.dates, suddenness, betweenRows };
      return (market) => {
        const terms = { instrument, knots, cells, pricing, exact: market ? undefined : exact };
        const table = this.table({ market: market ?? this.markets[stock], ...terms });
        return () => {
          const holding = { ...dated, table: table(), stock, isForward: position.type === "forward" };
          const endsToday = dated.suddenness && !betweenRows && holding.table?.paysToday;
          return endsToday ? { ...holding, dates: [AT_ONCE / 2], suddenness: undefined } : holding;
        };
      };
    });
  }

  /** `walk` and `stock` may be a bump's. */
  hazard(
    { rows, wrongWay }: SetTerms,
    walk = this.setting.walk,
    stock = wrongWay?.stock ?? 0,
  ): Order<Hazard | undefined> {
    if (!wrongWay) return () => undefined;
    const offsets = stockTerms(this.markets[wrongWay.stock], rows).map(({ risky, escrow }) => escrow / risky);
    const hazard = { ...wrongWay, stock, walk, rows, offsets };
    return this.order(`hazard ${JSON.stringify(hazard)}`, { hazard }) as Order<Hazard>;
  }

  volatility(market: Market, time: number): Order<number> {
    return this.order(`volatility ${this.nameOf(market)} ${time}`, { volatility: { market, time } }) as Order<number>;
  }

  set(set: SetTerms, holdings = this.holdings(set).map((order) => order())): Order<NettingSet> {
    const [{ rows, horizon, margin, lagged }, hazard] = [set, this.hazard(set)];
    const { rate } = this.setting;
    return () => ({
      rows,
      horizon,
      rate,
      margin,
      lagged,
      hazard: hazard(),
      holdings: holdings.map((order) => order()),
    });
  }

  /** Makes what has been ordered. `onMade` is called whenever more can be had. */
  *run<Output>(course: Course<Output>, work: number, onMade?: () => void): Stages<Output, void> {
    const keys = [...this.chores.keys()];
    const note = (made: Made[]): void => {
      made.forEach((thing, index) => this.keep(keys[index], thing));
      onMade?.();
    };
    if (keys.length === 0) course.skip(work);
    else note(yield* course.run(preparationSplit, inParts([...this.chores.values()]), work, note));
    this.chores.clear();
  }

  /** Makes it on this thread. */
  runHere(): void {
    for (const [key, chore] of this.chores) this.keep(key, doChore(chore));
    this.chores.clear();
  }

  private keep(key: string, thing: Made): void {
    if (this.made.has(key)) return;
    this.made.set(key, thing);
    const bytes =
      typeof thing === "object" && "slices" in thing ? thing.slices.byteLength + 48 * thing.knots.length : 0;
    if (!this.fleeting.has(key)) this.memory.tables.set(key, { thing }, bytes + 500);
  }

  private table(table: TableRequest): Order<ValueTable> {
    const { market, ...terms } = table;
    const key = `table ${this.nameOf(market)} ${JSON.stringify(terms)}`;
    if (!this.markets.includes(market)) this.fleeting.add(key);
    return this.order(key, { table }) as Order<ValueTable>;
  }

  private nameOf(market: Market): string {
    const name = this.marketNames.get(market) ?? this.memory.nameOf(JSON.stringify(market));
    this.marketNames.set(market, name);
    return name;
  }

  private order(key: string, chore: Chore): Order<Made | undefined> {
    const known = this.made.has(key) || (this.memory.tables.get(key) as { thing: Made } | undefined);
    if (typeof known === "object") this.made.set(key, known.thing);
    if (!known) this.chores.set(key, chore);
    return () => this.made.get(key);
  }
}
