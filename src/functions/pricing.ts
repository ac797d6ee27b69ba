import type { Declaration } from "./declaration";
import { EXAMPLE_MARKET, EXAMPLE_TRADE } from "./examples";
import { expiry, MARKET, matrix, options, spot, strike, TRADE, type } from "./parameters";

const strikes = matrix("strike", "A strike price above 0, or a range of them.");
const expiries = matrix(
  "expiry",
  'Years, a tenor such as "6M", a date if the option valuationDate is set, or a range of them. A row of expiries against a column of strikes gives a grid.',
);

export const PRICING_FUNCTIONS: readonly Declaration[] = [
  {
    name: "CGMY.EUROPEAN.PRICE",
    description: "The price of a European call or put. Ranges of strikes and expiries spill.",
    parameters: [type, spot, strikes, expiries, ...MARKET, options],
    returns: "A price for each strike and expiry.",
    shape: "matrix",
    pace: "cancelable",
    example: `=CGMY.EUROPEAN.PRICE("call", 40, {40;50;60}, {0.5,1}, ${EXAMPLE_MARKET})`,
  },
  {
    name: "CGMY.EUROPEAN.VOL",
    description:
      "The Black-Scholes volatility that the model's European price implies. Ranges of strikes and expiries spill.",
    parameters: [spot, strikes, expiries, ...MARKET, options],
    returns: "A volatility for each strike and expiry.",
    shape: "matrix",
    pace: "cancelable",
    example: `=CGMY.EUROPEAN.VOL(40, {30;40;50}, "6M", ${EXAMPLE_MARKET})`,
  },
  {
    name: "CGMY.AMERICAN.PRICE",
    description: "The price of an American call or put, to 1e-5 of the strike, extrapolated from Bermudan prices.",
    parameters: [type, spot, strike, expiry, ...MARKET, options],
    returns: "A price.",
    shape: "scalar",
    pace: "cancelable",
    example: `=CGMY.AMERICAN.PRICE("put", 40, 50, 1, ${EXAMPLE_MARKET})`,
  },
  {
    name: "CGMY.BERMUDAN.PRICE",
    description: "The price of a Bermudan call or put.",
    parameters: [...TRADE, options],
    returns: "A price.",
    shape: "scalar",
    pace: "cancelable",
    example: `=CGMY.BERMUDAN.PRICE(${EXAMPLE_TRADE})`,
  },
  {
    name: "CGMY.BERMUDAN.BOUNDARY",
    description: "The spot at which exercising starts to pay, on each exercise date before expiry.",
    parameters: [...TRADE, options],
    returns:
      "A table: Time, Boundary, FarBoundary. The last is the second edge that negative rates can give. A cell holds empty text where there is no edge.",
    shape: "matrix",
    pace: "cancelable",
    example: `=CGMY.BERMUDAN.BOUNDARY(${EXAMPLE_TRADE})`,
  },
  {
    name: "CGMY.BERMUDAN.GREEKS",
    description: "The derivatives of a Bermudan's price, per unit of each input and per year, free of sampling noise.",
    parameters: [...TRADE, options],
    returns: "Labelled rows: Delta, Gamma, Theta, Rho, dC, dG, dM, dY.",
    shape: "matrix",
    pace: "cancelable",
    example: `=CGMY.BERMUDAN.GREEKS(${EXAMPLE_TRADE})`,
  },
];
