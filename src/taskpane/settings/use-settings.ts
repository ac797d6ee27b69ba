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

/** The workbook's settings as they change. A workbook that opens without any is given the prefilled ones. */
export function useSettings(): Settings {
  const { workbook } = useHost();
  const [settings, setSettings] = useState<Settings>({ rows: [], loaded: false });

  useEffect(() => {
    const fail = (error: unknown): void => setSettings({ rows: [], loaded: true, failure: messageOf(error) });
    let first = true;
    return workbook.watchSettings((report) => {
      if (report instanceof Error) fail(report);
      else if (first && report.length === 0) workbook.writeSettings({}).catch(fail);
      else setSettings({ rows: report, loaded: true });
      first = false;
    });
  }, [workbook]);

  return settings;
}
