import { CATALOG } from "../formulas";
import { DEVELOPMENT_SITE, functionId, helpPath, type Registration } from "./declaration";

/** The address names a run's cell in the pane. A stream has a flag of its own for it, and may not have the other. */
const OPTIONS = {
  quick: undefined,
  cancelable: { cancelable: true, requiresAddress: true },
  streaming: { stream: true, requiresStreamAddress: true },
};

/** An Excel that has no custom enums takes their parameters as plain ones. */
function enums(): object[] {
  const offered = CATALOG.flatMap(({ parameters }) => parameters.flatMap(({ choices }) => choices ?? []));
  return [...new Map(offered.map((each) => [each.id, each])).values()].map(({ id, words }) => ({
    id,
    type: "string",
    values: words.map((word) => ({ name: word.replace(/\W/g, "_"), stringValue: word, tooltip: "" })),
  }));
}

export function registrations(): Registration[] {
  return CATALOG.map(({ name, pace, shape }) => ({ name, pace, shape }));
}

/** The text of functions.json. Types are `any`, so that our readers and not Excel decide what a cell means. */
export function functionsJson(): string {
  const functions = CATALOG.map(({ name, description, parameters, shape, pace }) => ({
    id: functionId(name),
    name,
    description,
    helpUrl: DEVELOPMENT_SITE + helpPath(name),
    options: OPTIONS[pace],
    parameters: parameters.map(({ name, description, optional, shape, choices }) => ({
      name,
      description,
      // An enum goes only with its own type.
      type: choices ? "string" : "any",
      dimensionality: shape,
      optional: optional || undefined,
      customEnumId: choices?.id,
    })),
    result: { type: "any", dimensionality: shape },
  }));
  // The flag lets a linked data type's field reach us. Beside allowErrorForDataTypeAny it is reported to crash Office 2021.
  return JSON.stringify({ allowCustomDataForDataTypeAny: true, functions, enums: enums() }, null, 2);
}
