import { InvalidInput } from "../../engine/errors";
import { touches, type BarrierTerms } from "../../engine/product/barrier";
import { group, mapped, matrix, offering, optional, scalar, type Argument } from "../argument";
import { single } from "../cells/cells";
import { amountRule, NOT_NEGATIVE, readNumber } from "../cells/number";
import { readBarrierType, readObserved } from "./barrier";
import { EXERCISES, SPOT } from "./common";
import { readStrike } from "./trade";

const BARRIER = scalar(
  "barrier",
  "The level of the spot that starts or ends the option. Touching it counts.",
  (cell, call) => readStrike(cell, call.read(SPOT), { name: "barrier" }),
);

const BARRIER_TYPE = offering(
  { id: "BARRIER_TYPE", words: ["up-and-out", "up-and-in", "down-and-out", "down-and-in"] },
  scalar("barrierType", '"up-and-out", "up-and-in", "down-and-out" or "down-and-in".', (cell) =>
    readBarrierType(cell, { name: "barrierType" }),
  ),
);

const OBSERVED = matrix(
  "observed",
  'When the barrier is tested: a number of equally spaced dates, a frequency such as "daily", or a range of times or dates. Expiry is always one.',
  (cell, call) =>
    readObserved(
      { cell: call.cell("expiry"), field: { name: "expiry" } },
      { cell, field: { name: "observed" } },
      call.today,
    ),
);

const REBATE = optional(
  scalar("rebate", "Money paid at once on a knock-out, or at expiry if never knocked in. 0 if omitted.", (cell) =>
    single(cell, "rebate") === null ? 0 : readNumber(cell, { name: "rebate" }, amountRule(NOT_NEGATIVE)),
  ),
);

/** barrier, barrierType, observed, [rebate], after the arguments of a trade. */
export const BARRIER_TERMS: Argument<BarrierTerms> = mapped(
  group({ barrier: BARRIER, type: BARRIER_TYPE, observations: OBSERVED, rebate: REBATE }),
  ({ type, ...rest }, call) => {
    const [terms, spot] = [{ ...type, ...rest }, call.read(SPOT)];
    if (call.read(EXERCISES).american) {
      throw new InvalidInput(
        'exercises: a barrier goes with European or Bermudan exercise; "daily" is near to American.',
      );
    }
    if (!touches(terms, spot)) return terms;
    const become = terms.knock === "in" ? "it is now a plain option" : "the option has ended";
    throw new InvalidInput(
      `barrier ${terms.barrier} has been reached by the spot, ${spot}, going ${terms.direction}: ${become}.`,
    );
  },
);
