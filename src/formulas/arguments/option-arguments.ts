// The last argument of most functions, and those before it that override an option.
import type { Argument, Parameter } from "../argument";
import type { Options } from "./options";

const FROM_SETTINGS = "If omitted, it comes from options or the task pane.";

type Help = Pick<Parameter, "shape" | "description">;

const CREDIT_HEADERS = " Its column may be headed CDS, Survival or Hazard.";

function spreadHelp(meaning: string, more = ""): Help {
  const forms = 'a decimal, "100bp", a two-column range of tenor and spread, or "1Y:80bp 5Y:140bp"';
  return { shape: "matrix", description: `${meaning}: ${forms}.${more} ${FROM_SETTINGS}` };
}

function lgdHelp(whose: string): Help {
  return {
    shape: "scalar",
    description: `${whose} loss given default, above 0 and at most 1, such as 60%. ${FROM_SETTINGS}`,
  };
}

const OVERRIDES = {
  spread: spreadHelp("The counterparty's credit spread", CREDIT_HEADERS),
  fundingSpread: spreadHelp("Our funding spread over the risk-free rate"),
  ownSpread: spreadHelp("Our own credit spread", CREDIT_HEADERS),
  lgd: lgdHelp("The counterparty's"),
  ownLgd: lgdHelp("Our own"),
  costOfCapital: {
    shape: "scalar",
    description: `The yearly return required on capital, such as 10%. ${FROM_SETTINGS}`,
  },
} satisfies Record<string, Help>;

const LAST: Parameter = {
  name: "options",
  description:
    'Text such as "method=MC-FF; paths=100000", or a two-column range of keys and values. They override the workbook\'s settings.',
  optional: true,
  shape: "matrix",
};

/** An optional argument for each of these options, and then [options]. */
export function optionsWith(...keys: (keyof typeof OVERRIDES)[]): Argument<Options> {
  const overrides = keys.map((key): Parameter => ({ name: key, ...OVERRIDES[key], optional: true, option: key }));
  return { parameters: [...overrides, LAST], read: (call) => call.options };
}

/** [options] */
export const OPTIONS = optionsWith();

/** [spread], [lgd], [fundingSpread], [options] */
export const CREDIT_OPTIONS = optionsWith("spread", "lgd", "fundingSpread");
