import type { Parameter } from "./declaration";

export function scalar(name: string, description: string): Parameter {
  return { name, description, optional: false, shape: "scalar" };
}

export function matrix(name: string, description: string): Parameter {
  return { name, description, optional: false, shape: "matrix" };
}

export function optional(parameter: Parameter): Parameter {
  return { ...parameter, optional: true };
}

const FROM_SETTINGS = "If omitted, it comes from options or the task pane.";

function spreadParameter(name: string, meaning: string): Parameter {
  const forms = 'a decimal, "100bp", a two-column range of tenor and spread, or "1Y:80bp 5Y:140bp"';
  return optional(matrix(name, `${meaning}: ${forms}. ${FROM_SETTINGS}`));
}

function lgdParameter(name: string, whose: string): Parameter {
  return optional(scalar(name, `${whose} loss given default, above 0 and at most 1, such as 60%. ${FROM_SETTINGS}`));
}

export const type = scalar("type", '"call" or "put"; "c" and "p" will do.');
export const spot = scalar("spot", "Today's price of the underlying, above 0.");
export const strike = scalar("strike", "The strike price, above 0.");
export const expiry = scalar("expiry", 'Years, a tenor such as "6M", or a date if the option valuationDate is set.');
export const exercises = matrix(
  "exercises",
  'A number of equally spaced exercise dates, a frequency such as "monthly" or "3M", or a range of times or dates. Expiry is always one, and today never is.',
);
export const rate = scalar("rate", "The risk-free rate, continuously compounded, such as 5%. It may be negative.");
export const dividend = scalar("dividend", "The dividend yield, continuously compounded, such as 2%.");
export const model = matrix(
  "model",
  'C, G, M and Y in a row or a column, a labelled table such as CGMY.MODEL gives, or text such as "C=1; G=25; M=26; Y=1.5".',
);
export const options = optional(
  matrix(
    "options",
    'Text such as "method=MC-FF; paths=100000", or a two-column range of keys and values. They override the workbook\'s settings.',
  ),
);
export const spread = spreadParameter("spread", "The counterparty's credit spread");
export const fundingSpread = spreadParameter("fundingSpread", "Our funding spread over the risk-free rate");
export const ownSpread = spreadParameter("ownSpread", "Our own credit spread");
export const lgd = lgdParameter("lgd", "The counterparty's");
export const ownLgd = lgdParameter("ownLgd", "Our own");
export const costOfCapital = optional(
  scalar("costOfCapital", `The yearly return required on capital, such as 10%. ${FROM_SETTINGS}`),
);

export const MARKET: readonly Parameter[] = [rate, dividend, model];
export const TRADE: readonly Parameter[] = [type, spot, strike, expiry, exercises, ...MARKET];
export const CREDIT: readonly Parameter[] = [spread, lgd, fundingSpread];
