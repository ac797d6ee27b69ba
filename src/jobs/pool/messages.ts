import type { Progress } from "../../engine/work";
import type { Failure } from "../failure";

/** What the pool asks of a worker. Each `work` gets one reply, and nothing else does. */
export type Request =
  | { readonly kind: "open"; readonly job: number; readonly task: string; readonly input: unknown }
  | { readonly kind: "work"; readonly job: number; readonly part: number; readonly payload?: unknown }
  | { readonly kind: "close"; readonly job: number };

export type Reply =
  | { readonly kind: "output"; readonly output: unknown }
  | { readonly kind: "progress"; readonly progress: Progress<unknown> }
  | Failure;

/** A worker's first message. `lock` names a Web Lock that it holds for life, where the browser has them. */
export interface Ready {
  readonly kind: "ready";
  readonly lock?: string;
}

export interface Connection {
  post(request: Request): void;
  terminate(): void;
}

/** Starts a worker. `onDeath` may come at any time, and more than once. */
export type Spawn = (onMessage: (message: Ready | Reply) => void, onDeath: (cause: string) => void) => Connection;
