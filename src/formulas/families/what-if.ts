import type { Profile } from "../../engine/exposure/profile";
import { matrix, scalar, type Argument } from "../argument";
import { TRADE } from "../arguments/common";
import { CREDIT_OPTIONS } from "../arguments/option-arguments";
import { readValues, readVariation, type Scenario } from "../arguments/variation";
import { termsOf } from "../credit";
import { define, type Definition } from "../define";
import { EXAMPLE_CREDIT, EXAMPLE_TRADE } from "../examples";
import { flatTrade, planTrade, type ExposurePlan } from "../exposure-plan";
import type { Cell, Context, Table } from "../formula";
import { checkCost } from "../method";
import { summarise } from "../profile-tables";
import { cellRange } from "../result";
import { showProgress } from "../running";

const FIGURES = ["Value", "CVA", "FVA", "XVA", "AdjustedValue", "PeakPFE"] as const;

/** The trade's parameters. Each scenario reads them for itself, since the one that is varied may be blank. */
const VARIED_TRADE: Argument<void> = { parameters: TRADE.parameters, read: () => undefined };

const VARY = scalar("vary", 'The name of the input to vary, such as "strike", "spot", "Y" or "spread".', readVariation);

const VALUES = matrix("values", "The values that it takes, in a row or a column.", (cell, call) =>
  readValues(cell, ...call.read(VARY)),
);

interface Rung {
  readonly label: Cell;
  readonly plan: ExposurePlan;
  figures(profile: Profile): Cell[];
}

function rungOf({ label, trade, options }: Scenario): Rung {
  const plan = planTrade(flatTrade(trade), options, options.get("wrongWay"));
  const terms = termsOf(options, plan.mayOwe);
  const figures = (profile: Profile): Cell[] => {
    const PeakPFE = Math.max(...profile.pfe.map((series) => Math.max(...series)));
    const all: Record<string, number> = { ...summarise(profile, plan.rate, terms), PeakPFE };
    return FIGURES.map((figure) => all[figure]);
  };
  return { label, plan, figures };
}

function isSameData(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === b) return a === b;
  const [left, right] = [Object.values(a ?? {}), Object.values(b ?? {})];
  return left.length === right.length && left.every((value, index) => isSameData(value, right[index]));
}

async function climb(name: string, rungs: readonly Rung[], context: Context): Promise<Table> {
  const rows = rungs.map(({ label }): Cell[] => [label, ...FIGURES.map(() => "")]);
  const fractions = rungs.map(() => 0);
  const table = (): Table => [[name, ...FIGURES], ...rows];
  let done = 0;
  const record = (index: number, fraction: number, profile: Profile): void => {
    done += fraction - fractions[index];
    fractions[index] = fraction;
    rows[index] = [rungs[index].label, ...rungs[index].figures(profile)];
    showProgress(context, done / rungs.length, table);
  };
  showProgress(context, 0, table);
  await Promise.all(
    rungs.map(async ({ plan }, index) =>
      record(index, 1, await plan.run(context, ({ fraction, partial }) => record(index, fraction, partial))),
    ),
  );
  return table();
}

const whatIf = define({
  name: "CGMY.BERMUDAN.WHATIF",
  description: "A ladder: a Bermudan's value and adjustments at each of several values of one input.",
  arguments: { trade: VARIED_TRADE, vary: VARY, values: VALUES, options: CREDIT_OPTIONS },
  result: cellRange(`A table with a row for each value: that input, ${FIGURES.join(", ")}.`),
  pace: "streaming",
  example: `=CGMY.BERMUDAN.WHATIF(${EXAMPLE_TRADE}, "strike", {40,50,60}, ${EXAMPLE_CREDIT})`,
  charts: [
    { title: "Adjustments along the ladder", yTitle: "Adjustment", shows: /^.VA$/ },
    { title: "Value along the ladder", yTitle: "Value", shows: /Value$/ },
  ],
  body({ vary: [name, variation], values }, context) {
    const rungs: Rung[] = [];
    let seconds = 0;
    for (const value of values) {
      const rung = rungOf(variation(value));
      // A ladder over credit or quantity shares one task among all its rungs.
      if (rungs.length === 0 || !isSameData(rung.plan.input, rungs[0].plan.input)) seconds += rung.plan.cost.seconds;
      checkCost({ ...rung.plan.cost, seconds }, "Use fewer values, paths or dates.");
      rungs.push(rung);
    }
    return climb(name, rungs, context);
  },
});

export const WHAT_IF_FUNCTIONS: readonly Definition[] = [whatIf];
