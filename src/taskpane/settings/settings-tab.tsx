import { Spinner } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { ActionButton } from "../action";
import { useHost } from "../host";
import { Columns, Hint, Message, Stack } from "../parts";
import { tableProblem } from "./checks";
import { MoreSettings } from "./more-settings";
import { withLgds } from "./recovery";
import { SCOPES } from "./scopes";
import { ChoiceField, LgdFields, SettingField } from "./setting-fields";
import { SpreadField } from "./spread-field";
import type { Settings } from "./use-settings";

const METHODS = {
  fast: "The quickest: prices to a millionth of the strike, adjustments to 0.1%. Choose it for everyday work.",
  COS: "More digits, with no sampling noise. It can be slow on fitted models with many dates.",
  FPDE: "Finite differences, with no sampling noise. Choose it as an independent check on COS.",
  "MC-COS": "The paper's COS pricer on simulated paths. Choose it to compare with a Monte Carlo system.",
  "MC-FF": "The paper's finite differences on simulated paths. Choose it to reproduce the paper.",
};

/** Once shown it keeps its room, since a first edit stores the settings and the fields must not jump under a click. */
function Proposal(props: { readonly pending: boolean; readonly store: () => Promise<undefined> }): ReactElement | null {
  const { pending, store } = props;
  const [shown, setShown] = useState(pending);
  if (pending && !shown) setShown(true);
  if (!shown) return null;
  return (
    <Stack tight>
      <Hint>{pending ? "This workbook has no settings yet." : "The settings are stored in the workbook."}</Hint>
      <ActionButton disabled={!pending} run={store}>
        Store these settings
      </ActionButton>
    </Stack>
  );
}

export function SettingsTab({ settings }: { readonly settings: Settings }): ReactElement {
  const { state, failure } = settings;
  const { workbook } = useHost();
  const store = (): Promise<undefined> => workbook.writeSettings({}).then(() => undefined);
  if (state === "loading") return <Spinner size="small" label="Reading the workbook's settings" />;
  if (state === "lost") {
    return (
      <Stack>
        <Message intent={failure ? "error" : "warning"}>
          {failure ?? "The settings sheet is gone, so formulas that rely on it show errors."}
        </Message>
        <ActionButton run={store}>Restore the settings</ActionButton>
        <Hint>
          This rebuilds a table that is missing or misshapen. One lost before the workbook was opened comes back empty.
        </Hint>
      </Stack>
    );
  }
  const rows = withLgds(settings.rows);
  const problem = tableProblem(settings.rows);
  return (
    <Stack>
      <Proposal pending={state === "proposed"} store={store} />
      {problem && <Message intent="error">{problem}</Message>}
      <SpreadField rows={rows} name="spread" label="Credit spread" />
      <SpreadField rows={rows} name="fundingSpread" label="Funding spread" />
      <LgdFields rows={rows} name="lgd" label="Loss given default" recovery="Recovery" />
      <ChoiceField rows={rows} name="method" label="Method" choices={METHODS} />
      <Columns>
        <SettingField rows={rows} name="paths" label="Paths" placeholder="10000" />
        <SettingField rows={rows} name="seed" label="Seed" placeholder="1" />
      </Columns>
      <SettingField rows={rows} name="levels" label="PFE levels" placeholder="97.5% 2.5%" />
      <MoreSettings rows={rows} />
      <Hint>{SCOPES.general}</Hint>
    </Stack>
  );
}
