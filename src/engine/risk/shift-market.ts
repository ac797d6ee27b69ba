import type { RateCurve } from "../market/curve";
import { flatYield, SAME_DATE, type Market } from "../market/market";
import { atTheMoneyVol, processAtVol } from "../model/clock";
import type { Model } from "../model/model";
import { mapModels, scaleProcess, type Process } from "../model/process";
import { atTheMoneyVolatility, scaleForVolatility } from "../pricing/european/at-the-money";
import { datesAfter } from "../product/product";
import { moved, shiftsOf, type RiskKind, type Shift } from "./factor";

type Move = (market: Market, shifts: readonly Shift[]) => Partial<Market>;

const isLevel = ({ type }: Shift): boolean => type === "level";

/** In parallel. A level makes it flat. */
export function shiftRateCurve(curve: RateCurve, shifts: readonly Shift[]): RateCurve {
  if (shifts.length === 0) return curve;
  const { times, rates } = shifts.some(isLevel) ? { times: [0], rates: [0] } : curve;
  return { times, rates: rates.map((rate) => moved(rate, shifts)) };
}

/** Ex-dates and the ends of the model's pieces come nearer. Curves keep their tenors, and the spot its level. */
const later: Move = ({ dividends, process }, shifts) => {
  const years = moved(0, shifts);
  const cash = dividends.cash.map(({ time, amount }) => ({ time: time - years, amount }));
  const breaks = datesAfter(process.breaks, years);
  return {
    dividends: { ...dividends, cash: cash.filter(({ time }) => time > SAME_DATE) },
    process: { models: process.models.slice(process.breaks.length - breaks.length), breaks },
  };
};

function atVolatility(market: Market, shifts: readonly Shift[]): Process {
  const [{ process }, [{ pillar }]] = [market, shifts];
  if (pillar === undefined) return processAtVol(process, moved(atTheMoneyVol(process), shifts));
  const vol = moved(shifts.some(isLevel) ? 0 : atTheMoneyVolatility(market, pillar), shifts);
  return scaleProcess(process, scaleForVolatility(market, pillar, vol));
}

/** Every piece moves alike. */
function parameters(...keys: readonly (keyof Model)[]): Move {
  return ({ process }, shifts) => ({
    process: mapModels(process, (model) => ({
      ...model,
      ...Object.fromEntries(keys.map((key) => [key, moved(model[key], shifts)])),
    })),
  });
}

/** In the order in which they are made: a volatility is that of the market as the others leave it. */
const MOVES: readonly (readonly [RiskKind, Move])[] = [
  ["time", later],
  ["spot", ({ spot }, shifts) => ({ spot: moved(spot, shifts) })],
  ["rate", ({ rate }, shifts) => ({ rate: shiftRateCurve(rate, shifts) })],
  [
    "dividend",
    ({ dividends }, shifts) => ({
      dividends: {
        ...(shifts.some(isLevel) ? flatYield(0) : dividends),
        yield: shiftRateCurve(dividends.yield, shifts),
      },
    }),
  ],
  ["C", parameters("Cdown", "Cup")],
  ...(["Cdown", "Cup", "G", "M", "Y", "sigma"] as const).map((key) => [key, parameters(key)] as const),
  ["clock", ({ process }, shifts) => ({ process: scaleProcess(process, moved(1, shifts)) })],
  ["vol", (market, shifts) => ({ process: atVolatility(market, shifts) })],
];

/** The market after those shifts that name nothing, or its underlying. What none of them moves is the same object. */
export function shiftMarket(market: Market, shifts: readonly Shift[], name?: string): Market {
  return MOVES.reduce((before, [kind, move]) => {
    const own = shiftsOf(shifts, kind, name);
    return own.length === 0 ? before : { ...before, ...move(before, own) };
  }, market);
}
