import {
  FluentProvider,
  makeStyles,
  Tab,
  TabList,
  tokens,
  webDarkTheme,
  webLightTheme,
} from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { buildWhatIf } from "../workbook/templates";
import { ActionButton } from "./action";
import { useHost } from "./host";
import { Stack } from "./parts";
import { RunningCount, RunsTab, WebLimit } from "./runs-tab";
import { SettingsTab } from "./settings/settings-tab";
import { useSettings } from "./settings/use-settings";
import { built, SheetsTab } from "./sheets-tab";
import { TestTab, useSelfTest } from "./self-test/test-tab";
import { useDarkTheme } from "./theme";
import { checkTrade, STARTING_FORM } from "./trade/form";
import { TradeTab } from "./trade/trade-tab";

const TABS = ["Settings", "Trade", "Sheets", "Runs", "Test"] as const;
type TabName = (typeof TABS)[number];

const useStyles = makeStyles({
  pane: { display: "flex", flexDirection: "column", height: "100%" },
  tabs: {
    flexShrink: 0,
    padding: `${tokens.spacingVerticalXS} ${tokens.spacingHorizontalXS} 0`,
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  panel: { flexGrow: 1, minHeight: 0, overflowY: "auto", padding: tokens.spacingHorizontalM },
});

export function Pane(): ReactElement {
  const styles = useStyles();
  const { workbook } = useHost();
  const dark = useDarkTheme();
  const settings = useSettings();
  const [tab, setTab] = useState<TabName>("Settings");
  const [form, setForm] = useState(STARTING_FORM);
  const selfTest = useSelfTest();
  const checked = checkTrade(form, settings.rows);

  return (
    <FluentProvider theme={dark ? webDarkTheme : webLightTheme} style={{ height: "100%" }}>
      <div className={styles.pane} style={{ colorScheme: dark ? "dark" : "light" }}>
        <TabList
          className={styles.tabs}
          selectedValue={tab}
          onTabSelect={(_, { value }) => setTab(value as TabName)}
          size="small"
          selectTabOnFocus
        >
          {TABS.map((name) => (
            <Tab key={name} value={name} aria-label={name}>
              {name}
              {name === "Runs" && <RunningCount />}
            </Tab>
          ))}
        </TabList>
        <WebLimit />
        <div key={tab} role="tabpanel" aria-label={tab} className={styles.panel}>
          {tab === "Settings" && (
            <Stack>
              <ActionButton primary run={() => built(buildWhatIf(workbook, checked.inputs))}>
                New what-if sheet
              </ActionButton>
              <SettingsTab settings={settings} />
            </Stack>
          )}
          {tab === "Trade" && <TradeTab form={form} checked={checked} settings={settings} onChange={setForm} />}
          {tab === "Sheets" && <SheetsTab trade={checked.inputs} />}
          {tab === "Runs" && <RunsTab />}
          {tab === "Test" && <TestTab test={selfTest} />}
        </div>
      </div>
    </FluentProvider>
  );
}
