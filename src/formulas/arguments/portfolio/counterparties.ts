import { InvalidInput } from "../../../engine/errors";
import type { RateCurve } from "../../../engine/market/curve";
import type { MarginAgreement } from "../../../engine/product/margin";
import type { Counterparty } from "../../../engine/product/portfolio";
import type { Credit } from "../../../engine/xva/curve";
import { isGap, isUnfilled } from "../../cells/asides";
import { shown } from "../../cells/field";
import { labelOf } from "../../cells/labels";
import type { Records } from "../../cells/records";
import { riskWeightsOf } from "../../credit";
import { creditOf, shiftQuotes } from "../../credit-curves";
import { LIMITS } from "../../limits";
import { COUNTERPARTY, nameOf, NETTING_SET } from "../columns/names";
import { readCreditQuotes, type CreditQuotes } from "../curve";
import { meaningOf } from "../curve/meaning";
import { BUSINESS_DAYS_A_YEAR } from "../../../engine/market/calendar";
import { readOption, type OptionKey, type OptionValues } from "../option-table";
import { lossGivenDefault, type Options } from "../options";
import { checkOtherColumns, readRegister, type Directory } from "./register";

const NAME = `${COUNTERPARTY} name ${NETTING_SET} entity`;
const SPREAD = "spread creditspread spreads cds cdsspread parspread par cdscurve";
const WRONG_WAY_ON = "wrongwayon wwron wrongwayunderlying wrongwaystock";
/** Columns that are read as the options of the same names are. */
const TERMS = {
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
const COLUMNS = [SPREAD, WRONG_WAY_ON, ...Object.values(TERMS)];
const EXPECTED = "headers Counterparty, Spread or CDS, and LGD or Recovery";
const BARRED =
  /\b(initial margin|im|haircut|rounding|funding|own spread|own lgd|threshold|mta|collateral (held|balance|posted|amount))\b/;
const USUAL_MARGIN_PERIOD = 10 / BUSINESS_DAYS_A_YEAR;

type Terms = <Key extends keyof typeof TERMS>(key: Key, row: number) => OptionValues[Key] | undefined;

function termReader(records: Records): Terms {
  const readers = new Map(
    (Object.keys(TERMS) as (keyof typeof TERMS)[]).map((key) => {
      const column = records.find(TERMS[key]);
      if (column === undefined) return [key, undefined];
      // A 0 that the option would refuse is a blank.
      const isBlank = (cell: unknown): boolean => isGap(cell) || (cell === 0 && /^(lgd|marginFlows)$/.test(key));
      const title = records.heading(column);
      return [
        key,
        records.reader(column, title, (cell, field) => (isBlank(cell) ? undefined : readOption(key, cell, field))),
      ];
    }),
  );
  return (key, row) => readers.get(key)?.(row) as OptionValues[typeof key] | undefined;
}

/** A curve in one cell, or across columns such as "CDS 1Y" and "CDS 5Y". */
function quotesReader(records: Records, options: Options): (row: number) => CreditQuotes {
  const kindAt = (column: number): string | undefined => meaningOf(records.grid[records.header][column]);
  const tenorAt = (column: number): string | undefined =>
    /\b\d+ ?(y|yr|years?|m)\b/.exec(records.phrases[column].replace(/([a-z])(\d)/, "$1 $2"))?.[0];
  const whole = records.findEach(SPREAD).filter((column) => !tenorAt(column));
  const pillars = records.where(
    (column) => tenorAt(column) !== undefined && /^(spread|par)$/.test(kindAt(column) ?? ""),
  );
  if (whole.length + pillars.length === 0) throw records.lacking("Spread or CDS", EXPECTED);
  return (row) => {
    const cells = records.grid[row];
    const [given, across] = [whole, pillars].map((columns) => columns.filter((column) => !isUnfilled(cells[column])));
    const ways = [...given, ...new Map(across.map((column) => [kindAt(column), column])).values()];
    if (ways.length > 1) {
      const [one, other] = ways.map((column) => records.heading(column));
      throw new InvalidInput(`${records.rowName(row)} gives both ${one} and ${other}; leave one of them blank.`);
    }
    const column = ways.at(0) ?? whole.at(0) ?? pillars[0];
    const { cell, field } = records.item(row, column, records.heading(column));
    const text = across.map((each) => `${tenorAt(each)}: ${records.item(row, each, "").cell}`).join("; ");
    return readCreditQuotes(text || cell, field, options.today, kindAt(column) === "par" ? "par" : "spread");
  };
}

function marginAt(row: number, term: Terms, options: Options): MarginAgreement | undefined {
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
function checkAgreement(records: Records, row: number, margin: MarginAgreement | undefined): void {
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
function checkThresholdGiven(records: Records, row: number): void {
  const column = records.find(TERMS.threshold);
  if (column !== undefined && records.grid[row][column] !== null) return;
  throw new InvalidInput(
    `${records.rowName(row)} has a minimum transfer but no Threshold; write 0 for full collateral, or none for no agreement.`,
  );
}

/** `shift` is added to every spread as it is quoted. */
export function readCounterparties(
  value: unknown,
  underlyings: Directory,
  rate: RateCurve,
  options: Options,
  shift = 0,
): Counterparty[] {
  const form = { name: "counterparties", title: "Counterparty", synonyms: NAME, columns: COLUMNS, expected: EXPECTED };
  const { records, rows, names } = readRegister(value, { ...form, limit: LIMITS.counterparties });
  checkOtherColumns(
    records,
    [NAME, ...COLUMNS],
    BARRED,
    "a margin agreement has Threshold, PostThreshold, MinimumTransfer, IndependentAmount and MarginPeriod",
  );
  const [term, quotesAt, stocks] = [termReader(records), quotesReader(records, options), records.find(WRONG_WAY_ON)];
  const weights = riskWeightsOf(options);

  const creditAt = (row: number): Credit => {
    const name = records.rowName(row);
    const quotes = quotesAt(row);
    // Beside an LGD, a recovery of 0 is a blank.
    const recovery = term("lgd", row) === undefined ? term("recovery", row) : term("recovery", row) || undefined;
    const lgd = lossGivenDefault(term("lgd", row), recovery, [`${name}: LGD`, "Recovery"]) ?? options.given("lgd");
    if (lgd === undefined) throw new InvalidInput(`${name} has no LGD or Recovery.`);
    return creditOf(
      shift === 0 ? quotes : shiftQuotes(quotes, lgd, shift),
      lgd,
      { rate, valuationDate: options.today() },
      `${name}: CDS`,
    );
  };

  return rows.map((row, place) => {
    const [credit, margin, b] = [creditAt(row), marginAt(row, term, options), term("wrongWay", row)];
    checkAgreement(records, row, margin);
    if (!margin && term("minimumTransfer", row)) checkThresholdGiven(records, row);
    const on = stocks === undefined ? undefined : nameOf(records.grid[row][stocks]);
    const underlying = b || on ? underlyings.require(on, () => `${records.rowName(row)}: WrongWayOn`) : 0;
    return {
      name: names[place],
      credit,
      ...(margin && { margin }),
      ...(b ? { wrongWay: { b, underlying } } : {}),
      riskWeight: term("riskWeight", row) ?? weights.riskWeight,
      cvaRiskWeight: term("cvaRiskWeight", row) ?? weights.cvaRiskWeight,
    };
  });
}
