import { useEffect, useState } from "react";
import type { Table } from "../../formulas/formula";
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
        (update) =>
          setAnswer(
            update.kind === "error"
              ? { key, state: "error", failure: update.message }
              : { key, state: update.kind, table: update.value as Table },
          ),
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
