import { CATALOG } from "./catalog";
import { DEVELOPMENT_SITE, functionId, helpPath } from "./declaration";

const OPTIONS = { quick: undefined, cancelable: { cancelable: true }, streaming: { stream: true } };

/** The text of functions.json. Every type is `any`, so that our readers and not Excel decide what a cell means. */
export function functionsJson(): string {
  const functions = CATALOG.map(({ name, description, parameters, shape, pace }) => ({
    id: functionId(name),
    name,
    description,
    helpUrl: DEVELOPMENT_SITE + helpPath(name),
    options: OPTIONS[pace],
    parameters: parameters.map(({ name, description, optional, shape }) => ({
      name,
      description,
      type: "any",
      dimensionality: shape,
      optional: optional || undefined,
    })),
    result: { type: "any", dimensionality: shape },
  }));
  return JSON.stringify({ functions }, null, 2);
}
