import { InvalidInput } from "../../../engine/errors";
import type { RateCurve } from "../../../engine/market/curve";
import { flatYield, forwardPrice, type ForwardMarket } from "../../../engine/market/market";
import { processAtVol } from "../../../engine/model/clock";
import { cgmy } from "../../../engine/model/model";
import { constantProcess, type Process } from "../../../engine/model/process";
import { blackPrice, deviationOfPrice } from "../../../engine/pricing/european/black-scholes";
import { blackLegsAt, legsAt, rangeOf } from "../../../engine/pricing/european/range";
import type { Underlying } from "../../../engine/product/portfolio";
import { nameOf } from "../../arguments/columns/names";
import { volatilityScale } from "../../arguments/columns/volatility";
import { checkDividends, readDividends } from "../../arguments/market";
import { PARAMETERS, readParameters } from "../../arguments/model";
import { readYesNo } from "../../arguments/option-readers";
import { readProcess } from "../../arguments/process";
import { priceRule } from "../../arguments/trade";
import { isGap, isUnfilled } from "../../cells/asides";
import { refusal } from "../../cells/field";
import { labelOf, Vocabulary } from "../../cells/labels";
import { readNumber } from "../../cells/number";
import { isData } from "../../cells/time";
import { LIMITS } from "../../limits";
import type { InputTable } from "../reader";
import type { Reading } from "../reading";
import { isMultiplier, readSize } from "../trades/multiplier";
import { readCurrencies, type Currencies } from "./currencies";
import { Directory, nameRows, readRegister } from "./register";
import { UNDERLYINGS } from "./schemas";

type Table = InputTable<keyof typeof UNDERLYINGS.columns>;

export interface Stocks {
  readonly underlyings: readonly Underlying[];
  readonly directory: Directory;
  readonly currencies: Currencies;
  /** The shares in one of each stock's contracts, as its row gives them. */
  readonly multipliers: readonly number[];
}

/** Beside its numbers, a model may be given by name. */
const MODEL_NAMES = new Vocabulary({ cgmy: "vg variancegamma", blackScholes: "bs black" });
const ASSETS = new Vocabulary({ index: "", stock: "equity singlename single share etf" });

/** The volatility of a stock's risky part, with cash dividends escrowed, that gives `vol` at the one-year forward. */
function riskyVol(market: ForwardMarket, vol: number): number | undefined {
  let sigma: number | null = vol;
  if (market.dividends.cash.some(({ time }) => time > 1)) {
    const forward = forwardPrice(market, 1);
    const price = blackPrice(rangeOf(blackLegsAt(market, 1)("call", forward)), vol);
    sigma = deviationOfPrice(rangeOf(legsAt(market, 1)("call", forward)), price);
  }
  return sigma !== null && sigma > 0 && sigma <= 10 ? sigma : undefined;
}

/** The model that a row gives as text or as parameters. */
function modelReader(table: Table): (row: number) => Process | undefined {
  const model = table.at("Model");
  const parameters = PARAMETERS.keys.flatMap((key) => {
    const column = table.at(key);
    return column === undefined ? [] : [[key, column] as const];
  });
  return (row) => {
    const cells = table.grid[row];
    const items = parameters.map(([key, column]) => [key, table.item(row, column, key)] as const);
    const text = model === undefined ? undefined : table.item(row, model, "Model");
    const filled = items.filter(([, { cell }]) => !isUnfilled(cell));
    if (text && !isUnfilled(text.cell) && !MODEL_NAMES.find(text.cell)) {
      if (filled.length === 0) return readProcess(text.cell, text.field, table.reading.today);
      throw new InvalidInput(`${table.rowName(row)} must give one model; got Model and C, G, M, Y.`);
    }
    if (filled.length === 0) return undefined;
    // A table with both C and Cdown leaves one of them blank in each row.
    const isSided = filled.some(([key]) => key === "Cdown" || key === "Cup");
    const given = items.filter(
      ([key], at) =>
        filled.includes(items[at]) ||
        (!isGap(cells[parameters[at][1]]) && (!key.startsWith("C") || isSided === (key !== "C"))),
    );
    return constantProcess(readParameters(new Map(given), `${table.rowName(row)}:`));
  };
}

