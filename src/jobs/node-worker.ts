import { parentPort } from "node:worker_threads";
import { TASKS } from "../formulas/tasks";
import type { Ready } from "./pool/messages";
import { serve } from "./pool/serve";

const port = parentPort!;
port.on(
  "message",
  serve(TASKS, (reply, transfer) => port.postMessage(reply, transfer)),
);
port.postMessage({ kind: "ready" } satisfies Ready);
