import { DEFAULT_TOLERANCE, type Accuracy, type PricerName } from "../engine/pricing/pricer";
import type { Cost } from "../engine/simulation/sampling";
import { InvalidInput } from "../engine/errors";
import { checkLimit, LIMITS } from "./limits";
import type { Options } from "./read/options";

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

/** Refuses simulations that are within each limit but together could not finish. */
export function checkCost(costs: readonly Cost[], advice: string): void {
  const seconds = costs.reduce((sum, cost) => sum + cost.seconds, 0);
  const bytes = costs.reduce((most, cost) => Math.max(most, cost.bytes), 0);
  const refuse = (need: string, limit: string): never => {
    throw new InvalidInput(
      `This is too much work to finish: it needs about ${need}, past the limit of ${limit}. ${advice}`,
    );
  };
  if (seconds > LIMITS.seconds) refuse(`${Math.ceil(seconds / 60)} minutes`, `${LIMITS.seconds / 60}`);
  if (bytes > LIMITS.bytes) refuse(`${(bytes / 1e9).toFixed(1)} GB`, `${LIMITS.bytes / 1e9}`);
}
