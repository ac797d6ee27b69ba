/** Rate, dividend and model. */
export const EXAMPLE_MARKET = "5%, 0, {1,25,26,1.5}";
export const EXAMPLE_TRADE = `"put", 40, 50, 1, 12, ${EXAMPLE_MARKET}`;
export const EXAMPLE_CREDIT = '"100bp", 60%, "50bp"';
