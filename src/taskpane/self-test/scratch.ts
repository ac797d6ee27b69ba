import type { Result } from "../../formulas/formula";
import type { PageRuntime, RunInfo } from "../../jobs/runtime";
import { parseRange, rangeAddress } from "../../workbook/address";
import type { Entry, Layout } from "../../workbook/layout";
import type { CellValue, Workbook } from "../../workbook/workbook";

const POLL_MS = 100;
/** Workers and cells compute the same digits, but the published figures have ten. */
const TOLERANCE = 1e-7;
const PENDING = /^$|^#BUSY!$|^#GETTING_DATA$|\(running/;

/** The self-test's sheet, and the means to try a formula on it. Each method throws what a tester should read. */
export class Scratch {
  constructor(
    readonly workbook: Workbook,
    readonly runtime: PageRuntime,
    readonly sheet: string,
    /** The longest wait for any one thing, in milliseconds. */
    private readonly patience: number,
  ) {}

  async write(layout: Layout): Promise<void> {
    await this.workbook.write(this.sheet, layout, () => Promise.resolve(true));
  }

  /** Enters formulas by their cells. Empty text clears a cell. */
  enter(formulas: Readonly<Record<string, string>>): Promise<void> {
    const entry = (formula: string): Entry => formula && { formula };
    return this.write({ blocks: Object.entries(formulas).map(([at, formula]) => ({ at, rows: [[entry(formula)]] })) });
  }

  async value(cell: string): Promise<CellValue> {
    return (await this.workbook.read(this.sheet, cell))[0][0];
  }

  /** What a function gives without Excel in between, which is what a cell must show. */
  compute(name: string, ...args: unknown[]): Promise<Result> {
    let answer: Result | Error | undefined;
    const drop = this.runtime.start(
      name,
      args,
      (update) => (answer = update.kind === "error" ? new Error(`${name}: ${update.message}`) : update.value),
      { once: true, unlisted: true },
    );
    return this.until(`${name} gave no answer`, () =>
      answer instanceof Error ? Promise.reject(answer) : answer,
    ).finally(drop);
  }

  /** The run of the formula that was given this number, which no formula of the user's is likely to be. */
  runWith(marker: number): RunInfo | undefined {
    return this.runtime.runs().find(({ args }) => args.includes(marker));
  }

  /** Waits until `probe` gives something other than undefined or false. */
  async until<T>(
    failure: string | (() => string),
    probe: () => T | Promise<T>,
  ): Promise<Exclude<T, undefined | false>> {
    const deadline = performance.now() + this.patience;
    for (;;) {
      const found = await probe();
      if (found !== undefined && found !== false) return found as Exclude<T, undefined | false>;
      if (performance.now() > deadline) {
        throw new Error(`${typeof failure === "string" ? failure : failure()} in ${this.patience / 1000} s.`);
      }
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  }

  /**
   * Waits until the cells from `at` on hold `expected`. A wrong figure fails at once, unless it may be `stale`. An
   * error does not, since it may be "busy" in the user's language.
   */
  async shows(at: string, expected: Result | readonly (readonly CellValue[])[], stale = false): Promise<void> {
    const table = typeof expected === "object" ? expected : [[expected]];
    const area = { ...parseRange(at), rows: table.length, columns: table[0].length };
    let fault = "";
    await this.until(
      () => `${fault}, with no change`,
      async () => {
        const cells = await this.workbook.read(this.sheet, rangeAddress(area));
        fault = firstDifference(area, cells, table) ?? "";
        const first = String(cells[0][0]);
        if (fault && !stale && !PENDING.test(first) && !first.startsWith("#")) throw new Error(`${fault}.`);
        return !fault;
      },
    );
  }
}

function firstDifference(
  corner: { row: number; column: number },
  cells: readonly (readonly CellValue[])[],
  table: readonly (readonly CellValue[])[],
): string | undefined {
  for (const [i, line] of table.entries()) {
    for (const [j, wanted] of line.entries()) {
      const seen = cells[i][j];
      const isNear =
        typeof seen === "number" &&
        typeof wanted === "number" &&
        Math.abs(seen - wanted) <= TOLERANCE * Math.abs(wanted);
      if (isNear || seen === wanted) continue;
      const cell = rangeAddress({ row: corner.row + i, column: corner.column + j, rows: 1, columns: 1 });
      return `${cell} shows ${JSON.stringify(seen)} where ${JSON.stringify(wanted)} belongs`;
    }
  }
  return undefined;
}
