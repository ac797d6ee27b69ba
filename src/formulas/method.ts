import { CLAIM_TOLERANCE, DEFAULT_TOLERANCE, type PricerName, type Pricing } from "../engine/pricing/pricer";
import type { Cost } from "../engine/simulation/sampling";
import { InvalidInput } from "../engine/errors";
import { checkLimit, LIMITS } from "./limits";
import type { OptionValues } from "./arguments/option-table";
import type { Options } from "./arguments/options";

type Method = OptionValues["method"];

const PRICER_OF: Readonly<Record<Method, PricerName>> = {
  COS: "COS",
  "MC-COS": "COS",
  FPDE: "FPDE",
  "MC-FF": "FPDE",
  fast: "fast",
};

/**
 * The method's pricer, and only those options that it uses. `dates` is how many times it will keep values for, and
 * `otherwise` is the method where none is set.
 */
export function pricingOf(options: Options, dates: number, otherwise: Method = "COS"): Pricing {
  const pricer = PRICER_OF[options.given("method") ?? otherwise];
  const tolerance = options.get("tolerance") ?? DEFAULT_TOLERANCE[pricer];
  if (pricer === "fast") return { pricer, accuracy: { tolerance } };
  const sizeKey = pricer === "COS" ? "terms" : "nodes";
  const size = options.get(sizeKey);
  checkLimit(sizeKey, (size ?? 0) * dates, `${sizeKey} × dates`, LIMITS.gridPoints);
  const accuracy =
    pricer === "COS" ? { tolerance, terms: size } : { tolerance, nodes: size, timeSteps: options.get("timeSteps") };
  return { pricer, accuracy };
}

/** Barriers, digitals and accumulators have one pricer, whatever the method. */
export function claimToleranceOf(options: Options): number {
  return Math.min(options.get("tolerance") ?? Infinity, CLAIM_TOLERANCE);
}

/** Refuses work that is within each limit but could not finish. */
export function checkCost({ seconds, bytes }: Cost, advice: string): void {
  const refuse = (limit: string): never => {
    throw new InvalidInput(`This is too much work to finish: it is past the limit of ${limit}. ${advice}`);
  };
  if (seconds > LIMITS.seconds) refuse(`${LIMITS.seconds / 60} minutes on one core`);
  if (bytes > LIMITS.bytes) refuse(`${LIMITS.bytes / 1e9} GB of memory`);
}
