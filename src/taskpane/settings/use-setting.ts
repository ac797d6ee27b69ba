import { useEffect, useRef, useState } from "react";
import { settingValue, type SettingKey, type SettingRows } from "../../workbook/settings-table";
import { messageOf } from "../action";
import { useHost } from "../host";
import { settingProblem } from "./checks";
import type { Codec } from "./codec";
import { displacedBy } from "./recovery";

/** Long enough that "150" is not stored as 1 and 15 on the way. */
const PAUSE_MS = 400;

export interface Setting<Shown> {
  readonly shown: Shown;
  readonly problem?: string;
  /** Stores a sound value after a pause; one that is not sound stays in the pane. */
  readonly change: (shown: Shown) => void;
  /** Stores it without waiting. */
  readonly flush: () => void;
}

export function useSetting<Shown>(rows: SettingRows, key: SettingKey, codec: Codec<Shown>): Setting<Shown> {
  const { workbook } = useHost();
  const stored = settingValue(rows, key);
  const [edit, setEdit] = useState<{ shown: Shown; problem?: string }>();
  const pending = useRef<{ cell: string | number; timer?: ReturnType<typeof setTimeout> }>(undefined);
  /** Our own writes that the workbook has yet to report back. */
  const sent = useRef<string[]>([]);

  // Only a change made elsewhere replaces what is being typed.
  useEffect(() => {
    const echo = sent.current.indexOf(String(stored));
    sent.current = echo < 0 ? [] : sent.current.slice(echo + 1);
    if (echo < 0 && pending.current?.timer === undefined) {
      pending.current = undefined;
      setEdit(undefined);
    }
  }, [stored]);

  function takePending(): string | number | undefined {
    const cell = pending.current?.cell;
    clearTimeout(pending.current?.timer);
    pending.current = undefined;
    return cell;
  }

  function flush(): void {
    const cell = takePending();
    if (cell === undefined) return;
    sent.current.push(String(cell));
    setEdit((last) => last && { shown: last.shown });
    workbook.writeSettings({ ...displacedBy(key), [key]: cell }).catch((error) => {
      sent.current = [];
      // Enter tries again.
      pending.current ??= { cell };
      setEdit((last) => last && { ...last, problem: `Not stored. ${messageOf(error)}` });
    });
  }

  function change(shown: Shown): void {
    takePending();
    try {
      const cell = codec.store(shown);
      const problem = settingProblem(rows, key, cell);
      setEdit({ shown, problem });
      const latest = sent.current.at(-1) ?? String(stored);
      if (!problem && String(cell) !== latest) pending.current = { cell, timer: setTimeout(flush, PAUSE_MS) };
    } catch (error) {
      setEdit({ shown, problem: messageOf(error) });
    }
  }

  return { ...(edit ?? { shown: codec.show(stored), problem: settingProblem(rows, key) }), change, flush };
}
