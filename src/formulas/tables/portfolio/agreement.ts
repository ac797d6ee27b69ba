// A margin agreement, from the options of a book or from the like-named columns of a counterparty's row.
import { InvalidInput } from "../../../engine/errors";
import { BUSINESS_DAYS_A_YEAR } from "../../../engine/market/calendar";
import type { MarginAgreement } from "../../../engine/product/margin";
import type { OptionValues } from "../../arguments/option-table";
import { answerOf } from "../../arguments/option-readers";
import { isUnfilled } from "../../cells/asides";
import { shown } from "../../cells/field";
import { labelOf, Vocabulary } from "../../cells/labels";
import type { Records } from "../../cells/records";
import { isData } from "../../cells/time";

export type Terms = <Key extends keyof OptionValues>(key: Key) => OptionValues[Key] | undefined;

/** Undefined where neither side ever holds collateral. `where` begins a refusal. */
export function agreementOf(term: Terms, where = ""): MarginAgreement | undefined {
  const amount = (given: number | "never" | undefined): number | null => (typeof given === "number" ? given : null);
  const threshold = amount(term("threshold"));
  const postThreshold = amount(term("postThreshold") ?? term("threshold"));
  const [independentAmount, held] = [term("independentAmount") ?? 0, term("collateralHeld")];
  const hasCalls = threshold !== null || postThreshold !== null;
  if (held && (held > 0 ? threshold : postThreshold) === null) {
    throw new InvalidInput(
      `${where}CollateralHeld ${held} needs a ${held > 0 ? "Threshold above which they" : "PostThreshold above which we"} post.`,
    );
  }
  if (!hasCalls && independentAmount === 0) return undefined;
  // With calls every N business days, the last one that is met may be N − 1 days old already.
  const wait = hasCalls ? ((term("callFrequency") ?? 1) - 1) / BUSINESS_DAYS_A_YEAR : 0;
  return {
    threshold,
    postThreshold,
    minimumTransfer: hasCalls ? (term("minimumTransfer") ?? 0) : 0,
    independentAmount,
    marginPeriod: (term("marginPeriod") ?? 10 / BUSINESS_DAYS_A_YEAR) + wait,
    flows: term("marginFlows") ?? "settled",
    ...(wait > 0 && { callFrequency: term("callFrequency") }),
    ...(independentAmount > 0 && term("segregated") && { segregated: true }),
    ...(hasCalls && held !== undefined && { held }),
  };
}

const FORMS = new Vocabulary({
  none: "uncollateralised uncollateralized unmargined unsecured nocsa",
  some: "csa collateralised collateralized margined cash vm vmcsa standard daily full active",
  twoWay: "2way bilateral mutual both",
  oneWay: "1way unilateral",
  callOnly: "receiveonly theypost",
  postOnly: "payonly wepost",
});
type Form = (typeof FORMS.keys)[number];

/** Headers that say whether there is an agreement, or of which form; and what Yes and No mean under them. */
const CLAIMS: readonly (readonly [string, Form, Form])[] = [
  [
    "csa hascsa csaflag activecsaflag csatype csadirection collateral collateralised collateralized margined " +
      "csadate marginagreement collateralagreement",
    "some",
    "none",
  ],
  ["twoway twowaycsa bilateral bilateralcsa", "twoWay", "oneWay"],
  ["oneway onewaycsa unilateral unilateralcsa", "oneWay", "twoWay"],
];

export const AGREEMENT_HEADERS = CLAIMS.map(([headers]) => headers).join(" ");

function fits(form: Form | undefined, margin: MarginAgreement | undefined): boolean {
  const [calls, posts] = [margin?.threshold, margin?.postThreshold].map((amount) => typeof amount === "number");
  const forms = {
    none: !margin,
    some: margin !== undefined,
    twoWay: calls && posts,
    oneWay: calls !== posts,
    callOnly: calls && !posts,
    postOnly: posts && !calls,
  };
  return form !== undefined && forms[form];
}

/** A column that says whether there is a margin agreement, or who posts, must agree with the thresholds. */
export function checkAgreement(
  records: Records,
  rows: readonly number[],
  marginAt: (row: number) => MarginAgreement | undefined,
  source: string,
): void {
  for (const [headers, yes, no] of CLAIMS) {
    for (const column of records.findEach(headers)) {
      for (const row of rows) {
        const { cell, field } = records.item(row, column, records.heading(column));
        if (isUnfilled(cell) && labelOf(cell).word !== "none") continue;
        const answer = answerOf(cell);
        // An agreement may be given by its date, or its number as in CSA-001. Where there is none, it is not one-way either.
        const isNumbered =
          yes === "some" && (!isData(cell) || records.labels[column].word === "csadate") && /\d\d/.test(String(cell));
        const form = answer === undefined ? (FORMS.find(cell) ?? (isNumbered ? yes : undefined)) : answer ? yes : no;
        if (fits(form, marginAt(row)) || (answer === false && !marginAt(row))) continue;
        throw new InvalidInput(
          `${field.name} ${shown(cell)} is not what ${source}. A margin agreement is given by Threshold, which is ` +
            "none where there is no agreement, and PostThreshold; either is never where that side does not post.",
        );
      }
    }
  }
}
