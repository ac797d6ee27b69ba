// What a validator needs in order to know that a rerun is the same run.
import { Call } from "./argument";
import { OPTION_KEYS, type OptionKey } from "./arguments/option-table";
import { Options } from "./arguments/options";
import { PORTFOLIO_TABLES } from "./arguments/portfolio";
import { attempt } from "./cells/field";
import { idleOptions } from "./check/options";
import type { Definition } from "./define";
import type { Settings } from "./formula";
import { PortfolioTables } from "./tables/portfolio";

export interface Audit {
  /** The options in force, defaults included, as they were understood. */
  readonly settings: Readonly<Partial<Record<OptionKey, unknown>>>;
  /** SHA-256 of the arguments and those options, as they were understood. Spelling and unused columns do not count. */
  readonly inputHash: string;
}

/** These have done their work once the tables are read. */
const READING_OPTIONS: readonly string[] = ["strict", "ignore", "expired"];

/** With `tables`, only those that bear on that portfolio. One that cannot be read is left out: nothing has used it. */
function settingsInForce(options: Options, tables?: PortfolioTables): Audit["settings"] {
  const idle = tables && idleOptions(tables, options);
  const valueOf = (key: OptionKey): unknown =>
    tables && key === "method" ? (options.given(key) ?? "fast") : options.get(key);
  const entries = OPTION_KEYS.filter((key) => !idle?.has(key)).map((key) => [key, attempt(() => valueOf(key))]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Plain data with its keys in order; undefined if the values hold anything else, such as a reader for later. */
function canonicalText(values: unknown): string | undefined {
  let isData = true;
  const text = JSON.stringify(values, (_, given: unknown) => {
    const value = given instanceof PortfolioTables ? given.portfolio : given;
    if (typeof value === "number" && !Number.isFinite(value)) return String(value);
    if (Array.isArray(value) || value !== Object(value)) return value;
    if (value instanceof Options) return undefined;
    isData &&= Object.getPrototypeOf(value) === Object.prototype;
    return isData ? Object.fromEntries(Object.entries(value as object).sort(([a], [b]) => (a < b ? -1 : 1))) : null;
  });
  return isData ? text : undefined;
}

/** `values` are a call's arguments as they were read. Where they are not plain data, its `cells` count as typed. */
export async function auditOf(
  values: readonly unknown[],
  options: Options,
  tables?: PortfolioTables,
  cells: readonly unknown[] = [],
): Promise<Audit> {
  const settings = settingsInForce(options, tables);
  const counted = Object.entries(settings).filter(([key]) => !READING_OPTIONS.includes(key));
  const text = (canonicalText(values) ?? JSON.stringify(cells)) + canonicalText(counted);
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text)));
  return { settings, inputHash: [...digest].map((byte) => byte.toString(16).padStart(2, "0")).join("") };
}

/** The audit of any call. A portfolio's hash is the same in CGMY.PORTFOLIO.CHECK and in each function that takes only it. */
export function auditOfCall(definition: Definition, args: readonly unknown[], settings: Settings): Promise<Audit> {
  const call = new Call(definition.parameters, args, { settings });
  const hasPortfolio = definition.parameters.some(({ name }) => name === "underlyings");
  return auditOf(definition.read(call), call.options, hasPortfolio ? call.read(PORTFOLIO_TABLES) : undefined, args);
}
