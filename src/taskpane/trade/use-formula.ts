import { useEffect, useState } from "react";
import type { Table } from "../../formulas/formula";
import { useHost } from "../host";

const PAUSE_MS = 150;

export interface Answer {
  /** The latest table, which is kept while the next is awaited so that the preview does not flicker. */
  readonly table?: Table;
  /** Whether that table is the final one for these very arguments. */
  readonly final: boolean;
  readonly failure?: string;
}

/** Runs a formula as a cell would, once typing pauses. It reruns when the settings change. */
export function useFormula(name: string, args: readonly unknown[]): Answer {
  const { runtime } = useHost();
  const key = JSON.stringify(args);
  const [answer, setAnswer] = useState<Answer & { key?: string }>({ final: false });

  useEffect(() => {
    let stop: (() => void) | undefined;
    const timer = setTimeout(() => {
      stop = runtime.start(
        name,
        JSON.parse(key) as unknown[],
        (update) =>
          setAnswer(
            update.kind === "error"
              ? { key, final: false, failure: update.message }
              : { key, final: update.kind === "final", table: update.value as Table },
          ),
        { unlisted: true },
      );
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      stop?.();
    };
  }, [runtime, name, key]);

  return answer.key === key ? answer : { table: answer.table, final: false };
}
