import { InvalidInput } from "../../../engine/errors";
import type { RateCurve } from "../../../engine/market/curve";
import { flatYield, forwardPrice, type ForwardMarket } from "../../../engine/market/market";
import { cgmy } from "../../../engine/model/model";
import { constantProcess, type Process } from "../../../engine/model/process";
import { blackPrice, deviationOfPrice } from "../../../engine/pricing/european/black-scholes";
import { blackLegsAt, legsAt, rangeOf } from "../../../engine/pricing/european/range";
import type { Underlying } from "../../../engine/product/portfolio";
import { isGap, isUnfilled } from "../../cells/asides";
import { refusal } from "../../cells/field";
import { labelOf } from "../../cells/labels";
import { readNumber } from "../../cells/number";
import type { Records } from "../../cells/records";
import type { Today } from "../../cells/time";
import { LIMITS } from "../../limits";
import { UNDERLYING } from "../columns/underlying";
import { volatilityScale } from "../columns/volatility";
import { SPOT } from "../headers";
import type { Reading } from "../../tables/reading";
import { checkDividends, readDividends } from "../market";
import { PARAMETER_SYNONYMS, PARAMETERS, readParameters } from "../model";
import { readYesNo } from "../option-readers";
import { readProcess } from "../process";
import { priceRule } from "../trade";
import { checkOtherColumns, readRegister } from "./register";

const NAME = `${UNDERLYING} name ticker symbol asset`;
const SPOTS = `${SPOT} price last lastprice level close`;
const DIVIDEND = "dividend dividends dividendyield divyield div divs yield q";
const INDEX = "index isindex";
const MODEL = "model process";
const VOL = "vol volatility impliedvol impliedvolatility iv atmvol atmvolatility vol1y 1yvol";
/** Here Vol is a model of its own, and no name for sigma. */
const PARAMETER_HEADERS = PARAMETERS.keys.map((key) =>
  key === "sigma" ? "sigma σ diffusion" : `${key.toLowerCase()} ${PARAMETER_SYNONYMS[key]}`.trim(),
);
const COLUMNS = [SPOTS, DIVIDEND, INDEX, MODEL, VOL, ...PARAMETER_HEADERS];
const EXPECTED = "headers Underlying, Spot, [Dividend], [Index], and C, G, M, Y, or Model, or Vol";
const BARRED = /\b(borrow|repo|dividends?|divs?|ex date|until|quanto)\b|^(interest |risk free )?rate$/;

/** Black-Scholes, with cash dividends escrowed, that gives this implied volatility at the one-year forward. */
function blackScholes(market: ForwardMarket, vol: number): Process | undefined {
  let sigma: number | null = vol;
  if (market.dividends.cash.some(({ time }) => time > 1)) {
    const forward = forwardPrice(market, 1);
    const price = blackPrice(rangeOf(blackLegsAt(market, 1)("call", forward)), vol);
    sigma = deviationOfPrice(rangeOf(legsAt(market, 1)("call", forward)), price);
  }
  // Without jumps, G, M and Y have no effect.
  return sigma !== null && sigma > 0 && sigma <= 10 ? constantProcess(cgmy(0, 5, 5, 0.5, sigma)) : undefined;
}

function processReader(records: Records, today: Today): (row: number, market: ForwardMarket) => Process {
  const [model, vol] = [records.find(MODEL), records.find(VOL)];
  const parameters = PARAMETERS.keys.flatMap((key, index) => {
    const column = records.find(PARAMETER_HEADERS[index]);
    return column === undefined ? [] : [[key, column] as const];
  });
  const scale = vol === undefined ? undefined : volatilityScale(records.values(vol), records.labels[vol].unit);
  // Beside its numbers, a model may be given by name.
  const isNamed = (cell: unknown): boolean =>
    /^(cgmy|bs|blackscholes|black|vg|variancegamma)$/.test(labelOf(cell).word);
  return (row, market) => {
    const cells = records.grid[row];
    const has = (column?: number): column is number => column !== undefined && !isUnfilled(cells[column]);
    const ways = [
      has(model) && !isNamed(cells[model]) && "Model",
      parameters.some(([, column]) => has(column)) && "C, G, M, Y",
      has(vol) && "Vol",
    ].filter(Boolean);
    if (ways.length !== 1) {
      const got = ways.length === 0 ? "none" : ways.join(" and ");
      throw new InvalidInput(
        `${records.rowName(row)} must give one model: C, G, M and Y, or Model, or Vol; got ${got}.`,
      );
    }
    if (ways[0] === "Model") {
      const { cell, field } = records.item(row, model as number, "Model");
      return readProcess(cell, field, today);
    }
    if (has(vol) && scale) {
      const { cell, field } = records.item(row, vol, "Vol");
      const process = blackScholes(market, scale.read(cell, field));
      if (process) return process;
      throw refusal(field, "a volatility above 0 that this stock can have", cell);
    }
    // A table with both C and Cdown leaves one of them blank in each row.
    const isSided = parameters.some(([key, column]) => /^C(down|up)$/.test(key) && has(column));
    const given = parameters.filter(
      ([key, column]) => has(column) || (!isGap(cells[column]) && (!key.startsWith("C") || isSided === (key !== "C"))),
    );
    const items = new Map(given.map(([key, column]) => [key, records.item(row, column, key)]));
    return constantProcess(readParameters(items, `${records.rowName(row)}:`));
  };
}

/** Yes or no under Index, or the word Index under any header. */
function indexReader(records: Records): (row: number) => boolean {
  const isKind = (cell: unknown): boolean =>
    /^(index|stock|equity|singlename|single|share|etf)$/.test(labelOf(cell).word);
  const column =
    records.find(INDEX) ?? records.where((at) => isKind(records.first(at)) && records.values(at).every(isKind)).at(0);
  if (column === undefined) return () => false;
  return records.reader(column, "Index", (cell, field) =>
    isKind(cell) ? labelOf(cell).word === "index" : !isUnfilled(cell) && readYesNo(cell, field),
  );
}

export function readUnderlyings(value: unknown, rate: RateCurve, reading: Reading): Underlying[] {
  const form = { name: "underlyings", title: "Underlying", synonyms: NAME, columns: COLUMNS, expected: EXPECTED };
  const { records, rows, names } = readRegister(value, { ...form, limit: LIMITS.underlyings });
  checkOtherColumns(
    records,
    [NAME, ...COLUMNS],
    BARRED,
    "give yields and cash amounts under Dividend, and a model in pieces under Model",
  );
  const spots = records.reader(records.require("Spot", SPOTS, EXPECTED), "Spot", (cell, field) =>
    readNumber(cell, field, priceRule()),
  );
  const [dividend, other] = records.findEach(DIVIDEND).filter((column) => !records.values(column).every(isUnfilled));
  if (other !== undefined) {
    throw records.unusable(
      other,
      `beside ${records.heading(dividend)}; give both in one cell, as in "0.4%; cash 0.1:0.8"`,
    );
  }
  const dividendsAt =
    dividend === undefined
      ? () => flatYield(0)
      : records.reader(dividend, "Dividend", (cell, field) =>
          readDividends(cell === "-" ? null : cell, field, reading),
        );
  const [processAt, isIndex] = [processReader(records, reading.today), indexReader(records)];
  return rows.map((row, place) => {
    const market = checkDividends(
      { spot: spots(row), rate, dividends: dividendsAt(row) },
      `${records.rowName(row)}: Dividend`,
    );
    const { spot, dividends } = market;
    return { name: names[place], spot, dividends, process: processAt(row, market), index: isIndex(row) };
  });
}