/** Each row's process: its own model, or that of the stock that it is like, or Black-Scholes; on the clock of its Vol. */
function readProcesses(
  table: Table,
  rows: readonly number[],
  markets: readonly ForwardMarket[],
  directory: Directory,
): Process[] {
  const [modelAt, column] = [modelReader(table), table.at("Vol")];
  const scale = column === undefined ? undefined : volatilityScale(table.values(column), table.labels[column].unit);
  const volAt = table.optional("Vol", (cell, field) => (cell === 0 ? undefined : scale?.read(cell, field)));
  const likeAt = table.optional("Like", (cell, field) =>
    cell === 0 ? undefined : directory.require(nameOf(cell), () => field.name),
  );
  const processes: Process[] = [];
  const processAt = (place: number, path: readonly number[]): Process => {
    const row = rows[place];
    const [own, vol, like] = [modelAt(row), volAt(row), likeAt(row)];
    if (like !== undefined) {
      const refuse = (advice: string): Error => table.refusal(row, table.needs("Like"), advice);
      if (own || vol === undefined) throw refuse("it goes with Vol, and with no model of the row's own");
      if ([...path, place].includes(like)) throw refuse("it leads back to this row, so no row gives the model");
    }
    const model = like === undefined ? own : (processes[like] ??= processAt(like, [...path, place]));
    const isUnspelt = !model && MODEL_NAMES.find(table.grid[row][table.at("Model") ?? -1]) === "cgmy";
    if ((vol === undefined && !model) || isUnspelt)
      throw new InvalidInput(
        `${table.rowName(row)} must give one model: C, G, M and Y, or Model, or Vol; got ${isUnspelt ? "only its name" : "none"}.`,
      );
    if (vol === undefined) return model as Process;
    const sigma = riskyVol(markets[place], vol);
    // Without jumps, G, M and Y have no effect.
    if (sigma) return model ? processAtVol(model, sigma) : constantProcess(cgmy(0, 5, 5, 0.5, sigma));
    const { cell, field } = table.item(row, column as number, "Vol");
    throw refusal(field, "a volatility above 0 that this stock can have", cell);
  };
  return rows.map((_, place) => (processes[place] ??= processAt(place, [])));
}

/** Yes or no under Index, or the word Index under any header. */
function indexReader(table: Table): (row: number) => boolean {
  const isAssets = (column: number): boolean =>
    table.first(column) !== undefined && table.values(column).every((cell) => ASSETS.find(cell));
  const column = table.at("Index") ?? table.where(isAssets).at(0);
  if (column === undefined) return () => false;
  return table.reader(column, "Index", (cell, field) =>
    ASSETS.find(cell) ? labelOf(cell).word === "index" : !isUnfilled(cell) && readYesNo(cell, field),
  );
}

export function readUnderlyings(value: unknown, name: string, rate: RateCurve, reading: Reading): Stocks {
  const register = readRegister(value, name, UNDERLYINGS, LIMITS.underlyings, reading);
  const { table, rows, names } = register;
  nameRows(register, "Underlying", names);
  const spotAt = table.reader(table.needs("Spot"), "Spot", (cell, field) => readNumber(cell, field, priceRule()));
  const [dividend, other] = table.filled("Dividend");
  if (other !== undefined)
    throw table.unusable(other, `beside ${table.heading(dividend)}; give both in one cell, as in "0.4%; cash 0.1:0.8"`);
  const dividendsAt =
    dividend === undefined
      ? () => flatYield(0)
      : table.reader(dividend, "Dividend", (cell, field) => readDividends(cell === "-" ? null : cell, field, reading));
  const currencies = readCurrencies(register);
  const markets = rows.map((row, place) =>
    checkDividends(
      { spot: spotAt(row), rate: currencies.own[place]?.rate ?? rate, dividends: dividendsAt(row) },
      `${table.rowName(row)}: Dividend`,
    ),
  );
  const directory = new Directory(name, names);
  const [processes, isIndex] = [readProcesses(table, rows, markets, directory), indexReader(table)];
  const underlyings = markets.map(({ spot, dividends }, place) => {
    const currency = currencies.own[place];
    const index = isIndex(rows[place]);
    return { name: names[place], spot, dividends, process: processes[place], index, ...(currency && { currency }) };
  });
  const sizes = table
    .where(
      (column) =>
        isMultiplier(table.labels[column]) ||
        (table.findEach("size lot ratio").includes(column) && table.values(column).every(isData)),
    )
    .map((column) =>
      table.reader(column, table.heading(column), (cell, field) => (isUnfilled(cell) ? 1 : readSize(cell, field))),
    );
  const multipliers = rows.map((row) => sizes.map((at) => at(row)).find((size) => size !== 1) ?? 1);
  table.finish(rows);
  return { underlyings, directory, currencies, multipliers };
}
