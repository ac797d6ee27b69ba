import { SETTINGS_NAMES } from "./settings-table";
import { fingerprint, type SettingsWatch } from "./settings-watch";
import type { Spreadsheet } from "./spreadsheet";

/** FNV-1a, in 32 bits. Saved workbooks hold it, and another hash would cost each of them one recalculation. */
function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16);
}

/**
 * Has our cells calculated on the latest settings. A note on the table's sheet says which those were, so that an edit
 * made while the add-in was not running shows when it next loads.
 */
export class SettingsCalculation {
  private queued?: Promise<void>;

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly watch: SettingsWatch,
  ) {}

  /** A burst of changes shares one. */
  recalculate(): Promise<void> {
    const { spreadsheet, watch } = this;
    return (this.queued ??= watch.inTurn(async () => {
      this.queued = undefined;
      await spreadsheet.recalculate();
      watch.feedback.recalculated();
      void watch.refresh();
      // Without the note, the next load only recalculates once more.
      this.note().catch((error) => console.warn("The settings' note was not written.", error));
    }));
  }

  /** A write takes a step of undo, so co-authors and the ticks of a live feed make none. */
  private async note(): Promise<void> {
    const { spreadsheet, watch } = this;
    const { table, isEditedHere } = watch;
    if (!table || !isEditedHere || !spreadsheet.readNote) return;
    const hash = hashOf(fingerprint(watch.latest));
    if ((await spreadsheet.readNote(table.sheet)) !== hash) await spreadsheet.writeNote?.(table.sheet, hash);
  }

  async isStale(): Promise<boolean> {
    const { spreadsheet } = this;
    const { table, latest } = this.watch;
    if (!spreadsheet.readNote) return false;
    if (table) return (await spreadsheet.readNote(table.sheet)) !== hashOf(fingerprint(latest));
    // The names outlive a deleted table.
    return (await spreadsheet.existingNames([SETTINGS_NAMES.table])).length > 0;
  }

  async mayCalculate(): Promise<void> {
    const manual = await this.spreadsheet.isManual?.().catch(() => false);
    if (manual) await this.watch.nextCalculation();
  }
}
