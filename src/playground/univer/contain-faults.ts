import type { Injector } from "@univerjs/presets";
import { ErrorType, ErrorValueObject, Interpreter } from "@univerjs/preset-sheets-core";

function failed(error: unknown): ErrorValueObject {
  console.warn("A formula could not be evaluated.", error);
  return ErrorValueObject.create(ErrorType.VALUE);
}

/**
 * Makes an exception in one formula that cell's #VALUE!. Univer would stop calculating for good, and leave old numbers
 * on show; its own IF throws on a name whose sheet was deleted.
 */
export function containFaults(injector: Injector): void {
  const interpreter = injector.get(Interpreter);
  const execute = interpreter.execute.bind(interpreter);
  const executeAsync = interpreter.executeAsync.bind(interpreter);
  interpreter.executeAsync = (node) => executeAsync(node).catch(failed);
  interpreter.execute = (node) => {
    try {
      return execute(node);
    } catch (error) {
      return failed(error);
    }
  };
}
