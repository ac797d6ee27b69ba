// What goes on computing after a formula is entered.
import { kernelStatus } from "../../engine/numerics/kernels";
import type { Check } from "./check";
import { OPTIONS, OPTIONS_RANGE, tradeText } from "./inputs";
import type { Scratch } from "./scratch";

/** What ERROR.TYPE gives for #N/A, in any language. */
const NOT_AVAILABLE = 7;
const STREAM_STRIKE = 50.000732;
/** A run that no check waits out. */
const ENDLESS: Readonly<Record<string, string | number>> = { method: "MC-COS", paths: 100_000_000 };

async function watchStream(scratch: Scratch): Promise<string> {
  await scratch.write({ blocks: [{ at: "R3", rows: OPTIONS.map(([key, value]) => [key, ENDLESS[key] ?? value]) }] });
  await scratch.enter({ M3: `=CGMY.BERMUDAN.EE(${tradeText(STREAM_STRIKE)},R3:S${2 + OPTIONS.length})` });
  const estimates = new Set<number>();
  await scratch.until("M3 did not show two estimates", async () => {
    const table = await scratch.workbook.read(scratch.sheet, "M3:N9");
    const estimate = table[6][1];
    if (String(table[0][0]).includes("(running") && typeof estimate === "number") estimates.add(estimate);
    return estimates.size >= 2;
  });
  const run = await scratch.until("The stream was not among the runs", () => scratch.runWith(STREAM_STRIKE));
  scratch.runtime.cancel(run.id);
  await scratch.until("M3 was not marked as stopped", async () =>
    String(await scratch.value("M3")).includes("(stopped"),
  );
  await scratch.enter({ D8: `=XVA.CVA(M3#,"100bp",0.6,${OPTIONS_RANGE})`, E8: "=ERROR.TYPE(D8)" });
  await scratch.shows("E8", NOT_AVAILABLE, true);
  return run.cell ? "Runs can name their cells." : "This host does not name a stream's cell.";
}

export const WORK_CHECKS: readonly Check[] = [
  {
    title: "Streams",
    async run(scratch) {
      try {
        const detail = await watchStream(scratch);
        await scratch.enter({ M3: "" });
        await scratch.until("Excel did not cancel the deleted formula", () => !scratch.runWith(STREAM_STRIKE));
        return detail;
      } finally {
        const left = scratch.runWith(STREAM_STRIKE);
        if (left) scratch.runtime.cancel(left.id);
      }
    },
  },
  {
    title: "Vector kernels",
    async run({ runtime }) {
      const threads = { "a worker": await runtime.workerKernels(), "the page": kernelStatus() };
      for (const [thread, { kind, obstacle }] of Object.entries(threads)) {
        if (kind !== "simd")
          throw new Error(`Formulas are right but slower: ${thread} cannot use them. ${obstacle ?? ""}`);
      }
    },
  },
];
