import { InvalidInput, Unavailable } from "../engine/errors";
import type { Update } from "./runtime";

/** An error as plain data, which can cross threads and reach a cell. */
export type Failure = Extract<Update, { kind: "error" }>;

export function unavailable(message: string): Failure {
  return { kind: "error", code: "#N/A", message };
}

/** What takes the place of an answer to earlier settings while a slow new one is computed. */
export const STILL_RUNNING = unavailable("Still running.");

export function toFailure(error: unknown): Failure {
  if (error instanceof InvalidInput) return { kind: "error", code: "#VALUE!", message: error.message };
  if (error instanceof Unavailable) return unavailable(error.message);
  return unavailable(`Internal error: ${error instanceof Error ? error.message : String(error)}`);
}

export function toError({ code, message }: Failure): Error {
  return code === "#VALUE!" ? new InvalidInput(message) : new Unavailable(message);
}
