import { timeGridOf, type GridRequest } from "../exposure/time-grid";
import type { Credit } from "../market/credit";
import type { Market } from "../market/market";
import { lawOver } from "../model/law";
import { fxOf, marketOf, type Counterparty, type Portfolio, type PortfolioTrade } from "../product/portfolio";
import { maturityOf } from "../product/position";
import { needsOf } from "../product/products";
import { driversOf, tiltOf } from "../simulation/dependence";
import { hasHeavyRightTail } from "../simulation/measures";
import type { Driver } from "../simulation/sampling";
import { textOf } from "./keys";
import type { SetTerms, Setting, Simulation, Stock } from "./simulation";
import { ownSteps } from "./steps";

/** A counterparty's credit is read only under wrong-way risk. */
type SimulatedParty = Partial<Omit<Counterparty, "riskWeight" | "cvaRiskWeight">>;

/** What is simulated of a portfolio. */
export interface Holdings extends Omit<Portfolio, "counterparties" | "trades"> {
  readonly counterparties: readonly SimulatedParty[];
  readonly trades: readonly Omit<PortfolioTrade, "name">[];
}

export interface SimulationRequest extends GridRequest, Setting {}

export interface Layout {
  /** With a set for each counterparty, in their order. */
  readonly simulation: Simulation;
  /** For each set, the places in the portfolio of its trades. */
  readonly places: readonly (readonly number[])[];
}

/** By name, the stocks that a set's paths are drawn for, and how long it holds anything that grows with each. */
export type StockLives = Map<string, number>;

/** A jump at default takes the tables this far in ln X at most. Beyond it they are straight lines. */
const WIDEST_BAND = 3;

export function byName(a: { name: string }, b: { name: string }): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

/** Each set's trades by their stocks' names and their terms, so that no digit depends on the order that they came in. */
export function placesOf({ trades, underlyings, counterparties }: Holdings): number[][] {
  const places = counterparties.map((): number[] => []);
  trades.forEach(({ counterparty }, place) => places[counterparty].push(place));
  const compare = (a: (typeof trades)[number], b: (typeof trades)[number]): number =>
    byName(underlyings[a.underlying], underlyings[b.underlying]) ||
    byName({ name: textOf(a.position) }, { name: textOf(b.position) });
  return places.map((own) => own.sort((a, b) => compare(trades[a], trades[b])));
}

/** Adds a set's stocks to `lives`. */
export function noteStocks(
  portfolio: Holdings,
  party: number,
  places: readonly number[],
  lives: StockLives,
): StockLives {
  const note = (underlying: number, life = 0): void => {
    const { name } = portfolio.underlyings[underlying];
    lives.set(name, Math.max(lives.get(name) ?? 0, life));
  };
  for (const { position, underlying } of places.map((place) => portfolio.trades[place])) {
    const { readsSpot, growsWithSpot } = needsOf(position);
    if (readsSpot) note(underlying, growsWithSpot ? maturityOf(position) : 0);
  }
  const { wrongWay, pledge } = portfolio.counterparties[party];
  if (wrongWay?.b) note(wrongWay.underlying);
  if (pledge?.shares) note(pledge.underlying);
  return lives;
}

/** Lays out one portfolio's sets. Equal stocks are one object, so that they are named once. */
export class SetLayout {
  private readonly markets: readonly Market[];
  private readonly known = new Map<string, Stock>();

  constructor(
    private readonly portfolio: Holdings,
    private readonly request: SimulationRequest,
    /** Has the last word on each stock. */
    private readonly adjust: (stock: Stock, name: string) => Stock = (stock) => stock,
  ) {
    this.markets = portfolio.underlyings.map((underlying) => marketOf(underlying, portfolio.rate));
  }

