// The columns of a counterparty's row that are written as options are: its LGD, margin agreement and weights.
import { InvalidInput } from "../../../engine/errors";
import { BUSINESS_DAYS_A_YEAR } from "../../../engine/market/calendar";
import type { MarginAgreement } from "../../../engine/product/margin";
import { isGap, isUnfilled } from "../../cells/asides";
import { shown } from "../../cells/field";
import { labelOf } from "../../cells/labels";
import type { Records } from "../../cells/records";
import { readOption, type OptionKey, type OptionValues } from "../option-table";
import type { Options } from "../options";
import { checkNotZero, isZeroWord } from "./blank-zeros";

/** Columns that are read as the options of the same names are. */
export const TERMS = {
  lgd: "lgd lossgivendefault",
  recovery: "recovery recoveryrate rr",
  threshold: "threshold collateralthreshold theirthreshold counterpartythreshold thresholdreceive",
  postThreshold: "postthreshold ownthreshold ourthreshold postingthreshold thresholdpay",
  minimumTransfer: "minimumtransfer mta minimumtransferamount mintransfer",
  independentAmount: "independentamount ia independentamountheld",
  marginPeriod: "marginperiod mpor mpr marginperiodofrisk",
  marginFlows: "marginflows",
  wrongWay: "wrongway wrongwayrisk wwr",
  riskWeight: "riskweight rw",
  cvaRiskWeight: "cvariskweight cvarw",
} as const satisfies Partial<Record<OptionKey, string>>;
const USUAL_MARGIN_PERIOD = 10 / BUSINESS_DAYS_A_YEAR;

type Terms = <Key extends keyof typeof TERMS>(key: Key, row: number) => OptionValues[Key] | undefined;

export function termReader(records: Records, zerosAreBlanks: boolean): Terms {
  const readers = new Map(
    (Object.keys(TERMS) as (keyof typeof TERMS)[]).map((key) => {
      const column = records.find(TERMS[key]);
      if (column === undefined) return [key, undefined];
      // A 0 that the option would refuse is a blank, and so is a margin period that no agreement has.
      const isZeroBlank = key === "lgd" || key === "marginFlows" || (key === "marginPeriod" && zerosAreBlanks);
      const isBlank = (cell: unknown): boolean => isGap(cell) || (cell === 0 && isZeroBlank);
      const title = records.heading(column);
      return [
        key,
        records.reader(column, title, (cell, field) =>
          isBlank(cell) ? undefined : readOption(key, isZeroWord(cell) ? 0 : cell, field),
        ),
      ];
    }),
  );
  return (key, row) => readers.get(key)?.(row) as OptionValues[typeof key] | undefined;
}

export function marginAt(row: number, term: Terms, options: Options): MarginAgreement | undefined {
  const amount = (given: number | "never" | undefined): number | null => (typeof given === "number" ? given : null);
  const threshold = amount(term("threshold", row));
  const postThreshold = amount(term("postThreshold", row) ?? term("threshold", row));
  const independentAmount = term("independentAmount", row) ?? 0;
  const rest = {
    minimumTransfer: term("minimumTransfer", row) ?? 0,
    marginPeriod: term("marginPeriod", row) ?? USUAL_MARGIN_PERIOD,
    flows: term("marginFlows", row) ?? options.own("marginFlows") ?? "settled",
  };
  const isUncollateralised = threshold === null && postThreshold === null && independentAmount === 0;
  return isUncollateralised ? undefined : { threshold, postThreshold, independentAmount, ...rest };
}

/** A column that says whether there is a margin agreement must agree with the thresholds. */
export function checkAgreement(records: Records, row: number, margin: MarginAgreement | undefined): void {
  for (const column of records.findEach("csa collateral collateralised collateralized margined activecsaflag")) {
    const cell = records.grid[row][column];
    if (isUnfilled(cell) && labelOf(cell).word !== "none") continue;
    const isNone = /^(no|n|false|none|uncollaterali[sz]ed|unmargined)$/.test(labelOf(String(cell)).word);
    if (typeof cell !== "number" || cell === 1 ? isNone === (margin === undefined) : false) continue;
    throw new InvalidInput(
      `${records.rowName(row)}: ${records.heading(column)} ${shown(cell)} is not what its Threshold says. ` +
        "A margin agreement is given by Threshold, which is none where there is no agreement.",
    );
  }
}

/** A minimum transfer speaks of an agreement, so a blank threshold beside it may be meant as 0. */
export function checkThresholdGiven(records: Records, row: number): void {
  const column = records.find(TERMS.threshold);
  if (column !== undefined && records.grid[row][column] !== null) return;
  throw new InvalidInput(
    `${records.rowName(row)} has a minimum transfer but no Threshold; write 0 for full collateral, or none for no agreement.`,
  );
}

/** Refuses each 0 that would give another answer as a blank. */
export function checkZeros(records: Records, row: number, term: Terms): void {
  const check = (key: keyof typeof TERMS, otherwise: string): void =>
    checkNotZero(records, row, records.find(TERMS[key]), otherwise);
  // A minimum transfer or a margin period shows that there is an agreement.
  if (!term("minimumTransfer", row) && !term("marginPeriod", row)) check("threshold", "none for no agreement");
  if (term("threshold", row) !== 0) check("postThreshold", "never, or our threshold");
  if (term("lgd", row) === undefined) check("recovery", "the recovery");
  check("riskWeight", "the weight");
  check("cvaRiskWeight", "the weight");
}

export function checkNetted(records: Records, row: number): void {
  for (const column of records.findEach("netting nettingagreement nettable netted nettingallowed closeoutnetting")) {
    const cell = records.grid[row][column];
    if (!/^(no|n|false)$/.test(labelOf(String(cell)).word)) continue;
    throw new InvalidInput(
      `${records.rowName(row)}: ${records.heading(column)} ${shown(cell)} cannot be used; each row is one netting ` +
        "set, so give each trade that does not net a row of its own.",
    );
  }
}
