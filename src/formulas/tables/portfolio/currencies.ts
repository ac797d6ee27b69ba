// Each underlying's currency, with its exchange rate and its curve.
import { InvalidInput } from "../../../engine/errors";
import type { Currency } from "../../../engine/product/portfolio";
import { readRateCurve } from "../../arguments/market";
import { isSameCurrency, wholeCurrencyOf } from "../../cells/currency";
import { POSITIVE, readNumber } from "../../cells/number";
import { Agreed, currencyReader } from "../agreed";
import type { Register } from "./register";

export interface Currencies {
  /** For each underlying; undefined where all are in reporting money, on the portfolio's curve. */
  readonly own: readonly (Currency | undefined)[];
  /** For each underlying, the group of `agreed` that holds its currency. That of reporting money is "". */
  readonly groups: readonly string[];
  readonly agreed: Agreed;
}

export function readCurrencies({ table, rows }: Register<string>): Currencies {
  // A blank may arrive as 0, which no exchange rate is.
  const fxAt = table.optional("FX", (cell, field) => (cell === 0 ? undefined : readNumber(cell, field, POSITIVE)));
  const rateAt = table.optional("Rate", (cell, field) => readRateCurve(cell, field, table.reading));
  const statedAt = currencyReader(table, [table.needs("Spot"), ...table.filled("Dividend")]);
  const codes = rows.map((row) => new Agreed().currency("", statedAt(row)));
  const hasSeveral = codes.some((code) => code && codes.some((other) => other && !isSameCurrency(code, other)));

  const agreed = new Agreed();
  const first = new Map<string, number>();
  const read = rows.map((row, place) => {
    const [code, where] = [codes[place], table.rowName(row)];
    const [whole, unit] = wholeCurrencyOf(code ?? "");
    const [fx = 1, rate] = [fxAt(row), rateAt(row)];
    if (hasSeveral && fxAt(row) === undefined) {
      throw new InvalidInput(
        `${where} has no FX, which several currencies need on every row: reporting money for one unit of Currency.`,
      );
    }
    if (!code && (fx !== 1 || rate))
      throw new InvalidInput(`${where} has ${rate ? "a Rate" : "an FX"} but no Currency, whose it would be.`);
    if (rate && table.grid[row][table.needs("Rate")] === 0 && !table.grid.some((cells) => cells.includes(null)))
      throw table.refusal(row, table.needs("Rate"), 'it may be a blank, so write "0bp" or the curve');
    if (code) {
      // Pence are pounds: they have a hundredth of its exchange rate, and its curve.
      const earlier = rows[first.get(whole) ?? place];
      const otherShare = wholeCurrencyOf(codes[first.get(whole) ?? place] as string)[1];
      if (Math.abs(((fxAt(earlier) ?? 1) * unit) / otherShare / fx - 1) > 1e-6)
        throw table.refusal(row, table.needs("FX"), `${table.rowName(earlier)} gives that currency another FX`);
      if (JSON.stringify(rateAt(earlier)) !== JSON.stringify(rate))
        throw table.refusal(row, table.needs("Rate"), `${table.rowName(earlier)} gives that currency another Rate`);
      if (!first.has(whole)) first.set(whole, place);
    }
    // A second currency at par is still no reporting money.
    const isReporting = fx === 1 && (!code || isSameCurrency(code, agreed.currency("") ?? code));
    const group = isReporting ? "" : (code as string);
    agreed.currency(group, statedAt(row));
    const own = { code: whole, ...(unit !== 1 && { unit }), fx, ...(rate && { rate }) };
    return {
      group,
      own: code && (hasSeveral || !isReporting || rate) ? own : undefined,
    };
  });
  return { own: read.map(({ own }) => own), groups: read.map(({ group }) => group), agreed };
}
