import { expiryOf, type Contract } from "./option";
import { withDatesAfter, type Product } from "./product";

/** Plain calls and puts. One that is rolled past an exercise date was not exercised. */
export const VANILLA: Product<Contract> = {
  form: (option) => ({ option }),
  needs: ({ type, strike }) => ({
    mayBeNegative: false,
    growsWithSpot: type === "call",
    readsSpot: true,
    level: strike,
  }),
  rolled: withDatesAfter,
  legs: (option) => [{ type: option.type, size: 1, strike: option.strike, expiry: expiryOf(option) }],
};
