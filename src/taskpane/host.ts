import { createContext, useContext } from "react";
import type { PageRuntime } from "../jobs/runtime";
import type { Workbook } from "../workbook/workbook";

export interface Host {
  readonly workbook: Workbook;
  readonly runtime: PageRuntime;
}

export const HostContext = createContext<Host | undefined>(undefined);

export function useHost(): Host {
  const host = useContext(HostContext);
  if (!host) throw new Error("The pane is drawn outside mountPane.");
  return host;
}
