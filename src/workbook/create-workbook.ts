import { parseRange } from "./address";
import { repair } from "./repair";
import { SettingsCalculation } from "./settings-calculation";
import { SettingsStore } from "./settings-store";
import { SettingsWatch } from "./settings-watch";
import { buildSheet, writeLayout } from "./sheet-writer";
import type { Spreadsheet } from "./spreadsheet";
import type { Workbook } from "./workbook";

export function createWorkbook(spreadsheet: Spreadsheet): Workbook {
  const watch = new SettingsWatch(spreadsheet);
  const settings = new SettingsStore(spreadsheet, watch);
  const calculation = new SettingsCalculation(spreadsheet, watch);
  let queue: Promise<unknown> = Promise.resolve();
  /** Two builds at once would both find the same sheet name free. */
  function inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = queue.then(work);
    queue = result.catch(() => undefined);
    return result;
  }
  function inOneStep<T>(work: (grouped: Spreadsheet) => Promise<T>): Promise<T> {
    return spreadsheet.inOneStep?.(work) ?? work(spreadsheet);
  }
  // Only the drawing is grouped: the user may edit the sheet while asked about cells in the way.
  const drawingInOneStep = (): Spreadsheet =>
    Object.assign(Object.create(spreadsheet) as Spreadsheet, {
      draw: (...what: Parameters<Spreadsheet["draw"]>) => inOneStep((grouped) => grouped.draw(...what)),
    });

  return {
    selection: () => spreadsheet.selection(),
    selectedSpill: () => spreadsheet.selectedSpill(),
    sheetNames: () => spreadsheet.sheetNames(),
    read: async (sheet, range) => (await spreadsheet.readAreas(sheet, [parseRange(range)]))[0].values,
    readCharts: (sheet) => spreadsheet.readCharts(sheet),
    async findName(name) {
      const found = await spreadsheet.readName(name);
      return (
        found && { sheet: found.sheet, row: found.row, column: found.column, rows: found.rows, columns: found.columns }
      );
    },
    addSheet: (wanted, layout) =>
      inTurn(() =>
        inOneStep(async (grouped) => {
          const name = await buildSheet(grouped, wanted, layout);
          await grouped.showSheet(name);
          return name;
        }),
      ),
    showSheet: (name) => spreadsheet.showSheet(name),
    deleteSheet: (name) => spreadsheet.deleteSheet(name),
    deleteNames: async (names) => spreadsheet.deleteNames(await spreadsheet.existingNames([...new Set(names)])),
    watchRefusals: (listener) => spreadsheet.watchRefusals?.(listener) ?? (() => undefined),
    write: (sheet, layout, confirm) => writeLayout(drawingInOneStep(), sheet, layout, confirm),
    repair: () => repair(spreadsheet),
    isNew: () => settings.isNew(),
    writeSettings: (changes) => inTurn(() => settings.write(changes)),
    removeSettings: () => inTurn(() => settings.remove()),
    watchSettings: (listener) => watch.watch(listener),
    recalculate: () => calculation.recalculate(),
    isStale: () => calculation.isStale(),
    isManual: async () => (await spreadsheet.isManual?.()) ?? false,
    mayCalculate: () => calculation.mayCalculate(),
  };
}
