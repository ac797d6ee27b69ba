import { fitModel } from "../calibration/calibrate";
import type { FittedProcess, QuotedValue } from "../calibration/fit";
import { flatRates } from "../market/curve";
import { flatYield } from "../market/market";
import type { Model } from "../model/model";
import type { OptionType } from "../product/option";
import type { Stepped } from "../work";

/** One European quote. `row` names it in messages; a call and a put may share a row. */
export type Quote = QuotedValue & {
  readonly row: number;
  readonly type: OptionType;
  readonly strike: number;
  /** Years. */
  readonly expiry: number;
};

export interface CalibrationInput {
  readonly quotes: readonly Quote[];
  readonly spot: number;
  readonly rate: number;
  readonly dividend: number;
}

/** A fitted model. Errors are in volatility if every quote is a volatility, and otherwise in money. */
export interface Fit {
  readonly model: Model;
  readonly rmse: number;
  readonly maxError: number;
  /** How many quotes were fitted. */
  readonly quotes: number;
  /** Whether the search converged, which parameters sit on a bound, and which rows were dropped and why. */
  readonly status: string;
}

function flatFit({ process, rmse, maxError, quotes, pieces }: FittedProcess): Fit {
  return { model: process.models[0], rmse, maxError, quotes, status: pieces[0].status };
}

/** The C, G, M and Y of least squared error. */
export function* calibrate({ quotes, spot, rate, dividend }: CalibrationInput): Stepped<Fit> {
  const steps = fitModel({
    market: { spot, rate: flatRates(rate), dividends: flatYield(dividend) },
    chain: {
      quotes: quotes.map((quote) => ({ ...quote, id: quote.row })),
      american: false,
      dropped: [],
      idName: "row",
    },
  });
  for (;;) {
    const step = steps.next();
    if (step.done) return flatFit(step.value);
    if (step.value.partial) yield { fraction: step.value.fraction, partial: flatFit(step.value.partial) };
  }
}
