import { createRoot } from "react-dom/client";
import type { Runtime } from "../jobs/runtime";
import type { Workbook } from "../workbook/workbook";

export interface Host {
  readonly workbook: Workbook;
  readonly runtime: Runtime;
}

/** Draws the pane in `element`, and gives the function that removes it. */
export function mountPane(element: HTMLElement, _host: Host): () => void {
  const root = createRoot(element);
  root.render(<h1>CGMY XVA</h1>);
  return () => root.unmount();
}
