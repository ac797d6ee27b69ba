import { dequal } from "dequal/lite";
import { RestlessSettings } from "../jobs/restless";
import { FeedbackGuard, restlessSetting } from "./settings-feedback";
import { checkVersion, SETTINGS_NAMES, type SettingRows } from "./settings-table";
import type { Change, NamedCells, Spreadsheet } from "./spreadsheet";

export type Report = SettingRows | Error;

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 30_000;

const VOLATILE = /\b(NOW|RAND|RANDBETWEEN|RANDARRAY)\(/i;
/** What a cell shows while a function that feeds it has yet to answer. */
const BUSY = /^#(BUSY!|GETTING_DATA)$/;

function checkTable(table: NamedCells): void {
  checkVersion(table.values);
  if (table.columns !== 2) {
    throw new Error(`The table on "${table.sheet}" must have two columns. Undo the edit, or set a value in the pane.`);
  }
  const volatile = table.formulas.findIndex(([, formula]) => VOLATILE.test(formula));
  if (volatile >= 0) throw restlessSetting(String(table.values[volatile][0]));
}

function unreadable(error: unknown, sequel = ""): Error {
  return new Error(`The workbook's XVA settings cannot be read. ${(error as Error).message}${sequel}`);
}

export function fingerprint(report: Report | undefined): string {
  return report instanceof Error ? report.message : JSON.stringify(report ?? null);
}

/** Reads the settings table whenever it may have changed, and tells listeners what it holds. */
export class SettingsWatch {
  latest?: Report;
  /** What a lost table is rebuilt from. */
  lastSeen?: SettingRows;
  /** Where the table was at the last read. */
  table?: Pick<NamedCells, "sheet" | "sheetId">;
  /** Whether `latest` came of loading or of an edit made here, and not of a co-author's or a live feed. */
  isEditedHere = true;
  readonly feedback = new FeedbackGuard();
  private readonly listeners = new Set<(report: Report) => void>();
  private awaitingCalculation: (() => void)[] = [];
  /** The edits made here, loading included, and how many of them the settings have since changed for. */
  private edits = 1;
  private editsTaken = 0;
  private subscribed = false;
  private turns: Promise<unknown> = Promise.resolve();
  private queuedRead?: Promise<void>;
  private retry?: ReturnType<typeof setTimeout>;
  private retryAfter = FIRST_RETRY_MS;

  constructor(private readonly spreadsheet: Spreadsheet) {}

  watch(listener: (report: Report) => void): () => void {
    this.listeners.add(listener);
    if (this.latest) listener(this.latest);
    void this.refresh();
    return () => this.listeners.delete(listener);
  }

  editedHere(): void {
    this.edits++;
  }

  nextCalculation(): Promise<void> {
    return new Promise((resolve) => this.awaitingCalculation.push(resolve));
  }

  /** Runs the work between two reads, which would otherwise see it half done. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turns.then(work);
    this.turns = result.catch(() => undefined);
    return result;
  }

  /** Reads run one at a time, so that an older one never overtakes a newer, and a burst of changes shares one. */
  refresh(): Promise<void> {
    return (this.queuedRead ??= this.inTurn(async () => {
      this.queuedRead = undefined;
      const { edits } = this;
      const report = await this.read();
      if (fingerprint(report) === fingerprint(this.latest)) return;
      this.latest = report;
      this.isEditedHere = edits > this.editsTaken;
      if (!(report instanceof Error)) this.editsTaken = Math.max(edits, this.editsTaken);
      // Each on its own, so that a listener that throws stops neither the others nor later reads.
      for (const listener of this.listeners) queueMicrotask(() => listener(report));
    }));
  }

  private hear({ kind, sheetId, isRemote }: Change = { kind: "edit" }): void {
    const [isEdit, wasRefused] = [kind === "edit", this.feedback.refusal !== undefined];
    if (isRemote) this.editsTaken = this.edits;
    else if (isEdit) this.editedHere();
    if (isEdit) this.feedback.edited();
    else for (const resume of this.awaitingCalculation.splice(0)) resume();
    if (this.listeners.size === 0 || this.feedback.refusal) return;
    const home = this.table?.sheetId;
    const mayTouchTable = this.table ? !sheetId || !home || sheetId === home : isEdit;
    if (mayTouchTable || wasRefused) void this.refresh();
  }

  private async subscribe(): Promise<void> {
    if (!this.subscribed) await this.spreadsheet.onChange((change) => this.hear(change));
    this.subscribed = true;
  }

  private async read(): Promise<Report> {
    let table: NamedCells | undefined;
    clearTimeout(this.retry);
    try {
      [, table] = await Promise.all([this.subscribe(), this.spreadsheet.readName(SETTINGS_NAMES.table)]);
    } catch (error) {
      this.retry = setTimeout(() => void (this.listeners.size > 0 && this.refresh()), this.retryAfter);
      this.retryAfter = Math.min(2 * this.retryAfter, LONGEST_RETRY_MS);
      return unreadable(error, " The add-in keeps trying.");
    }
    this.retryAfter = FIRST_RETRY_MS;
    this.table = table && { sheet: table.sheet, sheetId: table.sheetId };
    try {
      return table ? this.rowsOf(table) : [];
    } catch (error) {
      return error instanceof RestlessSettings ? error : unreadable(error);
    }
  }

  /** A busy value keeps the one that it had, since our own recalculation makes it busy. */
  private rowsOf(table: NamedCells): SettingRows {
    checkTable(table);
    const before = this.lastSeen ?? [];
    const isBusy = table.values.map(([, value]) => BUSY.test(String(value)));
    const rows = table.values.map((row, index) => (isBusy[index] && before.find(([key]) => key === row[0])) || row);
    const changed = rows.find((row, index) => !dequal(row, before[index]));
    this.lastSeen = rows;
    this.feedback.read(changed && String(changed[0]), isBusy.includes(true));
    if (this.feedback.refusal) throw this.feedback.refusal;
    return rows;
  }
}
