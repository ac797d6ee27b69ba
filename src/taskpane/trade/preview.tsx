import { makeStyles, ProgressBar, Spinner, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Table } from "../../formulas/formula";
import { insertTrade } from "../../workbook/templates";
import { CONTRACT_KEYS, type TradeInputs } from "../../workbook/templates/trade-parts";
import { ActionButton } from "../action";
import { useHost } from "../host";
import { Message, Stack } from "../parts";
import { useConfirmation } from "./confirmation";
import { modelRows } from "./form";
import { CHART_HEIGHT, ProfileChart } from "./profile-chart";
import { useFormula } from "./use-formula";

const FIGURES = ["Value", "CVA", "DVA", "FVA", "KVA", "XVA", "Adjusted value", "Std. error"];
/** Left out while they are zero, as they are until their inputs are given. */
const OCCASIONAL = ["DVA", "KVA", "Std. error"];
const MONEY = new Intl.NumberFormat("en-US", {
  minimumFractionDigits: 4,
  maximumFractionDigits: 4,
});

const useStyles = makeStyles({
  waiting: { height: `${CHART_HEIGHT}px` },
  progress: { height: "2px" },
  figures: {
    display: "grid",
    gridTemplateColumns: "repeat(auto-fill, minmax(86px, 1fr))",
    gap: tokens.spacingHorizontalXS,
    margin: 0,
    "& dt": { color: tokens.colorNeutralForeground3, fontSize: tokens.fontSizeBase200 },
    "& dd": { margin: 0, fontWeight: tokens.fontWeightSemibold, overflowWrap: "anywhere" },
  },
});

/** The trade's exposure and XVA by the very formulas that the button inserts, on the workbook's settings. */
export function Preview({ inputs }: { readonly inputs: TradeInputs<string | number> }): ReactElement {
  const styles = useStyles();
  const { workbook } = useHost();
  const { confirm, dialog } = useConfirmation();
  const args = [...CONTRACT_KEYS.map((key) => inputs[key]), modelRows(inputs)];
  const profile = useFormula("CGMY.BERMUDAN.EXPOSURE", args);
  const summary = useFormula("CGMY.BERMUDAN.XVA", args);
  const failure = profile.failure ?? summary.failure;
  const settled = failure !== undefined || (profile.state === "final" && summary.state === "final");

  async function insert(): Promise<string | undefined> {
    const inserted = await insertTrade(workbook, inputs, (profile.table?.length ?? 1) - 1, confirm);
    return inserted ? "Inserted the trade and its formulas." : undefined;
  }

  return (
    <Stack tight>
      <section aria-label="Preview" aria-busy={!settled} style={{ opacity: settled ? 1 : 0.5 }}>
        <Stack tight>
          {profile.table && <ProfileChart table={profile.table} />}
          {!profile.table && !failure && <Spinner size="small" className={styles.waiting} />}
          {summary.table && <Figures table={summary.table} />}
          {failure && <Message intent="error">{failure}</Message>}
        </Stack>
      </section>
      <div className={styles.progress}>{!settled && <ProgressBar aria-label="Computing the preview" />}</div>
      <ActionButton primary disabled={!profile.table || profile.state === "stale"} run={insert}>
        Insert at the selection
      </ActionButton>
      {dialog}
    </Stack>
  );
}

function Figures({ table }: { readonly table: Table }): ReactElement {
  return (
    <dl className={useStyles().figures}>
      {FIGURES.map((label, row) => ({ label, value: Number(table[row][1]) }))
        .filter(({ label, value }) => value !== 0 || !OCCASIONAL.includes(label))
        .map(({ label, value }) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{MONEY.format(value)}</dd>
          </div>
        ))}
    </dl>
  );
}
