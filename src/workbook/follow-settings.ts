import type { Runtime } from "../jobs/runtime";
import type { Workbook } from "./workbook";

const TRIES = 3;

/**
 * Gives the runtime the workbook's settings, now and after each change. `onStale` hears when cells may be left on
 * earlier ones. Returns the function that stops it.
 */
export function followSettings(
  workbook: Pick<Workbook, "watchSettings" | "recalculate" | "isStale" | "mayCalculate">,
  runtime: Pick<Runtime, "setSettings">,
  onStale: (error: unknown) => void = (error) => console.error("The workbook did not recalculate.", error),
): () => void {
  function recalculate(tries = TRIES): void {
    workbook.recalculate().catch((error) => (tries > 1 ? recalculate(tries - 1) : onStale(error)));
  }

  let previous: "none" | "unreadable" | "read" = "none";
  return workbook.watchSettings((settings) => {
    // The runtime reruns the streams. The other functions have already answered, so the workbook must ask again.
    runtime.setSettings(settings, previous === "read" ? workbook.mayCalculate() : undefined);
    if (previous !== "none") recalculate();
    else {
      const stale = workbook.isStale().catch(() => !(settings instanceof Error));
      void stale.then((isStale) => isStale && recalculate());
    }
    previous = settings instanceof Error ? "unreadable" : "read";
  });
}
