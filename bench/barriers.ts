// Barrier options on their nested grids.
import { createCall } from "./built";
import { FITS } from "./desk.mjs";
import { error, printTable, target, type Row } from "./report";
import { timed } from "./timing";

const call = createCall({ workers: 0, cache: false });
const STRIKE = 100;

export async function dailyBarriers(): Promise<void> {
  const rows: Row[] = [];
  for (const [fit, model] of Object.entries(FITS) as [string, number[]][]) {
    for (const [type, barrier, kind] of [
      ["put", 80, "down-and-out"],
      ["call", 130, "up-and-out"],
      ["put", 70, "down-and-in"],
    ]) {
      const price = (options = "") =>
        call(
          "CGMY.BARRIER.PRICE",
          type,
          100,
          STRIKE,
          1,
          1,
          0.04,
          0.02,
          [model],
          barrier,
          kind,
          "daily",
          0,
          options,
        ) as Promise<number>;
      const { ms, yardsticks, result } = await timed(() => price(), true);
      const limit = fit === "finite variation" ? target(`a daily ${kind} ${type}`, yardsticks, 10) : "";
      rows.push([
        fit,
        `${kind} ${type}`,
        ms,
        yardsticks,
        limit,
        error((result - (await price("tolerance=1e-7"))) / STRIKE),
      ]);
    }
  }
  printTable("A daily barrier over a year", ["fit", "option", "ms", "yardsticks", "target", "error over strike"], rows);
}
