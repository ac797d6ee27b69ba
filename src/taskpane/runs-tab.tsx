import {
  Body1Strong,
  Button,
  Caption1,
  CounterBadge,
  Divider,
  makeStyles,
  ProgressBar,
  tokens,
} from "@fluentui/react-components";
import { useState, useSyncExternalStore, type ReactElement } from "react";
import type { RunInfo } from "../jobs/runtime";
import { ActionButton } from "./action";
import { timeLeft } from "./figures";
import { useHost } from "./host";
import { Columns, Heading, Hint, Message, Stack } from "./parts";
import { webLimitWarning } from "./web-limit";

/** A sheet can hold thousands of formulas, and drawing them all would block the page that computes them. */
const PAGE = 20;

const STATES: readonly RunInfo["state"][] = ["running", "cancelled", "failed", "done"];

const useStyles = makeStyles({
  badge: { marginLeft: tokens.spacingHorizontalXS },
  list: { listStyleType: "none", margin: 0, padding: 0 },
  run: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) auto",
    gap: `${tokens.spacingVerticalXXS} ${tokens.spacingHorizontalS}`,
    alignItems: "center",
    padding: `${tokens.spacingVerticalS} 0`,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  name: { overflowWrap: "anywhere", fontSize: tokens.fontSizeBase200 },
  line: { gridColumn: "1 / -1" },
  failure: { gridColumn: "1 / -1", color: tokens.colorStatusDangerForeground1, overflowWrap: "anywhere" },
});

function useRuns(): readonly RunInfo[] {
  const { runtime } = useHost();
  return useSyncExternalStore(runtime.subscribe, runtime.runs);
}

/** A badge for the tab's title, which shows only while something is computing. */
export function RunningCount(): ReactElement {
  const count = useRuns().filter(({ state }) => state === "running").length;
  return <CounterBadge className={useStyles().badge} size="small" count={count} />;
}

/** Shown over every tab, since a table may be about to outgrow Excel on the web. */
export function WebLimit(): ReactElement | undefined {
  const warning = webLimitWarning(useRuns());
  return warning ? <Message intent="warning">{warning}</Message> : undefined;
}

export function RunsTab(): ReactElement {
  const runs = useRuns();
  const styles = useStyles();
  const { workbook, runtime } = useHost();
  const [shown, setShown] = useState(PAGE);
  const groups = STATES.map((state) => runs.filter((run) => run.state === state));
  const [running] = groups;
  const counts = groups.flatMap((group, index) => (group.length > 0 ? `${group.length} ${STATES[index]}` : []));

  async function repair(): Promise<string> {
    const count = await workbook.repair();
    return count === 0
      ? "None of our formulas shows #NAME?."
      : `Entered ${count} formula${count > 1 ? "s" : ""} again.`;
  }

  async function rerunAll(): Promise<undefined> {
    for (const { id, state } of runs) if (state === "cancelled" || state === "failed") runtime.rerun(id);
    // A formula that does not stream has left the list, and only the workbook can call it again.
    await workbook.recalculate();
  }

  return (
    <Stack>
      <Stack tight>
        <Hint>If our formulas show #NAME?, as they can when a file opens before the add-in, enter them again.</Hint>
        <ActionButton run={repair}>Repair</ActionButton>
      </Stack>
      <Divider />
      <Stack tight>
        <Heading>Formulas</Heading>
        <Hint>{counts.join(", ") || "Nothing is computing. Formulas that take time show here."}</Hint>
        <Columns>
          <Button
            disabledFocusable={running.length === 0}
            onClick={() => running.forEach(({ id }) => runtime.cancel(id))}
          >
            Stop all
          </Button>
          <ActionButton run={rerunAll}>Rerun all</ActionButton>
        </Columns>
        <ul className={styles.list}>
          {groups
            .flat()
            .slice(0, shown)
            .map((run) => (
              <Run key={run.id} run={run} />
            ))}
        </ul>
        {runs.length > shown && <Button onClick={() => setShown(shown + PAGE)}>Show more</Button>}
      </Stack>
    </Stack>
  );
}

function statusOf({ state, fraction, secondsLeft }: RunInfo): string {
  const percent = `${Math.min(99, Math.floor(100 * fraction))}%`;
  if (state === "cancelled") return `cancelled at ${percent}`;
  if (state !== "running") return state;
  return secondsLeft === undefined ? percent : `${percent}, ${timeLeft(secondsLeft)}`;
}

function Run({ run }: { readonly run: RunInfo }): ReactElement {
  const styles = useStyles();
  const { runtime } = useHost();
  const running = run.state === "running";
  const action = running ? "Cancel" : "Rerun";
  return (
    <li className={styles.run}>
      <Body1Strong className={styles.name}>
        {run.cell && <div>{run.cell}</div>}
        {run.name}
      </Body1Strong>
      <Button
        size="small"
        aria-label={`${action} ${run.name}${run.cell ? ` in ${run.cell}` : ""}`}
        onClick={() => (running ? runtime.cancel(run.id) : runtime.rerun(run.id))}
      >
        {action}
      </Button>
      <div className={styles.line}>
        <Hint>
          {statusOf(run)} · {run.summary}
        </Hint>
      </div>
      {running && <ProgressBar className={styles.line} thickness="large" value={run.fraction} aria-label={run.name} />}
      {run.state === "failed" && <Caption1 className={styles.failure}>{run.message}</Caption1>}
    </li>
  );
}
