import { parseRange } from "./address";
import { repair } from "./repair";
import { SettingsStore } from "./settings-store";
import { buildSheet, writeLayout } from "./sheet-writer";
import type { Spreadsheet } from "./spreadsheet";
import type { Workbook } from "./workbook";

export function createWorkbook(spreadsheet: Spreadsheet): Workbook {
  const settings = new SettingsStore(spreadsheet);
  let queue: Promise<unknown> = Promise.resolve();
  /** Two builds at once would both find the same sheet name free. */
  function inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = queue.then(work);
    queue = result.catch(() => undefined);
    return result;
  }

  return {
    selection: () => spreadsheet.selection(),
    selectedSpill: () => spreadsheet.selectedSpill(),
    read: async (sheet, range) => (await spreadsheet.readAreas(sheet, [parseRange(range)]))[0].values,
    async findName(name) {
      const found = await spreadsheet.readName(name);
      return (
        found && { sheet: found.sheet, row: found.row, column: found.column, rows: found.rows, columns: found.columns }
      );
    },
    addSheet: (wanted, layout) =>
      inTurn(async () => {
        const name = await buildSheet(spreadsheet, wanted, layout);
        await spreadsheet.showSheet(name);
        return name;
      }),
    write: (sheet, layout, confirm) => writeLayout(spreadsheet, sheet, layout, confirm),
    repair: () => repair(spreadsheet),
    prefillSettings: () => inTurn(() => settings.prefill()),
    writeSettings: (changes) => inTurn(() => settings.write(changes)),
    watchSettings: (listener) => settings.watch(listener),
    recalculate: () => spreadsheet.recalculate(),
  };
}
