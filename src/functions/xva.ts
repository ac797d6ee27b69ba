import type { Declaration } from "./declaration";
import { EXAMPLE_CREDIT } from "./examples";
import { costOfCapital, CREDIT, fundingSpread, lgd, matrix, options, ownLgd, ownSpread, spread } from "./parameters";

const profile = matrix(
  "profile",
  "A table from one of the exposure functions, or two columns of time and discounted expected exposure.",
);
const NUMBER = { shape: "scalar", pace: "quick" } as const;
const INDEPENDENT = "It assumes that default and exposure are independent, so wrongWay does not apply.";
const EXAMPLE_PROFILE = "{0,10;0.5,8;1,5}";

export const XVA_FUNCTIONS: readonly Declaration[] = [
  {
    name: "XVA.PD",
    description: "The survival and default probabilities that a credit spread implies.",
    parameters: [matrix("times", "Years, tenors or dates, in a row or a column."), spread, lgd, options],
    returns: "A table: Time, Survival, PD. The last is the probability of default since the row before.",
    shape: "matrix",
    pace: "quick",
    example: '=XVA.PD({1;2;5}, "1Y:80bp 5Y:140bp", 60%)',
  },
  {
    name: "XVA.CVA",
    description: `The credit value adjustment of a profile, negative as a cost. ${INDEPENDENT}`,
    parameters: [profile, spread, lgd, options],
    returns: "The CVA.",
    ...NUMBER,
    example: `=XVA.CVA(${EXAMPLE_PROFILE}, "100bp", 60%)`,
  },
  {
    name: "XVA.DVA",
    description: `The debit value adjustment of a profile's negative exposure, positive as a benefit. ${INDEPENDENT}`,
    parameters: [
      matrix(
        "profile",
        "A table from CGMY.BOOK.EXPOSURE, or two columns of time and discounted negative exposure, as positive amounts.",
      ),
      ownSpread,
      ownLgd,
      options,
    ],
    returns: "The DVA.",
    ...NUMBER,
    example: '=XVA.DVA({"Time","DiscountedEE","DiscountedENE";0,0,4;0.5,1,5;1,2,6}, "80bp", 60%)',
  },
  {
    name: "XVA.FVA",
    description: `The funding value adjustment of a profile: the cost of its positive side less the benefit of its negative side. ${INDEPENDENT}`,
    parameters: [profile, fundingSpread, options],
    returns: "The FVA, negative as a cost.",
    ...NUMBER,
    example: `=XVA.FVA(${EXAMPLE_PROFILE}, "50bp")`,
  },
  {
    name: "XVA.KVA",
    description: `The cost of holding capital for as long as the counterparty survives, negative as a cost. ${INDEPENDENT}`,
    parameters: [
      matrix("capital", "The table from XVA.CAPITAL, or two columns of time and discounted capital."),
      costOfCapital,
      spread,
      lgd,
      options,
    ],
    returns: "The KVA.",
    ...NUMBER,
    example: '=XVA.KVA({0,1.5;0.5,1.2;1,0.7}, 10%, "100bp", 60%)',
  },
  {
    name: "XVA.TOTAL",
    description: `CVA + DVA + FVA + KVA of a profile. DVA and KVA are 0 until their options are set. ${INDEPENDENT}`,
    parameters: [profile, ...CREDIT, options],
    returns: "The XVA.",
    ...NUMBER,
    example: `=XVA.TOTAL(${EXAMPLE_PROFILE}, ${EXAMPLE_CREDIT})`,
  },
  {
    name: "XVA.EEPE",
    description: "Basel's effective expected positive exposure: the first year's average of the running maximum of EE.",
    parameters: [matrix("profile", "A table with an EE column, or two columns of time and undiscounted EE.")],
    returns: "The effective EPE.",
    ...NUMBER,
    example: "=XVA.EEPE({0,4;0.5,8;1,5})",
  },
  {
    name: "XVA.CAPITAL",
    description: "Regulatory capital against default and CVA risk on each date, projected from today's profile.",
    parameters: [profile, options],
    returns: "A table: Time, EAD, CCR, CVA, Capital, DiscountedCapital.",
    shape: "matrix",
    pace: "quick",
    example: '=XVA.CAPITAL({"Time","EE","DiscountedEE";0,10,10;0.5,8.2,8;1,5.25,5}, "riskWeight=50%")',
  },
];
