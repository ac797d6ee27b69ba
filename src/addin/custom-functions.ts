import type { Result } from "../formulas/formula";
import { CATALOG } from "../functions/catalog";
import { type Declaration, functionId } from "../functions/declaration";
import type { Runtime, Update } from "../jobs/runtime";

type Answer = Result | CustomFunctions.Error;
type Invocation = CustomFunctions.StreamingInvocation<Answer>;

function toAnswer(update: Update, { shape }: Declaration): Answer {
  if (update.kind !== "error")
    return shape === "matrix" && !Array.isArray(update.value) ? [[update.value]] : update.value;
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(update.code === "#VALUE!" ? invalidValue : notAvailable, update.message);
}

function implement(declaration: Declaration, runtime: Runtime): (...args: unknown[]) => Promise<Answer> | undefined {
  const { name, pace } = declaration;
  return (...args) => {
    // Excel may hold yesterday's functions.json, with fewer parameters. The invocation is last in any case.
    const invocation = args.pop() as Invocation;
    if (pace === "streaming") {
      invocation.onCanceled = runtime.start(name, args, (update) =>
        invocation.setResult(toAnswer(update, declaration)),
      );
      return undefined;
    }
    return new Promise((resolve, reject) => {
      const settle = (update: Update): void => {
        // office.js keeps a cancelable invocation for ever, and through this handler its arguments and result.
        invocation.onCanceled = undefined;
        (update.kind === "error" ? reject : resolve)(toAnswer(update, declaration));
      };
      const drop = runtime.start(name, args, settle, { once: true });
      if (pace === "cancelable") invocation.onCanceled = drop;
    });
  };
}

export function associateFunctions(runtime: Runtime): void {
  for (const declaration of CATALOG) {
    CustomFunctions.associate(functionId(declaration.name), implement(declaration, runtime));
  }
}
