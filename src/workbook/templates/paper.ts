import { cellAddress, type Position } from "../address";
import type { Entry, Layout } from "../layout";
import { AMOUNT } from "../number-formats";
import { Banner } from "./banner";
import { creditWarnings } from "./credit-inputs";
import { Draft } from "./draft";
import { addFigures } from "./paper-figures";
import {
  addPaperInputs,
  exampleCells,
  EXAMPLES,
  METHODS,
  PAPER_CREDIT,
  paperOptions,
  tradeArguments,
  TYPES,
} from "./paper-inputs";
import { at, call, fixed, formula, shift, span } from "./references";
import { SUMMARY_ROWS } from "./trade-parts";

const COMPARISON = at("A14");
const SUMMARIES = at("A39");
const FIGURES = at("A77");
const WORKINGS = at("A200");
const BANNER_COLUMNS = 7;
const MEASURES = ["Value", "CVA", "FVA", "XVA"] as const;

/** The paper's examples by both of its methods, and its five figures, each with a put beside the call. */
export function paperLayout(): Layout {
  const draft = new Draft();
  draft.title("The paper");
  draft.subtitle("Yuan et al., Total value adjustment of Bermudan option valuation under pure jump Lévy fluctuations");
  draft.columns(0, [15, 11, 11, 14, 11, 11, 14, 11, 11, 14, 11, 3]);
  addPaperInputs(draft);

  draft.section(COMPARISON, "Table II: value, and adjustments as a share of it");
  draft.section(shift(SUMMARIES, -1), "The summaries behind Table II");
  TYPES.forEach((type, side) => {
    const corner = shift(COMPARISON, 1, 6 * side);
    draft.put(corner, [[type === "call" ? "Call" : "Put", "Example", ...METHODS, "Difference"]]);
    draft.header(corner, 5, true);
    for (const example of EXAMPLES) {
      const summaries = METHODS.map((method, index) => {
        const heading = shift(SUMMARIES, (example - 1) * (SUMMARY_ROWS + 1), 6 * side + 3 * index);
        return addExampleSummary(draft, heading, example, type, method);
      });
      MEASURES.forEach((measure, block) =>
        addComparison(draft, shift(corner, block * EXAMPLES.length + example), measure, example, summaries),
      );
    }
  });
  [
    "With no dividend a call is never exercised early, so its discounted EE stays at its price until expiry.",
    "The falling EE that the paper describes is the put's. Enter a dividend to see it in the call too.",
    "The paper's printed adjustments are three to twelve times what its own sums give, so they differ from these.",
    "The inputs of figures 4 and 5 are under the summaries.",
  ].forEach((text, row) => draft.note(shift(SUMMARIES, row - 6), text));

  addFigures(draft, FIGURES, at("M4"));
  const banner = new Banner();
  banner.add(...draft.calls().map((corner) => ({ heading: `The result at ${cellAddress(corner)}`, corner })));
  banner.show(draft, BANNER_COLUMNS, WORKINGS, creditWarnings(PAPER_CREDIT));
  return draft.layout();
}

/** Gives the reference to the summary's rows. */
function addExampleSummary(
  draft: Draft,
  heading: Position,
  example: number,
  type: string,
  method: (typeof METHODS)[number],
): string {
  const corner = shift(heading, 1);
  const args = [...tradeArguments(type, exampleCells(example)), ...PAPER_CREDIT, paperOptions(method)];
  draft.put(heading, [[`Example ${example} ${type}`, method]]);
  draft.header(heading, 2, true);
  draft.spill(corner, call("CGMY.BERMUDAN.XVA", ...args), SUMMARY_ROWS, 2);
  draft.format(span(shift(corner, 0, 1), SUMMARY_ROWS), { numberFormat: AMOUNT });
  return fixed(corner, SUMMARY_ROWS, 2);
}

/** A running summary has no row labelled plain "Value", so its partial figures never pass for final ones here. */
function addComparison(draft: Draft, row: Position, measure: string, example: number, summaries: string[]): void {
  const figure = (summary: string): Entry => {
    const find = (label: string): string => `VLOOKUP("${label}",${summary},2,FALSE)`;
    return formula(measure === "Value" ? find("Value") : `${find(measure)}/${find("Value")}`);
  };
  const [first, second] = [2, 3].map((column) => cellAddress(shift(row, 0, column)));
  draft.put(row, [[example === 1 ? measure : null, example, ...summaries.map(figure), formula(`${first}-${second}`)]]);
  draft.format(span(shift(row, 0, 2), 1, 2), { numberFormat: measure === "Value" ? AMOUNT : "0.000%" });
  draft.format(span(shift(row, 0, 4), 1), { numberFormat: measure === "Value" ? "0.000000" : "0.0000%" });
}
