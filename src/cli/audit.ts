import { createHash } from "node:crypto";
import { Call } from "../formulas/argument";
import { OPTION_KEYS } from "../formulas/arguments/option-table";
import { attempt } from "../formulas/cells/field";
import type { RunRequest } from "./run-request";

/** What a validator needs in order to know that a rerun is the same run. */
export interface Audit {
  readonly settings: Readonly<Record<string, unknown>>;
  readonly inputHash: string;
}

export function auditOf({ definition, args, settings }: RunRequest): Audit {
  const { options } = new Call(definition.parameters, args, { settings });
  const given = OPTION_KEYS.map((key) => [key, attempt(() => options.given(key))]);
  const inputHash = createHash("sha256")
    .update(JSON.stringify([args, settings]))
    .digest("hex");
  return { settings: Object.fromEntries(given), inputHash };
}
