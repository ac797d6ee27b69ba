import { cellAddress, rangeAddress } from "./address";
import { buildSheet, writeLayout } from "./sheet-writer";
import {
  DERIVED_NAMES,
  PREFILLED_SETTINGS,
  SETTINGS_NAMES,
  SETTINGS_SHEET,
  SETTINGS_VERSION,
  settingRow,
  settingsLayout,
  type SettingChanges,
  type SettingRows,
} from "./settings-table";
import type { Cells, Spreadsheet } from "./spreadsheet";
import type { SheetArea } from "./workbook";

type Report = SettingRows | Error;

const RETRY_MILLISECONDS = 1000;

/** Each change of a setting recalculates the workbook, which would change one of these again, for ever. */
const RESTLESS = /\b(NOW|RAND|RANDBETWEEN|RANDARRAY)\(/i;

function checkVersion({ values }: Cells): void {
  const version = values[settingRow(values, "version")]?.[1] ?? "";
  if (version !== "" && Number(version) !== SETTINGS_VERSION) {
    throw new Error(
      `The table has version "${version}", and this add-in reads version ${SETTINGS_VERSION}. ` +
        "Update the add-in, or undo the edit.",
    );
  }
}

function rowsOf(table: SheetArea & Cells): SettingRows {
  checkVersion(table);
  if (table.columns !== 2) {
    throw new Error(`The table on "${table.sheet}" must have two columns. Undo the edit, or set a value in the pane.`);
  }
  const restless = table.formulas.findIndex(([, formula]) => RESTLESS.test(formula));
  if (restless >= 0) {
    throw new Error(`${table.values[restless][0]} changes with every calculation. Use a fixed value, or TODAY().`);
  }
  return table.values;
}

function withChanges(rows: SettingRows, changes: SettingChanges): SettingRows {
  const changed = new Set(Object.keys(changes).map((key) => settingRow(rows, key)));
  return [...Object.entries(changes), ...rows.filter((_, row) => !changed.has(row))];
}

function fingerprint(report: Report | undefined): string | undefined {
  return report instanceof Error ? report.message : JSON.stringify(report);
}

/** Keeps the settings table in the workbook, and tells listeners what it holds. */
export class SettingsStore {
  private readonly listeners = new Set<(report: Report) => void>();
  private latest?: Report;
  /** What a lost table is rebuilt from. */
  private lastSeen?: SettingRows;
  private subscribed = false;
  private turns: Promise<void> = Promise.resolve();
  private readQueued = false;

  constructor(private readonly spreadsheet: Spreadsheet) {}

  watch(listener: (report: Report) => void): () => void {
    this.listeners.add(listener);
    if (this.latest) listener(this.latest);
    void this.refresh();
    return () => this.listeners.delete(listener);
  }

  async prefill(): Promise<void> {
    if (await this.isNew()) await this.write({});
  }

  /** It takes its turn among the reads, which would otherwise see a table that is named but not yet filled in. */
  async write(changes: SettingChanges): Promise<void> {
    const stored = this.turns.then(() => this.store(changes));
    this.turns = stored.catch(() => undefined);
    await stored;
    await this.refresh();
  }

  /** Whether the workbook has never had a table. The names outlive its sheet. */
  private async isNew(): Promise<boolean> {
    return (await this.spreadsheet.existingNames([SETTINGS_NAMES.table, SETTINGS_NAMES.options])).length === 0;
  }

  private async store(changes: SettingChanges): Promise<void> {
    const table = await this.spreadsheet.readName(SETTINGS_NAMES.table);
    if (table) checkVersion(table);
    if (table?.columns === 2) {
      await this.edit(table, changes);
    } else {
      // The prefilled spread must not pass for one that the user had set and that is now unknown.
      const rows = this.lastSeen ?? ((await this.isNew()) ? Object.entries(PREFILLED_SETTINGS) : []);
      await buildSheet(this.spreadsheet, SETTINGS_SHEET, settingsLayout(withChanges(rows, changes)));
    }
    const existing = await this.spreadsheet.existingNames(Object.keys(DERIVED_NAMES));
    const missing = Object.entries(DERIVED_NAMES).filter(([name]) => !existing.includes(name));
    await this.spreadsheet.defineNames(Object.fromEntries(missing));
  }

  /** A key whose row has been deleted gets a new one, under the table. */
  private async edit(table: SheetArea & Cells, changes: SettingChanges): Promise<void> {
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

  /** Reads run one at a time, so that an older one never overtakes a newer, and a burst of changes shares one. */
  private refresh(): Promise<void> {
    if (this.readQueued) return this.turns;
    this.readQueued = true;
    return (this.turns = this.turns.then(async () => {
      this.readQueued = false;
      const report = await this.read();
      if (fingerprint(report) === fingerprint(this.latest)) return;
      this.latest = report;
      // Each on its own, so that a listener that throws stops neither the others nor later reads.
      for (const listener of this.listeners) queueMicrotask(() => listener(report));
    }));
  }

  private async read(): Promise<Report> {
    try {
      if (!this.subscribed) await this.spreadsheet.onChange(() => void this.refresh());
      this.subscribed = true;
      const table = await this.spreadsheet.readName(SETTINGS_NAMES.table);
      if (!table) return [];
      return (this.lastSeen = rowsOf(table));
    } catch (error) {
      // Until the subscription stands, no change would bring another try.
      if (!this.subscribed) setTimeout(() => void this.refresh(), RETRY_MILLISECONDS);
      return new Error(`The workbook's XVA settings cannot be read. ${(error as Error).message}`);
    }
  }
}
