import { InvalidInput } from "../../engine/errors";
import { matrix, offering, optional, scalar, type Argument } from "../argument";
import { TRADE } from "../arguments/common";
import { CREDIT_OPTIONS } from "../arguments/option-arguments";
import { baseCall, readAxis, scenarioOf, type Axis } from "../arguments/variation";
import { single } from "../cells/cells";
import { Vocabulary } from "../cells/labels";
import { define, type Definition } from "../define";
import { EXAMPLE_CREDIT, EXAMPLE_TRADE } from "../examples";
import { checkLimit } from "../limits";
import type { Call } from "../argument";
import { cellRange } from "../result";
import { FIGURES, streamScenarios, type Figure } from "../scenarios";

/** The ladder's columns without detail=full. */
const PLAIN_FIGURES = FIGURES.slice(0, FIGURES.indexOf("DVA"));
const MOST_GRID_CELLS = 10_000;

/** The trade's parameters. They are read once the axes are known, since the one that is varied may be blank. */
const VARIED_TRADE: Argument<Call> = { parameters: TRADE.parameters, read: (call) => call };

const INPUTS = {
  id: "LADDER_INPUT",
  words:
    "spot strike vol expiry exercises rate dividend C G M Y sigma spread lgd fundingSpread quantity threshold wrongWay".split(
      " ",
    ),
};

/** The name of an input, and the values that it takes. */
function axis(vary: string, values: string, where: string): Argument<Axis> {
  const inputs = '"strike", "spot", "vol", "Y" or "spread"';
  return {
    parameters: [
      ...offering(INPUTS, scalar(vary, `The name of the input to vary${where}, such as ${inputs}.`, String)).parameters,
      ...matrix(values, "The values that it takes, in a row or a column.", String).parameters,
    ],
    read: (call) => readAxis(call, vary, values),
  };
}

const whatIf = define({
  name: "CGMY.BERMUDAN.WHATIF",
  description: "A ladder: a Bermudan's value and adjustments at each of several values of one input.",
  keywords: "scenario sensitivity",
  arguments: { call: VARIED_TRADE, axis: axis("vary", "values", ""), options: CREDIT_OPTIONS },
  result: cellRange(
    `A table with a row for each value: that input, ${PLAIN_FIGURES.join(", ")}. detail=full adds DVA and KVA, the rest of XVA.`,
  ),
  pace: "streaming",
  example: `=CGMY.BERMUDAN.WHATIF(${EXAMPLE_TRADE}, "strike", {40,50,60}, ${EXAMPLE_CREDIT})`,
  charts: [
    { title: "Adjustments along the ladder", yTitle: "Adjustment", shows: /^.VA$/ },
    { title: "Value along the ladder", yTitle: "Value", shows: /Value$/ },
  ],
  body({ call, axis, options }, context) {
    const [{ name, changes }, base] = [axis, baseCall(call, [axis])];
    const figures = options.get("detail") === "full" ? FIGURES : PLAIN_FIGURES;
    const scenarios = changes.map((change) => scenarioOf(base, [change]));
    return streamScenarios(
      scenarios,
      figures,
      (results) => [[name, ...figures], ...results.map((cells, row) => [changes[row].label, ...cells])],
      context,
    );
  },
});

const FIGURE_NAMES = new Vocabulary<Figure>({
  Value: "price premium",
  CVA: "",
  DVA: "",
  FVA: "",
  KVA: "",
  XVA: "",
  AdjustedValue: "adjustedprice",
  PeakPFE: "pfe maxpfe",
});

const RESULT = optional(
  scalar("result", `The figure to show: ${FIGURES.join(", ")}. XVA if omitted.`, (cell): Figure => {
    const given = single(cell, "result");
    return given === null || given === 0 ? "XVA" : FIGURE_NAMES.read(given, { name: "result" });
  }),
);

const grid = define({
  name: "CGMY.BERMUDAN.GRID",
  description: "A two-way table of a Bermudan's XVA, or of another of the ladder's figures, as two inputs vary.",
  keywords: "data table matrix scenario",
  arguments: {
    call: VARIED_TRADE,
    down: axis("varyDown", "valuesDown", " down the rows"),
    across: axis("varyAcross", "valuesAcross", " across the columns"),
    figure: offering({ id: "LADDER_RESULT", words: FIGURES }, RESULT),
    options: CREDIT_OPTIONS,
  },
  result: cellRange(
    "A table with the values as its first column and its first row, and their inputs' names in the corner.",
  ),
  pace: "streaming",
  example: `=CGMY.BERMUDAN.GRID(${EXAMPLE_TRADE}, "spot", {35,40,45}, "vol", {0.6,0.8}, "XVA", ${EXAMPLE_CREDIT})`,
  charts: [{ title: "Two-way table", yTitle: "Result" }],
  body({ call, down, across, figure }, context) {
    if (down.name === across.name) {
      throw new InvalidInput(`varyDown and varyAcross are both ${down.name}; they must be different inputs.`);
    }
    const width = across.changes.length;
    checkLimit("valuesDown and valuesAcross", down.changes.length * width, "scenarios", MOST_GRID_CELLS);
    const base = baseCall(call, [down, across]);
    const scenarios = down.changes.flatMap((row) => across.changes.map((column) => scenarioOf(base, [row, column])));
    return streamScenarios(
      scenarios,
      [figure],
      (results) => [
        [`${down.name} \\ ${across.name}`, ...across.changes.map(({ label }) => label)],
        ...down.changes.map(({ label }, row) => [label, ...results.slice(row * width, (row + 1) * width).flat()]),
      ],
      context,
    );
  },
});

export const WHAT_IF_FUNCTIONS: readonly Definition[] = [whatIf, grid];
