import { useEffect, useState } from "react";
import { PREFILLED_SETTINGS, type SettingRows } from "../../workbook/settings-table";
import { messageOf } from "../action";
import { useHost } from "../host";

export interface Settings {
  /** None until they have loaded, and while the workbook's table is lost. */
  readonly rows: SettingRows;
  /** Proposed rows are those that a workbook that has never had any will get at the user's first action. */
  readonly state: "loading" | "proposed" | "stored" | "lost";
  /** Why they could not be read. */
  readonly failure?: string;
}

/** The workbook's settings as they change. It writes nothing: a pane can load unseen in any workbook. */
export function useSettings(): Settings {
  const { workbook } = useHost();
  const [settings, setSettings] = useState<Settings>({ rows: [], state: "loading" });

  useEffect(() => {
    const lost = (error?: unknown): Settings => ({
      rows: [],
      state: "lost",
      failure: error ? messageOf(error) : undefined,
    });
    async function describe(report: SettingRows | Error): Promise<Settings> {
      if (report instanceof Error) return lost(report);
      if (report.length > 0) return { rows: report, state: "stored" };
      return (await workbook.isNew()) ? { rows: PREFILLED_SETTINGS, state: "proposed" } : lost();
    }
    let latest: SettingRows | Error | undefined;
    return workbook.watchSettings((report) => {
      latest = report;
      void describe(report)
        .catch(lost)
        .then((described) => report === latest && setSettings(described));
    });
  }, [workbook]);

  return settings;
}
