import type { ReactElement } from "react";
import type { SettingRows } from "../../workbook/settings-table";
import { Columns, Fold, Folds, Hint, Message } from "../parts";
import { foldMark, lacksOwnLgd } from "./checks";
import { SCOPES } from "./scopes";
import { ChoiceField, DateField, LgdFields, SettingField } from "./setting-fields";
import { SpreadField } from "./spread-field";

const SAMPLERS = {
  inversion: "Fast, and sound for every model.",
  "time-change": "The paper's time-changed Brownian motion.",
};
const RULES = {
  period: "Each period's own exposure.",
  end: "The exposure at each period's end, as in the paper's sums.",
};
const FIRST_TO_DEFAULT = {
  no: "Each side's default is priced as if the other could not default.",
  yes: "CVA counts only while we survive, DVA while they do, and FVA and KVA while both do.",
};
const MARGIN_FLOWS = {
  settled: "Payments in the margin period are settled with the collateral.",
  paid: "Payments go on through the margin period, while collateral stays as it was.",
};

interface Props {
  readonly rows: SettingRows;
}

function Collateral({ rows }: Props): ReactElement {
  const switches = ["threshold", "postThreshold", "independentAmount"] as const;
  return (
    <Fold title="Collateral" mark={foldMark(rows, switches, ["minimumTransfer", "marginPeriod", "marginFlows"])}>
      <Hint>{SCOPES.collateral}</Hint>
      <SettingField
        rows={rows}
        name="threshold"
        label="Threshold"
        placeholder="no collateral"
        hint="They post above this. Any amount, even 0, turns collateral on, and exposure is then simulated."
      />
      <SettingField
        rows={rows}
        name="postThreshold"
        label="Our threshold"
        placeholder="the same"
        hint='We post above this. For a one-way agreement, type "never" for the side that does not post.'
      />
      <Columns>
        <SettingField rows={rows} name="minimumTransfer" label="Minimum transfer" placeholder="0" />
        <SettingField rows={rows} name="independentAmount" label="Independent amount" placeholder="0" />
      </Columns>
      <SettingField rows={rows} name="marginPeriod" label="Margin period" placeholder="10 calendar days" />
      <ChoiceField rows={rows} name="marginFlows" label="Payments in that period" choices={MARGIN_FLOWS} />
    </Fold>
  );
}

/** The settings that most workbooks leave unset. */
export function MoreSettings({ rows }: Props): ReactElement {
  const ownMark = lacksOwnLgd(rows) ? "needs an LGD" : foldMark(rows, ["ownSpread", "ownLgd", "firstToDefault"]);
  return (
    <Folds>
      <Fold title="Our own credit (DVA)" mark={ownMark}>
        <SpreadField rows={rows} name="ownSpread" label="Own spread" placeholder="none" />
        <LgdFields
          rows={rows}
          name="ownLgd"
          label="Own loss given default"
          recovery="Own recovery"
          placeholder="none"
        />
        {lacksOwnLgd(rows) && (
          <Message intent="warning">
            Our own spread needs our own loss given default. Until it has one, XVA that takes in DVA shows an error.
          </Message>
        )}
        <ChoiceField rows={rows} name="firstToDefault" label="First to default" choices={FIRST_TO_DEFAULT} />
      </Fold>
      <Collateral rows={rows} />
      <Fold title="Wrong-way risk" mark={foldMark(rows, ["wrongWay"])}>
        <Hint>{SCOPES.wrongWay}</Hint>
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
        <DateField rows={rows} name="valuationDate" label="Valuation date" placeholder="none" />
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
