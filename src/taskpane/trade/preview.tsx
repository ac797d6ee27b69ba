import { makeStyles, ProgressBar, Spinner, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Table } from "../../formulas/formula";
import { insertTrade } from "../../workbook/templates";
import { ActionButton } from "../action";
import { moneyFormat } from "../figures";
import { useHost } from "../host";
import { Message, Stack } from "../parts";
import type { Settings } from "../settings/use-settings";
import { useConfirmation } from "./confirmation";
import { tradeArguments, type TradeCells } from "./form";
import { CHART_HEIGHT, ProfileChart } from "./profile-chart";
import { useFormula } from "./use-formula";

const FIGURES = ["Value", "CVA", "DVA", "FVA", "KVA", "XVA", "Adjusted value", "Std. error"];
/** Left out while they are zero, as they are until their inputs are given. */
const OCCASIONAL = ["DVA", "KVA", "Std. error"];

const useStyles = makeStyles({
  waiting: { height: `${CHART_HEIGHT}px` },
  progress: { height: "2px" },
  figures: {
    display: "grid",
    gap: tokens.spacingHorizontalXS,
    margin: 0,
    "& dt": { color: tokens.colorNeutralForeground3, fontSize: tokens.fontSizeBase200 },
    "& dd": { margin: 0, fontWeight: tokens.fontWeightSemibold, overflowWrap: "anywhere" },
  },
});

/** The trade's exposure and XVA by the very formulas that the button inserts, on the workbook's settings. */
export function Preview({
  inputs,
  settings,
}: {
  readonly inputs: TradeCells;
  readonly settings: Settings;
}): ReactElement {
  const styles = useStyles();
  const { workbook } = useHost();
  const { confirm, dialog } = useConfirmation();
  const trade = tradeArguments(inputs);
  // Proposed settings are not yet the workbook's, but will be once the trade is inserted.
  const options = [...(settings.state === "proposed" ? settings.rows : []), ["quantity", inputs.quantity ?? ""]];
  const profile = useFormula("CGMY.BERMUDAN.EXPOSURE", [...trade, [...options, ["detail", "full"]]]);
  const summary = useFormula("CGMY.BERMUDAN.XVA", [...trade, null, null, null, options]);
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
          {summary.table && <Figures table={summary.table} />}
          {profile.table && <ProfileChart table={profile.table} />}
          {!profile.table && !failure && <Spinner size="small" className={styles.waiting} />}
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
  const figures = FIGURES.map((label, row) => ({ label, value: table[row][1] })).filter(
    ({ label, value }) => value || !OCCASIONAL.includes(label),
  );
  const money = moneyFormat(Math.max(...figures.map(({ value }) => Math.abs(Number(value)))));
  // A figure that a running formula lacks so far is empty text.
  const texts = figures.map(({ value }) => (typeof value === "number" ? money.format(value) : "…"));
  const width = `max(86px, ${Math.max(...texts.map(({ length }) => length))}ch)`;
  return (
    <dl className={useStyles().figures} style={{ gridTemplateColumns: `repeat(auto-fill, minmax(${width}, 1fr))` }}>
      {figures.map(({ label }, index) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{texts[index]}</dd>
        </div>
      ))}
    </dl>
  );
}
