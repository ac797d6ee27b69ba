import { DEFAULT_TOLERANCE, type Accuracy, type PricerName } from "../engine/pricing/pricer";
import type { Cost } from "../engine/simulation/sampling";
import { InvalidInput } from "../engine/errors";
import { checkLimit, LIMITS } from "./limits";
import type { Options } from "./arguments/options";

export interface Pricing {
  readonly pricer: PricerName;
  readonly accuracy: Accuracy;
}

/** The method's pricer, and only those options that it uses. `dates` is how many times it will keep values for. */
export function pricingOf(options: Options, dates: number): Pricing {
  const method = options.get("method");
  const pricer = method === "COS" || method === "MC-COS" ? "COS" : "FPDE";
  const sizeKey = pricer === "COS" ? "terms" : "nodes";
  const size = options.get(sizeKey);
  checkLimit(sizeKey, (size ?? 0) * dates, `${sizeKey} × dates`, LIMITS.gridPoints);
  const tolerance = options.get("tolerance") ?? DEFAULT_TOLERANCE[pricer];
  const accuracy =
    pricer === "COS" ? { tolerance, terms: size } : { tolerance, nodes: size, timeSteps: options.get("timeSteps") };
  return { pricer, accuracy };
}

/** Refuses work that is within each limit but could not finish. */
export function checkCost({ seconds, bytes }: Cost, advice: string): void {
  const refuse = (limit: string): never => {
    throw new InvalidInput(`This is too much work to finish: it is past the limit of ${limit}. ${advice}`);
  };
  if (seconds > LIMITS.seconds) refuse(`${LIMITS.seconds / 60} minutes on one core`);
  if (bytes > LIMITS.bytes) refuse(`${LIMITS.bytes / 1e9} GB of memory`);
}
