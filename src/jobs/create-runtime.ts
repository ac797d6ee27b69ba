import type { Settings } from "../formulas/formula";
import type { Machinery } from "./attempt";
import { wouldRecur } from "./restless";
import { Run } from "./run";
import type { RunInfo, Runtime, Update } from "./runtime";

const NOTIFY_MS = 150;

function fingerprint(settings: Settings | Error): string {
  return JSON.stringify(settings instanceof Error ? settings.message : settings);
}

/** Keeps the runs and the settings. Without `settings`, formulas wait for `setSettings`. */
export function createRuntime(machinery: Machinery, settings?: Settings | Error): Runtime {
  const runs = new Map<number, Run>();
  const listeners = new Set<() => void>();
  let lastId = 0;
  let listed: readonly RunInfo[] | undefined;
  let notifying = false;

  function changed(): void {
    listed = undefined;
    if (notifying || listeners.size === 0) return;
    notifying = true;
    setTimeout(() => {
      notifying = false;
      for (const listener of listeners) listener();
    }, NOTIFY_MS);
  }

  return {
    start(name, args, onUpdate, options = {}) {
      const { once, unlisted } = options;
      const onChange = (): void => {
        if (!unlisted) changed();
      };
      const drop = (): void => {
        run.stop();
        if (runs.delete(run.id)) onChange();
      };
      const deliver = (update: Update): void => {
        if (once) drop();
        onUpdate(update);
      };
      const run = new Run(++lastId, { ...options, name, args, onUpdate: deliver, onChange }, machinery);
      runs.set(run.id, run);
      onChange();
      if (settings && !wouldRecur(settings, args)) run.restart(settings);
      return drop;
    },
    setSettings(next, calculation) {
      if (settings && fingerprint(settings) === fingerprint(next)) return;
      settings = next instanceof Error ? next : next.map((row) => row.slice());
      for (const run of runs.values()) {
        if (!calculation || run.request.once || run.request.unlisted) run.follow(settings);
      }
      void calculation?.then(() => runs.forEach((run) => run.follow(settings!)));
    },
    runs: () => (listed ??= [...runs.values()].filter((run) => !run.request.unlisted).map((run) => run.info())),
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    cancel: (id) => runs.get(id)?.cancel(),
    rerun(id) {
      if (settings) runs.get(id)?.restart(settings);
    },
  };
}