  /**
   * `lives` may name more stocks than it holds, so that it draws the paths of a set that does hold them. `like` is a set
   * with the same trades whose rows it takes, and `judge` is a portfolio whose models decide which stocks are tilted.
   */
  set(party: number, places: readonly number[], lives: StockLives, like?: SetTerms, judge?: Holdings): SetTerms {
    const { portfolio, request, markets } = this;
    const { rate, underlyings, correlation } = portfolio;
    const {
      margin,
      wrongWay,
      jumpAtDefault,
      pledge,
      dynamics = "fitted",
      limit,
      credit,
    } = portfolio.counterparties[party];
    const held = [...underlyings.keys()]
      .filter((place) => lives.has(underlyings[place].name))
      .sort((a, b) => byName(underlyings[a], underlyings[b]));
    const drivers = driversOf(underlyings, correlation, held, dynamics);
    const life = places.reduce((most, place) => Math.max(most, maturityOf(portfolio.trades[place].position)), 0);
    const stocks = new Map<number, Stock>();
    const stockOf = (underlying: number): Stock => {
      const [driver, market] = [drivers[held.indexOf(underlying)] as Driver | undefined, markets[underlying]];
      const defaultFactor = jumpAtDefault?.underlying === underlying ? 1 + jumpAtDefault.move : 1;
      // Paths under another law stray from the model's own by about a deviation or two.
      const strays =
        driver && dynamics !== "fitted" ? Math.sqrt(lawOver(driver.process, 0, Math.ceil(life)).cumulant(2)) : 0;
      const band = Math.min(Math.abs(Math.log(defaultFactor)) + Math.min(2 * strays, 1.5), WIDEST_BAND);
      const key = `${underlying} ${defaultFactor} ${band} ${driver ? textOf(driver) : ""}`;
      const { name, index } = underlyings[underlying];
      const stock =
        this.known.get(key) ??
        this.adjust({ market, fx: fxOf(underlyings[underlying]), index, driver, defaultFactor, band }, name);
      this.known.set(key, stock);
      stocks.set(underlying, stock);
      return stock;
    };
    const trades = places.map((place) => {
      const { position, underlying } = portfolio.trades[place];
      return { position, stock: stocks.get(underlying) ?? stockOf(underlying) };
    });
    const isHeavy = (driver: Driver, index: number): boolean => {
      const { name } = underlyings[held[index]];
      const judged = dynamics === "fitted" ? judge?.underlyings.find((own) => own.name === name) : undefined;
      const grows = lives.get(name) as number;
      return grows > 0 && hasHeavyRightTail((judged ?? driver).process, grows, drivers.length === 1);
    };
    const risk = wrongWay?.b && trades.length > 0 ? wrongWay : undefined;
    const pledged = pledge?.shares && trades.length > 0 ? pledge : undefined;
    const set: SetTerms = {
      rate,
      trades,
      grid:
        like?.grid ??
        timeGridOf(
          {
            trades: trades.map(({ position, stock: { market, fx } }) => ({ position, market, fx })),
            margin,
            wrongWay: risk && { b: risk.b, process: (stockOf(risk.underlying).driver as Driver).process },
            isPlain: dynamics === "fitted" && !pledged && !jumpAtDefault?.move,
            limitTimes: limit?.times.slice(0, -1) ?? [],
          },
          request,
        ),
      tilted: drivers.filter(isHeavy).map((driver) => tiltOf(driver, drivers)),
      margin,
      wrongWay: risk && { b: risk.b, stock: stockOf(risk.underlying), credit: credit as Credit },
      pledge: pledged && { shares: pledged.shares, stock: stockOf(pledged.underlying) },
    };
    return request.subject === "portfolio"
      ? set
      : { ...set, steps: ownSteps(set, request.sampling, request.subject === "book") };
  }
}

export function settingOf({ sampling, pricing, peakLevel, projectsCapital }: Setting): Setting {
  return { sampling, pricing, peakLevel, projectsCapital };
}

export function layOut(portfolio: Holdings, request: SimulationRequest): Layout {
  const [places, layout] = [placesOf(portfolio), new SetLayout(portfolio, request)];
  const sets = places.map((own, party) => layout.set(party, own, noteStocks(portfolio, party, own, new Map())));
  return { simulation: { ...settingOf(request), sets }, places };
}
