import type { Runtime } from "../jobs/runtime";
import type { Workbook } from "./workbook";

/** Gives the runtime the workbook's settings, now and after each change. Returns the function that stops it. */
export function followSettings(
  workbook: Pick<Workbook, "watchSettings" | "recalculate">,
  runtime: Runtime,
): () => void {
  let loaded = false;
  return workbook.watchSettings((settings) => {
    // The runtime reruns the streams. The other functions have already answered, so the workbook must ask again.
    runtime.setSettings(settings);
    if (loaded) workbook.recalculate().catch((error) => console.error("The workbook did not recalculate.", error));
    loaded = true;
  });
}
