import { Spinner } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { SettingRows } from "../../workbook/settings-table";
import { ActionButton } from "../action";
import { useHost } from "../host";
import { Columns, Fold, Folds, Hint, Message, Stack } from "../parts";
import { foldMark, tableProblem } from "./checks";
import { ChoiceField, SettingField } from "./setting-fields";
import { SpreadField } from "./spread-field";
import type { Settings } from "./use-settings";

const METHODS = {
  COS: "Fastest, and free of sampling noise. Choose it unless you have a reason not to.",
  FPDE: "Finite differences, free of sampling noise. Choose it as an independent check on COS.",
  "MC-COS": "The paper's COS pricer on simulated paths. Choose it to compare with a Monte Carlo system.",
  "MC-FF": "The paper's finite differences on simulated paths. Choose it to reproduce the paper.",
};
const SAMPLERS = {
  inversion: "Fast, and sound for every model.",
  "time-change": "The paper's time-changed Brownian motion.",
};
const RULES = {
  period: "Each period's own exposure.",
  end: "The exposure at each period's end, as in the paper's sums.",
};

export function SettingsTab({ settings }: { readonly settings: Settings }): ReactElement {
  const { rows, loaded, failure } = settings;
  const { workbook } = useHost();
  if (!loaded) return <Spinner size="small" label="Reading the workbook's settings" />;
  if (rows.length === 0) {
    return (
      <Stack>
        <Message intent={failure ? "error" : "warning"}>
          {failure ?? "The settings sheet is gone, so formulas that rely on it show errors."}
        </Message>
        <ActionButton run={() => workbook.writeSettings({}).then(() => undefined)}>Restore the settings</ActionButton>
        <Hint>If they were lost before the workbook was opened, they come back empty, to be entered again.</Hint>
      </Stack>
    );
  }
  const problem = tableProblem(rows);
  return (
    <Stack>
      {problem && <Message intent="error">{problem}</Message>}
      <SpreadField rows={rows} name="spread" label="Credit spread" />
      <SpreadField rows={rows} name="fundingSpread" label="Funding spread" />
      <Columns>
        <SettingField rows={rows} name="lgd" label="Loss given default" unit="%" />
        <SettingField rows={rows} name="levels" label="PFE levels" placeholder="97.5% 2.5%" />
      </Columns>
      <ChoiceField rows={rows} name="method" label="Method" choices={METHODS} />
      <Columns>
        <SettingField rows={rows} name="paths" label="Paths" placeholder="10000" />
        <SettingField rows={rows} name="seed" label="Seed" placeholder="1" />
      </Columns>
      <MoreSettings rows={rows} />
      <Hint>Settings are saved in the workbook. Every formula uses them unless it is given its own.</Hint>
    </Stack>
  );
}

function MoreSettings({ rows }: { readonly rows: SettingRows }): ReactElement {
  return (
    <Folds>
      <Fold title="Our own credit (DVA)" mark={foldMark(rows, ["ownSpread", "ownLgd"])}>
        <SpreadField rows={rows} name="ownSpread" label="Own spread" placeholder="none" />
        <SettingField rows={rows} name="ownLgd" label="Own loss given default" unit="%" placeholder="none" />
      </Fold>
      <Fold title="Collateral" mark={foldMark(rows, ["threshold", "minimumTransfer", "marginPeriod"])}>
        <SettingField
          rows={rows}
          name="threshold"
          label="Threshold"
          placeholder="no collateral"
          hint="Any amount, even 0, turns collateral on. Exposure is then simulated."
        />
        <Columns>
          <SettingField rows={rows} name="minimumTransfer" label="Minimum transfer" placeholder="0" />
          <SettingField rows={rows} name="marginPeriod" label="Margin period" placeholder="10 days" />
        </Columns>
      </Fold>
      <Fold title="Wrong-way risk" mark={foldMark(rows, ["wrongWay"])}>
        <SettingField
          rows={rows}
          name="wrongWay"
          label="Sensitivity of default to the spot"
          placeholder="0"
          hint="The hazard rate moves as the spot to this power. Below 0, default is likelier after a fall."
        />
      </Fold>
      <Fold title="Capital (KVA)" mark={foldMark(rows, ["costOfCapital", "riskWeight", "cvaRiskWeight"])}>
        <SettingField rows={rows} name="costOfCapital" label="Cost of capital" unit="%" placeholder="no KVA" />
        <Columns>
          <SettingField rows={rows} name="riskWeight" label="Risk weight" unit="%" placeholder="100" />
          <SettingField rows={rows} name="cvaRiskWeight" label="CVA risk weight" unit="%" placeholder="5" />
        </Columns>
      </Fold>
      <Fold
        title="Dates and numerics"
        mark={foldMark(rows, ["valuationDate", "tolerance", "points", "sampler", "rule"])}
      >
        <SettingField
          rows={rows}
          name="valuationDate"
          label="Valuation date"
          placeholder="none"
          hint="Such as 2027-03-15. Needed only where an expiry is a date."
        />
        <Columns>
          <SettingField rows={rows} name="tolerance" label="Tolerance" placeholder="by method" />
          <SettingField rows={rows} name="points" label="Fewest periods" placeholder="12" />
        </Columns>
        <ChoiceField rows={rows} name="sampler" label="Sampler" choices={SAMPLERS} />
        <ChoiceField rows={rows} name="rule" label="Integration rule" choices={RULES} />
      </Fold>
    </Folds>
  );
}
