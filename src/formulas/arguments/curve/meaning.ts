// What the header of a curve's values says that they are.
import { phraseOf } from "../../cells/headings";

export type Meaning = "spread" | "par" | "survival" | "default" | "hazard" | "averageHazard" | "cumulativeHazard";

/** Per period, or at the margin: none of these is a curve of spreads or of cumulative probabilities. */
const OTHER_FORMS =
  /\b(marginal|conditional|incremental|period|annual\w*|yearly|change|chg|upfront|conv(entional)? ?spread|bid (ask|offer))\b/;
const OTHER_THINGS = new RegExp(
  "\\b(discount\\w*|dfs?|disc|zero|yields?|ytm|prices?|px|recovery|rr|lgd|loss|vol\\w*|forwards?|fwd|exposure|" +
    "e[enp]e?|pfe|ead|rating$|coupon|notional|amount outstanding|delta$|(cs|dv|pv|rpv) ?01|annuity|duration|" +
    "correlation|dividends?|swap|ois|sofr|estr|sonia|libor|euribor|interest|inflation|repo|returns?|prob\\w*|" +
    "weights?|factors?|spot|strike|mtm|npv|pv|cva|capital$|rates?)\\b",
);

/** "other" for a header that names a different thing, and undefined for one that says nothing, such as a firm's name. */
export function meaningOf(header: unknown): Meaning | "other" | undefined {
  const phrase = phraseOf(header).replace(/\bcredit default swap\b/, "cds");
  if (/\b(hazards?|hazardrates?|intensit(y|ies)|lambda|λ)(\b|$)/u.test(phrase)) {
    if (/\b(cum\w*|integrated)\b/.test(phrase)) return "cumulativeHazard";
    return /\b(average|avg|mean|zero|term)\b/.test(phrase) ? "averageHazard" : "hazard";
  }
  const isSpread = /spreads?\b|\b(sprd|oas|asw|discount margin)\b/.test(phrase);
  if (OTHER_FORMS.test(isSpread ? phrase.replace(/\b(annual\w*|yearly)\b/, "") : phrase)) return "other";
  if (/\bsurv\w*|^(sp|q|q t|no default\b.*)$/.test(phrase)) return "survival";
  if (/\b(default\w*|def|pds?|cpd|cdp|cumpd)\b/.test(phrase) && !isSpread) {
    return /\b(rates?|loss|forward|fwd)\b/.test(phrase) && !/\bcum/.test(phrase) ? "other" : "default";
  }
  if (/\b(forwards?|fwd)\b/.test(phrase)) return "other";
  const rest = phrase.replace(/\brates?\b/, "");
  if (/\bcds/.test(phrase) && (isSpread || !OTHER_THINGS.test(rest))) return "par";
  if (/\bpar(spreads?)?\b/.test(phrase) && (isSpread || !OTHER_THINGS.test(phrase))) return "par";
  if (isSpread || /\b(funding|credit) rates?\b/.test(phrase)) return "spread";
  return OTHER_THINGS.test(phrase) ? "other" : undefined;
}
