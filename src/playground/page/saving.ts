import type { IWorkbookData } from "@univerjs/presets";
import { deserialise, SavedWork, serialise } from "../saved-work";
import { onEdit, snapshotOf, type Grid } from "../univer/grid";
import { batched, byId, notice, element } from "./dom";

const SAVE_MILLISECONDS = 400;

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  element("a", { href, download: `${name.replaceAll(":", "-")}.json` }).click();
  URL.revokeObjectURL(href);
}

/** Keeps the workbook in the browser, and runs the header's buttons. */
export class Saving {
  /** Missing where the browser refuses its storage. */
  private readonly work?: SavedWork;
  private readonly offered = new Set<string>();
  private unsaved = false;

  constructor() {
    try {
      this.work = new SavedWork(localStorage);
    } catch {
      notice("This browser gives the page no storage, so nothing is kept over a reload. Use Download.");
    }
  }

  /** Opens the saved workbook with `open`. One that cannot be opened is set aside, and undefined is given. */
  restore(open: (snapshot: IWorkbookData) => Grid): Grid | undefined {
    try {
      return this.work?.text == null ? undefined : open(deserialise(this.work.text));
    } catch (error) {
      notice(`The saved workbook could not be opened. ${(error as Error).message}`);
      this.work?.setAside();
      return undefined;
    } finally {
      this.offerKeptCopies();
    }
  }

  follow(grid: Grid): void {
    const text = (): string => serialise(snapshotOf(grid));
    const save = (): void => void (this.unsaved && this.save(text()));
    const saveSoon = batched(SAVE_MILLISECONDS, save);
    const changed = (): void => {
      this.unsaved = true;
      byId("saved").textContent = "Saving…";
      saveSoon();
    };
    onEdit(grid, changed);
    grid.api.addEvent(grid.api.Event.ActiveSheetChanged, changed);
    addEventListener("blur", save);
    addEventListener("pagehide", save);
    addEventListener("beforeunload", (event) => {
      save();
      if (this.unsaved) event.preventDefault();
    });
    // Another tab has saved, and this one would otherwise carry on from an older workbook.
    addEventListener("focus", () => void (this.work?.isStale && !this.unsaved && location.reload()));

    const file = byId<HTMLInputElement>("file");
    byId("download").onclick = () => download("cgmy-xva-playground", text());
    byId("open").onclick = () => file.click();
    byId("afresh").onclick = () => this.replace(save);
    file.onchange = async () => {
      const [chosen] = file.files!;
      const opened = await chosen.text();
      file.value = "";
      this.replace(save, opened);
    };
  }

  private save(text: string): void {
    try {
      this.work?.save(text);
      this.unsaved = !this.work;
    } catch {
      if (!document.getElementById("full")) {
        notice("The browser's storage is full, so the latest changes are not saved. Use Download.").id = "full";
      }
    }
    byId("saved").textContent = this.unsaved ? "Not saved" : "Saved in this browser";
    this.offerKeptCopies();
  }

  /** Reloads on another workbook, or on none. The present one is set aside. */
  private replace(savePresent: () => void, text?: string): void {
    try {
      if (text !== undefined) deserialise(text);
      savePresent();
      if (!this.work || this.unsaved) throw new Error("The present workbook is not saved, and would be lost.");
      this.work.replace(text);
      location.reload();
    } catch (error) {
      notice(`${text === undefined ? "Nothing was changed." : "The file was not opened."} ${(error as Error).message}`);
    }
  }

  private offerKeptCopies(): void {
    for (const { name, text } of this.work?.kept() ?? []) {
      if (this.offered.has(name)) continue;
      this.offered.add(name);
      const line = notice(
        `An earlier workbook was set aside on ${new Date(name.replace(/\+*$/, "")).toLocaleString()}.`,
        {
          "Download it": () => download(`cgmy-xva-playground ${name}`, text),
          "Delete it": () => {
            this.work?.discard(name);
            line.remove();
          },
        },
      );
    }
  }
}
