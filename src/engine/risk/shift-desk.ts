// Whatever no shift moves stays the same object, so that a run can reuse the work that was done on it.
import type { Credit } from "../market/credit";
import { restripped } from "../market/credit-quotes";
import type { RateCurve } from "../market/curve";
import { SAME_DATE } from "../market/market";
import { marketOf, type Counterparty, type Limit, type Portfolio, type Underlying } from "../product/portfolio";
import { rolled } from "../product/products";
import type { Desk } from "./desk";
import { moved, shiftsOf, type Shift } from "./factor";
import { shiftCredit, shiftFunding } from "./shift-credit";
import { shiftMarket, shiftRateCurve } from "./shift-market";

/** The item with those fields, or the item itself if it has them already. */
export function updated<Item extends object>(item: Item, fields: Partial<Item>): Item {
  const isSame = (Object.keys(fields) as (keyof Item)[]).every((key) => fields[key] === item[key]);
  return isSame ? item : { ...item, ...fields };
}

function mapped<Item>(items: readonly Item[], change: (item: Item) => Item): readonly Item[] {
  const changed = items.map(change);
  return changed.every((item, place) => item === items[place]) ? items : changed;
}

/** The code of reporting money, if an underlying states it. */
export function reportingCurrency({ underlyings }: Portfolio): string | undefined {
  const currencies = underlyings.flatMap(({ currency }) => currency ?? []);
  return (currencies.find(({ fx }) => fx === 1) ?? currencies.find(({ fx, unit }) => fx === unit))?.code;
}

function shiftUnderlying(underlying: Underlying, portfolio: Portfolio, shifts: readonly Shift[]): Underlying {
  const { name, currency } = underlying;
  const own = shifts.filter(({ kind }) => kind !== "rate");
  const { spot, dividends, process } = shiftMarket(marketOf(underlying, portfolio.rate), own, name);
  if (!currency) return updated(underlying, { spot, dividends, process });

  const reporting = reportingCurrency(portfolio);
  const onFx = shiftsOf(shifts, "fx", currency.code).filter((shift) => shift.name || currency.code !== reporting);
  const onRate = shiftsOf(shifts, "rate", currency.code);
  // A currency on the portfolio's curve leaves it if only one of the two is shifted.
  const parts = shiftsOf(shifts, "rate", currency.code, reporting).some((shift) => shift.name);
  const curve = currency.rate ?? (parts && currency.code !== reporting ? portfolio.rate : undefined);
  const rate = curve && shiftRateCurve(curve, onRate);
  return updated(underlying, {
    spot,
    dividends,
    process,
    currency: updated(currency, { fx: moved(currency.fx, onFx), rate }),
  });
}

/** A shift that names an underlying moves its correlation with every other. */
function shiftCorrelation({ correlation, underlyings }: Portfolio, shifts: readonly Shift[]): Portfolio["correlation"] {
  const own = shifts.filter(({ kind, size }) => kind === "correlation" && size !== 0);
  if (own.length === 0) return correlation;
  return correlation.map((entries, row) =>
    entries.map((entry, column) =>
      row === column ? 1 : moved(entry, shiftsOf(own, "correlation", underlyings[row].name, underlyings[column].name)),
    ),
  );
}

function limitAfter({ times, amounts }: Limit, years: number): Limit {
  const passed = times.slice(0, -1).filter((time) => time - years <= SAME_DATE).length;
  return { times: times.slice(passed).map((time) => Math.max(time - years, 0)), amounts: amounts.slice(passed) };
}

/** The portfolio after a list of shifts. Time passes first, at today's spots, and the market then moves at once. */
export function shiftPortfolio(portfolio: Portfolio, shifts: readonly Shift[]): Portfolio {
  const years = moved(0, shiftsOf(shifts, "time"));
  const rate = shiftRateCurve(portfolio.rate, shiftsOf(shifts, "rate", reportingCurrency(portfolio)));
  const shiftCounterparty = (counterparty: Counterparty): Counterparty => {
    const { name, party, limit } = counterparty;
    const credit =
      rate === portfolio.rate && years === 0 ? counterparty.credit : restripped(counterparty.credit, rate, years, name);
    return updated(counterparty, {
      credit: shiftCredit(credit, shifts, name, party),
      ...(limit && years !== 0 && { limit: limitAfter(limit, years) }),
    });
  };
  const trades =
    years === 0
      ? portfolio.trades
      : portfolio.trades.flatMap((trade) => {
          const position = rolled(
            trade.position,
            years,
            marketOf(portfolio.underlyings[trade.underlying], portfolio.rate),
          );
          return position ? [{ ...trade, position }] : [];
        });
  return updated(portfolio, {
    rate,
    underlyings: mapped(portfolio.underlyings, (underlying) => shiftUnderlying(underlying, portfolio, shifts)),
    counterparties: mapped(portfolio.counterparties, shiftCounterparty),
    trades,
    correlation: shiftCorrelation(portfolio, shifts),
  });
}

export function ownCreditOn(own: Credit | undefined, rate: RateCurve, years: number): Credit | undefined {
  return own && restripped(own, rate, years, "ownSpread");
}

/** The same with our own side. A spread is a counterparty's, so ours moves only with the curve that it is stripped on. */
export function shiftDesk(desk: Desk, shifts: readonly Shift[]): Desk {
  const [portfolio, years] = [shiftPortfolio(desk.portfolio, shifts), moved(0, shiftsOf(shifts, "time"))];
  const { own, funding } = desk.terms;
  const terms = updated(desk.terms, {
    funding: shiftFunding(funding, shifts),
    own: portfolio.rate === desk.portfolio.rate && years === 0 ? own : ownCreditOn(own, portfolio.rate, years),
  });
  return updated(desk, { portfolio, terms });
}
