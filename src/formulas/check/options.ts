// The options that have no effect on a portfolio.
import { OPTION_KEYS, optionDefault, type OptionKey } from "../arguments/option-table";
import type { Options } from "../arguments/options";
import { attempt } from "../cells/field";
import type { PortfolioTables } from "../tables/portfolio";
import type { Remark } from "../tables/reading";

const OF_A_ROW =
  "spread threshold postThreshold minimumTransfer independentAmount marginPeriod callFrequency collateralHeld " +
  "segregated wrongWay jumpAtDefault dynamics";

/** Each such option, with the reason. */
export function idleOptions({ sets }: PortfolioTables, options: Options): Map<OptionKey, string> {
  const idle = new Map<OptionKey, string>();
  const add = (keys: string, reason: string, isIdle = true): void => {
    if (isIdle) for (const key of keys.split(" ")) idle.set(key as OptionKey, reason);
  };
  const method = attempt(() => options.given("method")) ?? "fast";
  add(OF_A_ROW, "a portfolio takes it from each row of counterparties");
  add("quantity expiry style", "each trade has its own");
  add("curve project", "it is for CGMY.CURVE or CGMY.DIVIDENDS");
  add("terms", `the method is ${method}`, !method.endsWith("COS"));
  add("nodes timeSteps", `the method is ${method}`, method !== "FPDE" && method !== "MC-FF");
  add("ownLgd ownRecovery", "there is no ownSpread", options.typed("ownSpread") === undefined);
  for (const keys of ["lgd recovery", "riskWeight", "cvaRiskWeight", "marginFlows"])
    add(keys, "no row of counterparties falls back on it", !sets.fallbacks.has(keys.split(" ")[0] as OptionKey));
  return idle;
}

/** An option of the formula's own is warned of. The workbook's settings serve other formulas too. */
export function optionRemarks(tables: PortfolioTables, options: Options): Remark[] {
  const idle = idleOptions(tables, options);
  const remarks = OPTION_KEYS.flatMap((key): Remark[] => {
    const [reason, typed] = [idle.get(key), options.typed(key)];
    if (!reason || !typed) return [];
    if (!typed.isOwn && attempt(() => options.given(key)) === optionDefault(key)) return [];
    const message = `${typed.isOwn ? "The option" : "The setting"} ${key} has no effect: ${reason}.`;
    return [{ level: typed.isOwn ? "Warning" : "Note", topic: "Column", name: key, value: typed.cell, message }];
  });
  const { ignore, remarks: read } = options.reading;
  const unmet = ignore.filter((header) => !read.some(({ ignoredAs }) => ignoredAs === header));
  return [
    ...remarks,
    ...unmet.map((header): Remark => {
      const message = `The option ignore names ${header}, but no table has such a column.`;
      return { level: "Note", topic: "Column", name: "ignore", value: header, message };
    }),
  ];
}
