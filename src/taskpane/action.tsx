import { Button, Spinner } from "@fluentui/react-components";
import { useEffect, useRef, useState, type ReactElement, type ReactNode } from "react";
import { Hint, Message, Stack, type Intent } from "./parts";

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

interface Props {
  /** Gives a line that says what was done, if there is anything to say. */
  readonly run: () => Promise<string | undefined>;
  readonly primary?: boolean;
  readonly disabled?: boolean;
  readonly children: ReactNode;
}

/** Office holds a request back for as long as a cell is being edited, which would otherwise look like a hang. */
const LONG_WAIT_MS = 3000;

/** A button that acts on the workbook, one press at a time, and reports beneath itself how that went. */
export function ActionButton({ run, primary, disabled, children }: Props): ReactElement {
  const [state, setState] = useState<"idle" | "busy" | "waiting">("idle");
  const [outcome, setOutcome] = useState<{ intent: Intent; text: string }>();
  const answer = useRef<HTMLDivElement>(null);
  // Under a button at the pane's foot, the answer would be out of sight.
  useEffect(() => void answer.current?.scrollIntoView({ block: "nearest" }), [outcome]);

  async function press(): Promise<void> {
    setState("busy");
    setOutcome(undefined);
    const timer = setTimeout(() => setState("waiting"), LONG_WAIT_MS);
    try {
      const text = await run();
      if (text) setOutcome({ intent: "success", text });
    } catch (error) {
      setOutcome({ intent: "error", text: messageOf(error) });
    }
    clearTimeout(timer);
    setState("idle");
  }

  return (
    <Stack tight>
      <Button
        appearance={primary ? "primary" : "secondary"}
        disabledFocusable={disabled || state !== "idle"}
        icon={state === "idle" ? undefined : <Spinner size="extra-tiny" aria-hidden />}
        onClick={() => void press()}
      >
        {children}
      </Button>
      {state === "waiting" && <Hint>Still waiting. If a cell is being edited, press Enter or Esc there.</Hint>}
      {outcome && (
        <div ref={answer} style={{ scrollMargin: 12 }}>
          <Message intent={outcome.intent}>{outcome.text}</Message>
        </div>
      )}
    </Stack>
  );
}
