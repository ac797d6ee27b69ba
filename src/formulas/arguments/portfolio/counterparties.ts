import { InvalidInput } from "../../../engine/errors";
import type { RateCurve } from "../../../engine/market/curve";
import type { Counterparty } from "../../../engine/product/portfolio";
import type { Credit } from "../../../engine/market/credit";
import { isUnfilled } from "../../cells/asides";
import type { Records } from "../../cells/records";
import { riskWeightsOf } from "../../credit";
import { creditOf, hasRisk } from "../../credit-curves";
import { LIMITS } from "../../limits";
import { COUNTERPARTY, nameOf, NETTING_SET } from "../columns/names";
import { readCreditQuotes, type CreditQuotes } from "../curve";
import { meaningOf } from "../curve/meaning";
import { lossGivenDefault, type Options } from "../options";
import { hasBlankZeros } from "./blank-zeros";
import {
  checkAgreement,
  checkNetted,
  checkThresholdGiven,
  checkZeros,
  marginAt,
  termReader,
  TERMS,
} from "./counterparty-terms";
import { checkOtherColumns, readRegister, type Directory } from "./register";

const NAME = `${COUNTERPARTY} name ${NETTING_SET} entity`;
const SPREAD = "spread creditspread spreads cds cdsspread parspread par cdscurve";
const WRONG_WAY_ON = "wrongwayon wwron wrongwayunderlying wrongwaystock";
const COLUMNS = [SPREAD, WRONG_WAY_ON, ...Object.values(TERMS)];
const EXPECTED = "headers Counterparty, Spread or CDS, and LGD or Recovery";
const BARRED =
  /\b(initial margin|im|haircut|rounding|funding|own spread|own lgd|threshold|mta|collateral (held|balance|posted|amount))\b/;
const NEVER_ZERO = `${WRONG_WAY_ON} ${TERMS.lgd} ${TERMS.marginFlows} rating sector country notes comment`;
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
    return readCreditQuotes(text || cell, field, options.reading, kindAt(column) === "par" ? "par" : "spread");
  };
}

export function readCounterparties(
  value: unknown,
  underlyings: Directory,
  rate: RateCurve,
  options: Options,
): Counterparty[] {
  const form = { name: "counterparties", title: "Counterparty", synonyms: NAME, columns: COLUMNS, expected: EXPECTED };
  const { records, rows, names } = readRegister(value, { ...form, limit: LIMITS.counterparties });
  checkOtherColumns(
    records,
    [NAME, ...COLUMNS],
    BARRED,
    "a margin agreement has Threshold, PostThreshold, MinimumTransfer, IndependentAmount and MarginPeriod",
  );
  const zerosAreBlanks = hasBlankZeros(records, rows, records.findEach(NEVER_ZERO));
  const term = termReader(records, zerosAreBlanks);
  const [quotesAt, stocks] = [quotesReader(records, options), records.find(WRONG_WAY_ON)];
  const weights = riskWeightsOf(options);

  const creditAt = (row: number): Credit => {
    const name = records.rowName(row);
    const quotes = quotesAt(row);
    if (zerosAreBlanks && !hasRisk(quotes) && records.findEach(SPREAD).every((at) => records.grid[row][at] === 0)) {
      throw new InvalidInput(`${name} has no Spread or CDS; for a party that cannot default, write 0bp.`);
    }
    // Beside an LGD, a recovery of 0 is a blank.
    const recovery = term("lgd", row) === undefined ? term("recovery", row) : term("recovery", row) || undefined;
    const lgd = lossGivenDefault(term("lgd", row), recovery, [`${name}: LGD`, "Recovery"]) ?? options.given("lgd");
    if (lgd === undefined) throw new InvalidInput(`${name} has no LGD or Recovery.`);
    return creditOf(quotes, lgd, { rate, valuationDate: options.today() }, `${name}: CDS`);
  };

  return rows.map((row, place) => {
    if (zerosAreBlanks) checkZeros(records, row, term);
    checkNetted(records, row);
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
