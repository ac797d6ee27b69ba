// The risk of a portfolio's XVA: each Greek is a weighted sum of the changes in a few scenarios.
import { escrowToday, type Market } from "../market/market";
import { atTheMoneyVolatility } from "../pricing/european/at-the-money";
import { marketOf, type Portfolio } from "../product/portfolio";
import { BASIS_POINT, type Shift } from "./factor";
import { reportingCurrency } from "./shift-desk";
import { shiftMarket } from "./shift-market";

export interface Greek {
  readonly risk: "Delta" | "Gamma" | "Vega" | "CS01" | "Rho" | "FS01";
  readonly name: string;
  /** The one netting set that it is the risk of. Absent for their total. */
  readonly counterparty?: number;
  /** The Greek is Σ weight × the change under the shift. Greeks that share a scenario share its object. */
  readonly terms: readonly { readonly shift: Shift; readonly weight: number }[];
}

/**
 * A bump moves some paths across an exercise boundary, which is noise that grows as the bump shrinks. These leave an
 * error of about 0.1%, or 1% in Gamma. The spot's are shares of the one-year volatility, and Vega's is one too.
 */
const [DELTA_BUMP, GAMMA_BUMP, VEGA_BUMP, RATE_BUMP, FX_BUMP] = [0.025, 0.125, 0.02, 0.002, 0.005];
const SIDES = [1, -1];
const VEGA_TIME = 1;

function central(shiftBy: (side: number) => Shift, span: number): Greek["terms"] {
  return SIDES.map((side) => ({ shift: shiftBy(side), weight: side / span }));
}

/** The money by which the spot's risky part moves in a year, by one deviation. */
function spotScale(market: Market): number {
  return Math.min(atTheMoneyVolatility(market, VEGA_TIME), 0.5) * (market.spot - escrowToday(market));
}

function delta(name: string, market: Market): Greek {
  const step = DELTA_BUMP * spotScale(market);
  return { risk: "Delta", name, terms: central((side) => ({ kind: "spot", name, size: side * step }), 2 * step) };
}

/** A small shift can be compared only with another, so Delta's two stand for today: f(H) + f(−H) − f(h) − f(−h). */
function gamma(name: string, market: Market, { terms: near }: Greek): Greek {
  const step = GAMMA_BUMP * spotScale(market);
  const weight = 1 / (step ** 2 - near[0].shift.size ** 2);
  const far = SIDES.map((side) => ({ shift: { kind: "spot", name, size: side * step } as const, weight }));
  return { risk: "Gamma", name, terms: [...far, ...near.map(({ shift }) => ({ shift, weight: -weight }))] };
}

function vega(name: string, market: Market): Greek {
  const shiftBy = (side: number): Shift => ({ kind: "clock", name, size: (1 + side * VEGA_BUMP) ** 2 - 1 });
  const [up, down] = SIDES.map((side) => atTheMoneyVolatility(shiftMarket(market, [shiftBy(side)], name), VEGA_TIME));
  return { risk: "Vega", name, terms: central(shiftBy, up - down) };
}

function currencyDeltas(portfolio: Portfolio): Greek[] {
  const rates = new Map(
    portfolio.underlyings.flatMap(({ currency }) =>
      currency ? [[currency.code, currency.fx / (currency.unit ?? 1)]] : [],
    ),
  );
  rates.delete(reportingCurrency(portfolio) ?? "");
  return [...rates].map(([name, fx]) => ({
    risk: "Delta",
    name,
    terms: central((side) => ({ kind: "fx", name, size: side * FX_BUMP, type: "relative" }), 2 * FX_BUMP * fx),
  }));
}

/** In the order in which they are shown. */
export function portfolioGreeks(portfolio: Portfolio, isFull: boolean): Greek[] {
  const markets = portfolio.underlyings.map((own) => [own.name, marketOf(own, portfolio.rate)] as const);
  const deltas = markets.map((stock) => delta(...stock));
  // Nothing nets across counterparties, so one scenario widens them all.
  const wider = [{ shift: { kind: "spread", size: BASIS_POINT } as const, weight: 1 }];
  return [
    ...markets.flatMap((stock, place) => [deltas[place], vega(...stock)]),
    ...portfolio.counterparties.map(({ name }, counterparty): Greek => ({
      risk: "CS01",
      name,
      counterparty,
      terms: wider,
    })),
    { risk: "Rho", name: "", terms: central((side) => ({ kind: "rate", size: side * RATE_BUMP }), 2 * RATE_BUMP) },
    { risk: "FS01", name: "", terms: [{ shift: { kind: "funding", size: BASIS_POINT }, weight: 1 }] },
    ...(isFull ? [...markets.map((stock, place) => gamma(...stock, deltas[place])), ...currencyDeltas(portfolio)] : []),
  ];
}
