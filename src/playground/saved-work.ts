import type { IWorkbookData } from "@univerjs/presets";

const FORMAT = "cgmy-xva-playground";
/** Version 1 holds a Univer 1.x snapshot, with each sheet's charts in its `custom.charts`. */
const VERSION = 1;

const KEY = "cgmy-xva.workbook";
const KEPT_PREFIX = "cgmy-xva.kept.";

export function serialise(workbook: IWorkbookData): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, workbook });
}

/** Throws with the reason why the text cannot be opened. */
export function deserialise(text: string): IWorkbookData {
  let saved: { format?: unknown; version?: unknown; workbook?: Partial<IWorkbookData> } | null;
  try {
    saved = JSON.parse(text);
  } catch {
    throw new Error("It is damaged, or is not a playground workbook.");
  }
  if (saved?.format !== FORMAT) throw new Error("It is not a playground workbook.");
  if (saved.version !== VERSION) {
    throw new Error(`It has version ${String(saved.version)}, and this playground reads version ${VERSION}.`);
  }
  const { sheets, sheetOrder } = saved.workbook ?? {};
  const whole = Array.isArray(sheetOrder) && sheetOrder.length > 0 && sheetOrder.every((id) => sheets?.[id]?.name);
  if (!whole) throw new Error("Its sheets are missing.");
  return saved.workbook as IWorkbookData;
}

/** The workbook in the browser's storage. Nothing that this page has not itself loaded or saved is ever overwritten. */
export class SavedWork {
  private known: string | null;

  constructor(private readonly storage: Storage) {
    this.known = storage.getItem(KEY);
  }

  /** The text as this page last saw it, or null on a first visit. */
  get text(): string | null {
    return this.known;
  }

  /** Whether another tab has saved since. */
  get isStale(): boolean {
    return this.storage.getItem(KEY) !== this.known;
  }

  /** Throws if the storage is full, which leaves the last save as it was. */
  save(text: string): void {
    if (this.isStale) this.setAside();
    this.storage.setItem(KEY, text);
    this.known = text;
  }

  /** Stores another workbook, or none, and sets the present one aside. Throws, having changed nothing, if it cannot. */
  replace(text?: string): void {
    const [known, present] = [this.known, this.storage.getItem(KEY)];
    let key: string | undefined;
    try {
      key = this.setAside();
      if (text !== undefined) this.save(text);
    } catch {
      if (key) this.storage.removeItem(key);
      if (key) this.storage.setItem(KEY, present!);
      this.known = known;
      throw new Error(
        "The browser's storage has no room for it beside the present workbook. Delete the workbooks that were set aside, or this one's largest sheets, after downloading what you need.",
      );
    }
  }

  /** Moves the stored workbook among the kept copies, and gives its key there. */
  setAside(): string | undefined {
    const text = this.storage.getItem(KEY);
    this.known = null;
    if (text === null) return undefined;
    let key = KEPT_PREFIX + new Date().toISOString();
    while (this.storage.getItem(key) !== null) key += "+";
    // There may be no room for both at once.
    this.storage.removeItem(KEY);
    try {
      this.storage.setItem(key, text);
    } catch (error) {
      this.storage.setItem(KEY, text);
      throw error;
    }
    return key;
  }

  /** The kept copies, oldest first, each named by when it was set aside. */
  kept(): { name: string; text: string }[] {
    return Array.from({ length: this.storage.length }, (_, index) => this.storage.key(index)!)
      .filter((key) => key.startsWith(KEPT_PREFIX))
      .sort()
      .map((key) => ({ name: key.slice(KEPT_PREFIX.length), text: this.storage.getItem(key)! }));
  }

  discard(name: string): void {
    this.storage.removeItem(KEPT_PREFIX + name);
  }
}
