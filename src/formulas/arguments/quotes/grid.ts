// Quotes as a grid of strikes by expiries, either way round.
import { InvalidInput } from "../../../engine/errors";
import type { OptionType } from "../../../engine/product/option";
import { isGap } from "../../cells/asides";
import { isVacant, type Grid } from "../../cells/cells";
import { ambiguity, type Field } from "../../cells/field";
import type { Item } from "../../cells/list";
import { NOT_NEGATIVE, readNumber } from "../../cells/number";
import { phraseOf } from "../../cells/headings";
import { parseTenor, readWhen, readYears, type Today } from "../../cells/time";
import { checkLimit, LIMITS } from "../../limits";
import { NOT_OF_SPOT, strikeFormOf } from "../columns/strike";
import { typeInText } from "../columns/type";
import { sampleOf, volatilityScale } from "../columns/volatility";
import { frameOf, runsDown, STRIKE_WORD } from "./grid-frame";
import type { DroppedRow, QuoteTable, TableQuote } from "./quote";
import { strikeReader } from "./strikes";

/** A bare expiry above this is more likely days than years. */
const MOST_BARE_YEARS = 20;

function readGridExpiry({ cell, field }: Item, today: Today): number {
  const when = readWhen(cell, field);
  const isBare =
    when.date === undefined && !field.unit && !(typeof cell === "string" && parseTenor(cell) !== undefined);
  if (isBare && when.years > MOST_BARE_YEARS)
    throw ambiguity(field, cell, `write "${when.years}D" or "${when.years}Y"`);
  return readYears(cell, field, today);
}

interface Node {
  readonly row: number;
  readonly strike: number;
  readonly expiry: number;
  readonly cell: unknown;
  readonly column: number;
}

/** Near the money a price grows as the root of time, and across the strikes it varies manyfold. A volatility does neither. */
function looksLikePrices(nodes: readonly Node[], spot: number): boolean {
  const bare = nodes.flatMap((node) => sampleOf([node.cell]).map((value) => ({ ...node, value })));
  if (bare.length === 0) return false;
  const nearest = bare.reduce((best, node) =>
    Math.abs(node.strike - spot) < Math.abs(best.strike - spot) ? node : best,
  );
  const line = bare
    .filter(({ strike, expiry }) => strike === nearest.strike && expiry > 0)
    .sort((a, b) => a.expiry - b.expiry);
  const [first, last] = [line.at(0), line.at(-1)];
  // As a price at the money, it would mean a volatility below 4%.
  if (!first || !last || last.value < 0.016 * spot * Math.sqrt(last.expiry)) return false;
  const values = bare.map(({ value }) => value).sort((a, b) => a - b);
  return last.value / first.value > (last.expiry / first.expiry) ** 0.25 || values[values.length - 1] > 8 * values[0];
}

/** Undefined if the range is no such grid. Its cells are volatilities, unless a title says call or put prices. */
export function readQuoteGrid(grid: Grid, spot: number, today: Today): QuoteTable | undefined {
  const frame = frameOf(grid);
  if (!frame) return undefined;
  const { header, key, columns, rows } = frame;
  checkLimit("quotes", rows.length * columns.length, "quotes", LIMITS.quotes);
  const titles = [...grid.slice(0, header).flat(), ...grid[header].slice(0, columns[0])].filter(
    (cell) => typeof cell === "string",
  );
  const [corner, title] = [phraseOf(grid[header][key]), titles.map(phraseOf).join(" ")];
  const [side, top] = [rows.map((row) => grid[row][key]), columns.map((column) => grid[header][column])];
  const isDown = runsDown(side, top, corner, spot);

  const isVol = /\b(vols?|volatilit\w*|iv|ivol)\b/.test(title);
  const type: OptionType | undefined = typeInText(title);
  const isPrice =
    !isVol && (type !== undefined || /\b(prices?|premi\w*)\b/.test(title.replace(/(strike|spot) prices?/g, "")));
  const labels = [grid[header][key], ...titles.filter((cell) => /moneyness|of spot|delta/i.test(cell))];
  const forms = labels
    .flatMap((label) => String(label).split(/\\| \/ /))
    .filter((part) => STRIKE_WORD.test(phraseOf(part)))
    .map(strikeFormOf);
  if (forms.includes(undefined)) throw new InvalidInput(`quotes is a grid by delta or by forward, ${NOT_OF_SPOT}.`);
  const form = forms.find((each) => each !== "money") ?? "money";

  const notes = new Set<string>();
  const readStrike = strikeReader(
    isDown ? side : top,
    { form, spot, mayBeThousandths: false, inVolatility: !isPrice },
    notes,
  );
  const unit = /\b(days|weeks|months|years)\b/.exec(`${corner} ${title}`.replace("dte", "days"))?.[0];
  const edge = (cells: readonly unknown[], nameAt: (index: number) => string, isStrikes: boolean): number[] =>
    cells.map((cell, index) => {
      const field: Field = { name: `${nameAt(index)}: ${isStrikes ? "Strike" : "Expiry"}`, column: cells };
      return isStrikes ? readStrike(cell, field) : readGridExpiry({ cell, field: { ...field, unit } }, today);
    });
  const down = edge(side, (index) => `quotes row ${rows[index] + 1}`, isDown);
  const across = edge(top, (index) => `quotes row ${header + 1}, column ${columns[index] + 1}`, !isDown);
  const nodes = rows.flatMap((row, i) =>
    columns.map((column, j): Node => {
      const [strike, expiry] = isDown ? [down[i], across[j]] : [across[j], down[i]];
      return { row: row + 1, column: column + 1, strike, expiry, cell: grid[row][column] };
    }),
  );
  if ((isPrice && !type) || (!isPrice && !isVol && looksLikePrices(nodes, spot))) {
    throw new InvalidInput(
      'quotes is a grid that may hold prices; write "Call prices", "Put prices" or "Vol" above it or in its corner.',
    );
  }

  const cells = [...new Set(nodes.map(({ cell }) => cell))];
  const scale = volatilityScale(cells, titles.some((cell) => /vol.*%/i.test(cell)) ? "%" : undefined);
  notes.add(`read as a grid of ${isPrice ? `${type} prices` : `volatilities${scale.isGuessed ? " in points" : ""}`}`);
  const [quotes, dropped]: [TableQuote[], DroppedRow[]] = [[], []];
  for (const { row, column, strike, expiry, cell } of nodes) {
    const field = { name: `quotes row ${row}, column ${column}`, column: cells };
    if (isGap(cell) || cell === 0)
      dropped.push({ row, type, strike, expiry, cause: isPrice ? `${type} with no price` : "no volatility" });
    else {
      const value = isPrice
        ? { price: readNumber(cell, field, { ...NOT_NEGATIVE, likely: (price) => price < spot }) }
        : { vol: scale.read(cell, field) };
      quotes.push({ row, type: type ?? "call", strike, expiry, ...value });
    }
  }
  const unused = (): string[] =>
    grid[header].flatMap((cell, column) =>
      column !== key && !columns.includes(column) && rows.some((row) => !isVacant(grid[row][column]))
        ? [String(cell ?? `column ${column + 1}`)]
        : [],
    );
  return { quotes, dropped, notes: [...notes], american: false, passedOver: [], unused };
}
