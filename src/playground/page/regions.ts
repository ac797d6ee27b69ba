import { byId } from "./dom";

/** The grid keeps Tab for its cells, so F6 and Shift+F6 move between the parts of the page, as they do in Excel. */
export function enableRegionKeys(focusGrid: () => void): void {
  const first = (selector: string) => () => document.querySelector<HTMLElement>(selector)?.focus();
  const regions = [
    { element: byId("sheet"), focus: focusGrid },
    { element: byId("chart-column"), focus: first("#fold") },
    { element: byId("pane"), focus: first("#pane [role=tab][aria-selected=true]") },
    { element: byId("top"), focus: first("#download") },
  ];
  function onKey(event: KeyboardEvent): void {
    if (event.key !== "F6") return;
    event.preventDefault();
    event.stopPropagation();
    const shown = regions.filter(({ element }) => element.checkVisibility());
    // The grid's editor, which has the focus while a cell is selected, stands outside the grid.
    const from = Math.max(
      0,
      shown.findIndex(({ element }) => element.contains(document.activeElement)),
    );
    shown[(from + (event.shiftKey ? shown.length - 1 : 1)) % shown.length].focus();
  }
  addEventListener("keydown", onKey, { capture: true });
}
