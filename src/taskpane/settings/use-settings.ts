import { useEffect, useState } from "react";
import type { SettingRows } from "../../workbook/settings-table";
import { messageOf } from "../action";
import { useHost } from "../host";

export interface Settings {
  /** None until they have loaded, and while the workbook has no table. */
  readonly rows: SettingRows;
  readonly loaded: boolean;
  /** Why they could not be read or first stored. */
  readonly failure?: string;
}

/** The workbook's settings as they change. A workbook that has never had any is given the prefilled ones. */
export function useSettings(): Settings {
  const { workbook } = useHost();
  const [settings, setSettings] = useState<Settings>({ rows: [], loaded: false });

  useEffect(() => {
    const fail = (error: unknown): void => setSettings({ rows: [], loaded: true, failure: messageOf(error) });
    // Where the table was deleted, nothing is prefilled and no further report comes.
    const stopWaiting = (): void => setSettings((last) => ({ ...last, loaded: true }));
    let first = true;
    return workbook.watchSettings((report) => {
      if (report instanceof Error) fail(report);
      else if (first && report.length === 0) workbook.prefillSettings().then(stopWaiting, fail);
      else setSettings({ rows: report, loaded: true });
      first = false;
    });
  }, [workbook]);

  return settings;
}
