import { expiryOf, type Contract } from "./option";
import { withDatesAfter, type Product } from "./product";
import { jumpDates } from "./trade";

/** Plain calls and puts. One that is rolled past an exercise date was not exercised. */
export const VANILLA: Product<Contract> = {
  form: (option) => ({ option }),
  needs: ({ type, strike, american }) => ({
    valuedAs: "option",
    endsAnyTime: american,
    mayBeNegative: false,
    growsWithSpot: type === "call",
    readsSpot: true,
    level: strike,
  }),
  paymentDates: (contract, market) => (contract.american ? jumpDates({ market, contract }) : contract.dates),
  rolled: withDatesAfter,
  legs: (option) => [{ type: option.type, size: 1, strike: option.strike, expiry: expiryOf(option) }],
};
