import type { Progress } from "../engine/work";
import type { Task } from "./task";

/** A finite number or text. */
export type Cell = number | string;
export type Table = Cell[][];
export type Result = Cell | Table;

/** Rows of key and value, as the cells hold them. A snapshot never changes: new settings are a new array. */
export type Settings = readonly (readonly unknown[])[];

/** All that a formula needs of its host. */
export interface Context {
  readonly settings: Settings;
  /** Whether anyone will see a partial result, and so whether one is worth extra work. */
  readonly showsPartials?: boolean;
  /** Runs a task, or shares the run or the result of an equal input. Outputs are shared, so nobody alters them. */
  run<Input, Output>(
    task: Task<Input, Output>,
    input: NoInfer<Input>,
    onProgress?: (progress: Progress<Output>) => void,
  ): Promise<Output>;
  /**
   * Offers a partial result, from 0 to 1 done. `table` builds fresh arrays in the final shape, with the progress in
   * the first cell; the host calls it only for the updates that it shows.
   */
  update(fraction: number, table: () => Table): void;
}

/**
 * Takes the arguments as Excel passes them, without the invocation.
 * Rejects with `InvalidInput` for #VALUE! and `Unavailable` for #N/A.
 */
export type Formula = (args: readonly unknown[], context: Context) => Promise<Result>;
