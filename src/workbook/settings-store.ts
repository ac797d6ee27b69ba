import { cellAddress, rangeAddress } from "./address";
import { buildSheet, writeLayout } from "./sheet-writer";
import {
  checkVersion,
  DERIVED_NAMES,
  PREFILLED_SETTINGS,
  SETTINGS_NAMES,
  SETTINGS_SHEET,
  settingRow,
  settingsLayout,
  type SettingChanges,
  type SettingRows,
} from "./settings-table";
import type { SettingsWatch } from "./settings-watch";
import type { NamedCells, Spreadsheet } from "./spreadsheet";

function withChanges(rows: SettingRows, changes: SettingChanges): SettingRows {
  const changed = new Set(Object.keys(changes).map((key) => settingRow(rows, key)));
  const set = Object.entries(changes).filter(([key, value]) => value !== "" || settingRow(rows, key) >= 0);
  return [...set, ...rows.filter((_, row) => !changed.has(row))];
}

/** Keeps the settings table in the workbook. */
export class SettingsStore {
  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly watch: SettingsWatch,
  ) {}

  /** Whether the workbook has never had a table. The names outlive its sheet. */
  async isNew(): Promise<boolean> {
    return (await this.spreadsheet.existingNames([SETTINGS_NAMES.table, SETTINGS_NAMES.options])).length === 0;
  }

  write(changes: SettingChanges): Promise<void> {
    return this.change(() => this.store(changes));
  }

  remove(): Promise<void> {
    const { spreadsheet, watch } = this;
    return this.change(async () => {
      const table = await spreadsheet.readName(SETTINGS_NAMES.table);
      await spreadsheet.deleteNames(await spreadsheet.existingNames(Object.values(SETTINGS_NAMES)));
      if (table) await spreadsheet.deleteSheet(table.sheet);
      watch.lastSeen = undefined;
    });
  }

  private async change(work: () => Promise<void>): Promise<void> {
    this.watch.editedHere();
    await this.watch.inTurn(() => work().finally(() => this.watch.feedback.edited()));
    await this.watch.refresh();
  }

  private async store(changes: SettingChanges): Promise<void> {
    const table = await this.spreadsheet.readName(SETTINGS_NAMES.table);
    if (table) checkVersion(table.values);
    if (table?.columns === 2) {
      await this.edit(table, changes);
    } else {
      // The prefilled spread must not pass for one that the user had set and that is now unknown.
      const rows = this.watch.lastSeen ?? ((await this.isNew()) ? PREFILLED_SETTINGS : []);
      await buildSheet(this.spreadsheet, SETTINGS_SHEET, settingsLayout(withChanges(rows, changes)));
    }
    const existing = await this.spreadsheet.existingNames(Object.keys(DERIVED_NAMES));
    const missing = Object.entries(DERIVED_NAMES).filter(([name]) => !existing.includes(name));
    await this.spreadsheet.defineNames(Object.fromEntries(missing));
  }

  /** A key whose row has been deleted gets a new one, under the table. */
  private async edit(table: NamedCells, changes: SettingChanges): Promise<void> {
    const { sheet, row, column } = table;
    const entries = Object.entries(changes);
    const added = entries.filter(([key, value]) => value !== "" && settingRow(table.values, key) < 0);
    if (added.length > 0) {
      const blocks = [{ at: cellAddress({ row: row + table.rows, column }), rows: added }];
      const names = { [SETTINGS_NAMES.table]: rangeAddress({ ...table, rows: table.rows + added.length }) };
      await writeLayout(this.spreadsheet, sheet, { blocks, names }, (range) => {
        throw new Error(
          `The settings have no row for ${added[0][0]}. Empty ${range} on "${sheet}" to make room for it.`,
        );
      });
    }
    const values = new Map(entries.map(([key, value]) => [settingRow(table.values, key), value]));
    const rows = table.values.map((_, index) => [values.get(index) ?? null]);
    // One block, so that no formula sees half of the changes.
    const blocks = [{ at: cellAddress({ row, column: column + 1 }), rows }];
    if (rows.some(([value]) => value !== null)) await this.spreadsheet.draw(sheet, { blocks });
  }
}
