import { kernelStatus } from "../engine/numerics/kernels";
import { PAGE_TASKS } from "./page-tasks";
import type { Ready } from "./pool/messages";
import { serve } from "./pool/serve";

const handle = serve(PAGE_TASKS, (reply, transfer) => postMessage(reply, { transfer }));
onmessage = (event) => handle(event.data);

function announce(lock?: string): void {
  postMessage({ kind: "ready", lock } satisfies Ready);
}

async function announceHoldingLock(): Promise<void> {
  const lock = `cgmy-xva-worker-${crypto.randomUUID()}`;
  await navigator.locks.request(lock, () => new Promise(() => announce(lock)));
}

// This compiles the kernels while the page still waits for Office, and not during the first formula.
kernelStatus();
// Old browsers and some frames have no locks.
announceHoldingLock().catch(() => announce());
