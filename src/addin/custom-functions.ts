import type { Result } from "../formulas/formula";
import { functionId, type Registration } from "../functions/declaration";
import type { Runtime, Update } from "../jobs/runtime";
import { BUSY, passedOn, settleErrors } from "./error-arguments";
import { Outbox } from "./outbox";

type Answer = Result | CustomFunctions.Error;
type Invocation = CustomFunctions.StreamingInvocation<Answer>;

function toAnswer(update: Update, { shape }: Registration): Answer {
  if (update.kind === "error") {
    const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
    return new CustomFunctions.Error(update.code === "#VALUE!" ? invalidValue : notAvailable, update.message);
  }
  return shape === "matrix" && !Array.isArray(update.value) ? [[update.value]] : update.value;
}

/** A tooltip must start no simulation, nor show a figure that only looks like the result. */
function previewRefusal({ pace }: Registration, { isInValuePreview }: Invocation): CustomFunctions.Error | undefined {
  if (pace !== "streaming" || String(isInValuePreview) !== "true") return undefined;
  return new CustomFunctions.Error(
    CustomFunctions.ErrorCode.notAvailable,
    "It is computed when the formula is entered.",
  );
}

export function associateFunctions(runtime: Runtime, functions: readonly Registration[]): void {
  const outbox = new Outbox();

  function start(
    declaration: Registration,
    args: unknown[],
    invocation: Invocation,
    send: (answer: Answer) => void,
  ): void {
    const error = settleErrors(args);
    // A stream stays busy until Excel cancels it. A promise must settle, since Excel may wait for it for ever.
    if (error === BUSY && declaration.pace === "streaming") return;
    const refusal = error ? passedOn(error) : previewRefusal(declaration, invocation);
    if (refusal) return send(refusal);
    const onUpdate = (update: Update): void => {
      const answer = toAnswer(update, declaration);
      outbox.put(invocation, Array.isArray(answer) ? answer.length * answer[0].length : 1, () => send(answer));
    };
    const { address } = invocation;
    const once = declaration.pace !== "streaming";
    const drop = runtime.start(declaration.name, args, onUpdate, { once, cell: () => address });
    invocation.onCanceled = () => {
      drop();
      outbox.withdraw(invocation);
    };
  }

  for (const declaration of functions) {
    CustomFunctions.associate(functionId(declaration.name), (...args: unknown[]) => {
      // Excel may hold yesterday's functions.json, with fewer parameters. The invocation is last in any case.
      const invocation = args.pop() as Invocation;
      if (declaration.pace === "streaming") {
        return start(declaration, args, invocation, (answer) => invocation.setResult(answer));
      }
      return new Promise((resolve, reject) => {
        start(declaration, args, invocation, (answer) => {
          // office.js keeps a cancelable invocation for ever, and through this handler its arguments and result.
          invocation.onCanceled = undefined;
          (answer instanceof CustomFunctions.Error ? reject : resolve)(answer);
        });
      });
    });
  }
}
