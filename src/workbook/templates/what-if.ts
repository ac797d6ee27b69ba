import { cellAddress } from "../address";
import type { Entry, Layout } from "../layout";
import { CREDIT_KEYS, SETTINGS_NAMES } from "../settings-table";
import { at, call, columnSeries, Draft, fixed, formula, MONEY, PERCENT, shift, span } from "./draft";
import {
  addProfile,
  addSummary,
  addTrade,
  EXAMPLE_INPUTS,
  inputRow,
  isPercentage,
  JUMP_KEYS,
  SETTINGS_AS_CREDIT,
  TRADE_LABELS,
  type TradeInputs,
  type TradeKey,
} from "./trade-parts";

const TRADE = at("A4");
const CREDIT = at("A18");
const LADDER = at("A23");
const RUNGS = 7;

const CREDIT_LABELS = { spread: "Spread", lgd: "LGD", fundingSpread: "Funding spread" } as const;

/** Where each input's ladder starts and ends. In a formula, x is the input's own cell. */
const ENDS = {
  spot: ["0.7*x", "1.3*x"],
  strike: ["0.7*x", "1.3*x"],
  expiry: [0.25, 1.75],
  rate: [0, 0.06],
  dividend: [0, 0.06],
  C: ["0.4*x", "1.6*x"],
  G: ["0.4*x", "1.6*x"],
  M: ["0.4*x+0.6", "1.6*x-0.6"],
  Y: ["MAX(0,x-0.3)", "MIN(x+0.3,0.4*x+1.2)"],
  sigma: [0.05, 0.35],
  spread: [0.005, 0.035],
  lgd: [0.3, 0.9],
  fundingSpread: [0, 0.015],
} as const;

export type LadderKey = keyof typeof ENDS;

const LABELS = { ...TRADE_LABELS, ...CREDIT_LABELS };
export const LADDER_INPUTS = (Object.keys(ENDS) as LadderKey[]).map((key) => ({ key, label: LABELS[key] }));

export interface WhatIf {
  readonly trade: TradeInputs;
  readonly vary: LadderKey;
  /** Where the market and the model are not typed but linked. */
  readonly source?: {
    readonly sheet: string;
    /** Stands in for the label C. It follows the fit's first cell, so that a running fit is not priced as final. */
    readonly firstLabel: Entry;
  };
}

/** One trade, its XVA, its profile, and a ladder over any one input. */
export function whatIfLayout({ trade: values, vary, source }: WhatIf): Layout {
  const draft = new Draft();
  draft.title("What-if", `Change any shaded cell. ${originOf(values, source)}Times are in years; a cost is negative.`);
  // A and F are wide enough for the progress that a running table shows in its first cell.
  draft.columns(0, [19, 10, 13, 10, 10, 19, 11, 10, 3]);

  const trade = addTrade(draft, TRADE, values);
  if (source) {
    draft.put(shift(TRADE, inputRow("C")), [[source.firstLabel]]);
    draft.format(span(shift(TRADE, inputRow("C"), 1), JUMP_KEYS.length, 3), { numberFormat: "0.0000" });
  }
  addCredit(draft);
  addLadderEnds(draft);
  addSummary(draft, at("F4"), "CGMY.BERMUDAN.XVA", trade);
  addProfile(draft, at("A36"), trade, "J3:R18");
  addLadder(draft, trade, vary);
  return draft.layout();
}

function originOf(values: TradeInputs, source: WhatIf["source"]): string {
  if (source) return `Market and model follow "${source.sheet}". `;
  const isExample = Object.entries(EXAMPLE_INPUTS).every(([key, value]) => values[key as TradeKey] === value);
  return isExample ? "The trade is made up. " : "";
}

function addCredit(draft: Draft): void {
  draft.section(CREDIT, "Credit (set in the pane)", 2);
  draft.put(
    shift(CREDIT, 1),
    CREDIT_KEYS.map((key) => [CREDIT_LABELS[key], formula(SETTINGS_NAMES[key])]),
  );
  draft.format(span(shift(CREDIT, 1, 1), CREDIT_KEYS.length), { numberFormat: PERCENT, align: "right" });
}

function addLadderEnds(draft: Draft): void {
  draft.put(shift(TRADE, 0, 2), [["Ladder from", "to"]]);
  for (const heading of [TRADE, shift(TRADE, inputRow("C") - 1), CREDIT]) {
    draft.format(span(shift(heading, 0, 2), 1, 2), { style: "section", align: "right" });
  }
  for (const { key } of LADDER_INPUTS) {
    const isCredit = key === "spread" || key === "lgd" || key === "fundingSpread";
    const label = isCredit ? shift(CREDIT, 1 + CREDIT_KEYS.indexOf(key)) : shift(TRADE, inputRow(key));
    const own = cellAddress(shift(label, 0, 1));
    const ends = ENDS[key].map((end) => (typeof end === "number" ? end : formula(end.replaceAll("x", own))));
    draft.put(shift(label, 0, 2), [ends]);
    draft.editable(span(shift(label, 0, 2), 1, 2), isCredit || isPercentage(key) ? PERCENT : undefined);
  }
}

function addLadder(draft: Draft, trade: readonly string[], vary: LadderKey): void {
  draft.section(LADDER, "Ladder", RUNGS + 1);
  draft.inputs(shift(LADDER, 1), [
    { label: "Vary", value: LABELS[vary], choices: LADDER_INPUTS.map(({ label }) => label) },
  ]);
  draft.note(shift(LADDER, 1, 2), "  Choose any input that has a ladder range above.");

  const chosen = fixed(shift(LADDER, 1, 1));
  const ranges = fixed(TRADE, CREDIT.row + CREDIT_KEYS.length - TRADE.row + 1, 4);
  const [from, to] = [fixed(shift(LADDER, 2, 1)), fixed(shift(LADDER, 2, RUNGS))];
  const rungs = Array.from({ length: RUNGS }, (_, rung) => formula(`${from}+(${to}-${from})*${rung}/${RUNGS - 1}`));
  rungs[0] = call("VLOOKUP", `TRIM(${chosen})`, ranges, "3", "FALSE");
  rungs[RUNGS - 1] = call("VLOOKUP", `TRIM(${chosen})`, ranges, "4", "FALSE");
  draft.put(shift(LADDER, 2), [["Values", ...rungs]]);
  draft.editable(span(shift(LADDER, 2, 1), 1, RUNGS), "0.00##");

  const table = shift(LADDER, 4);
  const values = fixed(shift(LADDER, 2, 1), 1, RUNGS);
  const ladder = call("CGMY.BERMUDAN.WHATIF", ...trade, chosen, values, ...SETTINGS_AS_CREDIT);
  draft.table(table, ladder, ["0.00##", ...Array<string>(6).fill(MONEY)], RUNGS);
  const axis = { xTitle: "Varied input", xTitleCell: cellAddress(shift(LADDER, 1, 1)) };
  draft.chart({
    title: "Adjustments along the ladder",
    ...axis,
    yTitle: "Adjustment",
    series: ["CVA", "FVA", "XVA"].map((name, index) => columnSeries(name, table, 2 + index, RUNGS)),
    over: "J20:R35",
  });
  draft.chart({
    title: "Value along the ladder",
    ...axis,
    yTitle: "Value",
    series: [columnSeries("Value", table, 1, RUNGS), { ...columnSeries("With XVA", table, 5, RUNGS), look: "dashed" }],
    over: "T20:AB35",
  });
}
