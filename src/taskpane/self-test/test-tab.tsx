import { Button, Caption1, makeStyles, ProgressBar, Textarea, tokens } from "@fluentui/react-components";
import { useRef, useState, type ReactElement } from "react";
import { OUTCOME_COUNT, runSelfTest } from "./run";
import type { Outcome } from "./check";
import { reportOf, verdictOf } from "./report";
import { ActionButton, messageOf } from "../action";
import { useHost } from "../host";
import { Heading, Hint, Message, Stack } from "../parts";

const useStyles = makeStyles({
  list: { listStyleType: "none", margin: 0, padding: 0 },
  outcome: { display: "grid", gridTemplateColumns: "20px minmax(0, 1fr)", overflowWrap: "anywhere" },
  passed: { color: tokens.colorStatusSuccessForeground1 },
  failed: { color: tokens.colorStatusDangerForeground1 },
  report: { fontFamily: tokens.fontFamilyMonospace, fontSize: tokens.fontSizeBase200 },
});

export interface SelfTest {
  readonly running: boolean;
  readonly outcomes: readonly Outcome[];
  /** Why it could not begin. */
  readonly refusal?: string;
  readonly start: () => void;
}

/** The pane holds this, so that a test goes on, and its report stays, while another tab is showing. */
export function useSelfTest(): SelfTest {
  const host = useHost();
  const [state, setState] = useState<Omit<SelfTest, "start">>({ running: false, outcomes: [] });
  function start(): void {
    setState({ running: true, outcomes: [] });
    runSelfTest(host, (outcome) => setState((last) => ({ ...last, outcomes: [...last.outcomes, outcome] }))).then(
      () => setState((last) => ({ ...last, running: false })),
      (error) => setState({ running: false, outcomes: [], refusal: messageOf(error) }),
    );
  }
  return { ...state, start };
}

export function TestTab({ test: { running, outcomes, refusal, start } }: { readonly test: SelfTest }): ReactElement {
  const styles = useStyles();
  const ended = !running && outcomes.length > 0;
  return (
    <Stack>
      <Stack tight>
        <Heading>Self-test</Heading>
        <Hint>
          Tries the add-in here, on a scratch sheet that it then removes. It takes about a minute, and clears Excel's
          undo history, so a new workbook is the best place.
        </Hint>
        <Button appearance="primary" disabledFocusable={running} onClick={start}>
          Run the self-test
        </Button>
        {running && <ProgressBar aria-label="Self-test" thickness="large" value={outcomes.length / OUTCOME_COUNT} />}
        {refusal && <Message intent="error">{refusal}</Message>}
        {ended && (
          <Message intent={outcomes.every(({ passed }) => passed) ? "success" : "error"}>{verdictOf(outcomes)}</Message>
        )}
      </Stack>
      <ul className={styles.list}>
        {outcomes.map(({ title, passed, detail }) => (
          <li key={title} className={styles.outcome}>
            <span
              className={passed ? styles.passed : styles.failed}
              role="img"
              aria-label={passed ? "passed" : "failed"}
            >
              {passed ? "✓" : "✗"}
            </span>
            <div>
              {title}
              {detail &&
                (passed ? (
                  <Hint>{detail}</Hint>
                ) : (
                  <Caption1 block className={styles.failed}>
                    {detail}
                  </Caption1>
                ))}
            </div>
          </li>
        ))}
      </ul>
      {ended && <Report text={reportOf(outcomes)} />}
    </Stack>
  );
}

function Report({ text }: { readonly text: string }): ReactElement {
  const box = useRef<HTMLTextAreaElement>(null);
  async function copy(): Promise<string> {
    box.current?.select();
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // Excel on the web keeps the clipboard from an add-in's frame.
      if (!document.execCommand("copy")) throw new Error("The report is selected: press Ctrl+C.");
    }
    return "Copied.";
  }
  return (
    <Stack tight>
      <ActionButton run={copy}>Copy the report</ActionButton>
      <Textarea
        ref={box}
        readOnly
        aria-label="Report"
        rows={6}
        value={text}
        textarea={{ className: useStyles().report }}
      />
    </Stack>
  );
}
