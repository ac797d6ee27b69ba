// A counterparty's quotes: a curve in one cell, or across columns such as "CDS 1Y" and "Spread5y".
import { InvalidInput } from "../../../engine/errors";
import { readCreditQuotes, type CreditQuotes } from "../../arguments/curve";
import { meaningOf } from "../../arguments/curve/meaning";
import { isUnfilled } from "../../cells/asides";
import { hasWord } from "../terms";
import { COUNTERPARTIES, type Parties } from "./schemas";

/** Markit's composites are par spreads, though their headers say only Spread. */
function isMarkit(table: Parties): boolean {
  const isSeniority = (cell: unknown): boolean =>
    /^\s*(snrfor|snrlac|sublt2|secdom|jrsubut2|preft1)\s*$/i.test(String(cell));
  return (
    table.phrases.some((phrase) => /^spread\d/.test(phrase)) ||
    table.findEach("docclause redcode").length > 0 ||
    table.findEach("tier seniority").some((column) => table.values(column).some(isSeniority))
  );
}

/** Undefined for a row that gives none. */
export function quotesReader(table: Parties): (row: number) => CreditQuotes | undefined {
  const spelt = (column: number): string => table.phrases[column].replace(/([a-z])(\d)/, "$1 $2");
  const tenorAt = (column: number): string | undefined => /\b\d+ ?(y|yr|years?|m)\b/.exec(spelt(column))?.[0];
  const isPar = isMarkit(table);
  const kindAt = (column: number): string | undefined => {
    const meaning = hasWord(table.labels[column], "own our funding") ? undefined : meaningOf(spelt(column));
    return isPar && meaning === "spread" ? "par" : meaning;
  };
  const whole = table.all("Spread").filter((column) => !tenorAt(column));
  const pillars = table.where((column) => !!tenorAt(column) && ["spread", "par"].includes(kindAt(column) ?? ""));
  if (whole.length + pillars.length === 0) throw table.lacking("Spread or CDS", COUNTERPARTIES.expected);
  return (row) => {
    const isFilled = (column: number): boolean => !isUnfilled(table.item(row, column, "").cell);
    const [given, across] = [whole.filter(isFilled), pillars.filter(isFilled)];
    const ways = [...given, ...new Map(across.map((column) => [kindAt(column), column])).values()];
    if (ways.length > 1) {
      const [one, other] = ways.map((column) => table.heading(column));
      throw new InvalidInput(`${table.rowName(row)} gives both ${one} and ${other}; leave one of them blank.`);
    }
    const column = ways.at(0) ?? [...whole, ...pillars].find((each) => table.grid[row][each] === 0);
    if (column === undefined) return undefined;
    const { cell, field } = table.item(row, column, table.heading(column));
    const text = across.map((each) => `${tenorAt(each)}: ${table.grid[row][each]}`).join("; ");
    return readCreditQuotes(text || cell, field, table.reading, kindAt(column) === "par" ? "par" : "spread");
  };
}
