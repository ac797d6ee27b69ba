import type { Market } from "../engine/market/market";
import { europeanPrices } from "../engine/pricing/european/prices";
import { modelVolatilities } from "../engine/pricing/european/volatility";
import type { Pricing } from "../engine/pricing/pricer";
import { bermudanPrice } from "../engine/pricing/valuation";
import type { OptionType } from "../engine/product/option";
import type { Stepped } from "../engine/work";

/** The strikes that share one expiry. */
export interface Smile {
  readonly expiry: number;
  readonly strikes: readonly number[];
}

export interface Smiles {
  readonly market: Market;
  readonly smiles: readonly Smile[];
}

/** COS values this many strikes in one step; the FPDE solves for each strike anew. */
const STRIKES_A_STEP = { COS: 1000, FPDE: 1, fast: 1000 };

/** A value for each strike of each smile. Nothing shows before the end, so the steps carry no partial result. */
function* inSteps(smiles: readonly Smile[], size: number, value: (smile: Smile) => number[]): Stepped<number[][]> {
  const total = smiles.reduce((sum, { strikes }) => sum + strikes.length, 0);
  const values: number[][] = [];
  let done = 0;
  for (const { expiry, strikes } of smiles) {
    const pieces: number[][] = [];
    for (let start = 0; start < strikes.length; start += size) {
      if (done > 0) yield { fraction: done / total, partial: [] };
      pieces.push(value({ expiry, strikes: strikes.slice(start, start + size) }));
      done += pieces[pieces.length - 1].length;
    }
    values.push(pieces.length === 1 ? pieces[0] : pieces.flat());
  }
  return values;
}

export function smilePrices({
  market,
  type,
  smiles,
  pricer,
  accuracy,
}: Smiles & Pricing & { type: OptionType }): Stepped<number[][]> {
  return inSteps(smiles, STRIKES_A_STEP[pricer], ({ expiry, strikes }) =>
    pricer !== "FPDE"
      ? europeanPrices(market, type, expiry, strikes, accuracy)
      : strikes.map((strike) =>
          bermudanPrice({ market, contract: { type, strike, dates: [expiry] } }, { pricer, accuracy }),
        ),
  );
}

export function smileVolatilities({ market, smiles }: Smiles): Stepped<number[][]> {
  return inSteps(smiles, STRIKES_A_STEP.COS, ({ expiry, strikes }) => modelVolatilities(market, expiry, strikes));
}
