import { useEffect, useState } from "react";
import type { Table } from "../../formulas/formula";
import { STILL_RUNNING } from "../../jobs/failure";
import type { Update } from "../../jobs/runtime";
import { useHost } from "../host";

const PAUSE_MS = 150;

export interface Answer {
  /** The latest table, which is kept while the next is awaited so that the preview does not flicker. */
  readonly table?: Table;
  /** A stale table is that of earlier arguments. */
  readonly state: "stale" | Update["kind"];
  readonly failure?: string;
}

function answerOf(update: Update, earlier?: Table): Answer {
  if (update.kind !== "error") return { state: update.kind, table: update.value as Table };
  return update === STILL_RUNNING ? { state: "stale", table: earlier } : { state: "error", failure: update.message };
}

/** Runs a formula as a cell would, once typing pauses. It reruns when the settings change. */
export function useFormula(name: string, args: readonly unknown[]): Answer {
  const { runtime } = useHost();
  const key = JSON.stringify(args);
  const [answer, setAnswer] = useState<Answer & { key?: string }>({ state: "stale" });

  useEffect(() => {
    let stop: (() => void) | undefined;
    const timer = setTimeout(() => {
      stop = runtime.start(
        name,
        JSON.parse(key) as unknown[],
        (update) => setAnswer(({ table }) => ({ key, ...answerOf(update, table) })),
        { unlisted: true },
      );
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      stop?.();
    };
  }, [runtime, name, key]);

  return answer.key === key ? answer : { table: answer.table, state: "stale" };
}
