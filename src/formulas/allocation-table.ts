import { ALLOCATION_EFFORT } from "../engine/portfolio/allocation";
import type { Allocation, AllocationTerms } from "../engine/portfolio/allocation-split";
import type { Layout } from "../engine/portfolio/layout";
import type { Credit } from "../engine/market/credit";
import type { Options } from "./arguments/options";
import { checkCloseOut, ownRiskOf } from "./credit";
import type { Cell, Context, Table } from "./formula";
import { stream } from "./running";
import { checkedCost } from "./simulation-plan";
import { columnTable, type Columns } from "./result-tables";
import { allocationsTask } from "./tasks/simulation";

/**
 * Streams each trade's CVA three ways, after the columns that name it. `credits` has an entry for each set. A book's is
 * never full: saved Book sheets pass detail=full to it, and have cells right beside its result.
 */
export function streamAllocation(
  { simulation, places }: Layout,
  credits: readonly Credit[],
  names: Columns,
  options: Options,
  context: Context,
  isFull = false,
): Promise<Table> {
  checkCloseOut(options);
  checkedCost(simulation, ALLOCATION_EFFORT);
  const [rule, firstToDefault] = [options.get("rule"), options.get("firstToDefault")];
  const own = firstToDefault || isFull ? ownRiskOf(options) : undefined;
  const funding = isFull ? options.require("fundingSpread") : undefined;
  const terms = credits.map((counterparty): AllocationTerms => ({ counterparty, rule, own, firstToDefault, funding }));
  const tabulate = (sets: readonly (Allocation | undefined)[] = []): Table => {
    const column = (kind: keyof Allocation): Cell[] => {
      const cells: Cell[] = [];
      sets.forEach((shares, set) => shares?.[kind].forEach((share, trade) => (cells[places[set][trade]] = share)));
      return cells;
    };
    return columnTable({
      ...names,
      Standalone: column("standalone"),
      Incremental: column("incremental"),
      Allocated: column("allocated"),
      ...(isFull && { AllocatedDVA: column("allocatedDva"), AllocatedFVA: column("allocatedFva") }),
    });
  };
  return stream(context, (onProgress) => context.run(allocationsTask, { simulation, terms }, onProgress), tabulate);
}
