import { InvalidInput } from "../../../engine/errors";
import type { Credit } from "../../../engine/market/credit";
import type { RateCurve } from "../../../engine/market/curve";
import type { Counterparty, Limit } from "../../../engine/product/portfolio";
import { nameOf } from "../../arguments/columns/names";
import type { CreditQuotes } from "../../arguments/curve";
import { AMOUNT, answerOf } from "../../arguments/option-readers";
import { optionKeyOf, readOption, type OptionKey } from "../../arguments/option-table";
import { lossGivenDefault, type Options } from "../../arguments/options";
import { isUnfilled } from "../../cells/asides";
import { isSameCurrency } from "../../cells/currency";
import type { Field } from "../../cells/field";
import { suffixOf } from "../../cells/figure";
import { headerOf } from "../../cells/headings";
import { labelOf } from "../../cells/labels";
import { readNumber } from "../../cells/number";
import { inOrder, laterPillars, onceEach, pillarsOfText } from "../../cells/pillars";
import { isData } from "../../cells/time";
import { riskWeightsOf } from "../../credit";
import { creditOf, hasRisk } from "../../credit-curves";
import { LIMITS } from "../../limits";
import { currencyReader } from "../agreed";
import type { Reading } from "../reading";
import { agreementOf, checkAgreement, type Terms } from "./agreement";
import { checkZeros, hasBlankZeros, NEVER_ZERO } from "./blank-zeros";
import { quotesReader } from "./credit";
import { checkNetted, nameSets, type SetName } from "./netting-sets";
import { Directory, readRegister } from "./register";
import { COUNTERPARTIES, type Parties, type PartyColumn } from "./schemas";
import type { Stocks } from "./underlyings";

export interface NettingSets {
  readonly counterparties: readonly Counterparty[];
  readonly directory: Directory;
  readonly names: readonly SetName[];
  /** The options that stand in for a blank in some row. */
  readonly fallbacks: ReadonlySet<OptionKey>;
}

const AMOUNTS: readonly PartyColumn[] = [
  "Threshold",
  "PostThreshold",
  "MinimumTransfer",
  "IndependentAmount",
  "CollateralHeld",
  "Limit",
];
/** Terms that change nothing while they say what is assumed. */
const USUAL: readonly (readonly [headers: string, isKnown: (cell: unknown) => boolean, advice: string])[] = [
  ["collateraltype eligiblecollateral", (cell) => headerOf(cell).bare === "cash", "collateral is taken to be cash"],
  ["rehypothecation rehyp", (cell) => answerOf(cell) ?? false, "only an independent amount can be Segregated"],
  ["frequency freq", (cell) => labelOf(cell).word === "daily", "give that of margin calls under CallFrequency"],
];

/** The word zero is the way to write 0 that no platform makes of a blank. */
function withZero(cell: unknown): unknown {
  return labelOf(cell).word === "zero" ? 0 : cell;
}

/** The columns that are written as the options of the same names are. */
function termReader(table: Parties, zerosAreBlanks: boolean): (row: number) => Terms {
  const readers = new Map<OptionKey | undefined, (row: number) => unknown>();
  for (const column of Object.keys(COUNTERPARTIES.columns) as PartyColumn[]) {
    const key = optionKeyOf(column);
    if (key === undefined || column === "Spread") continue;
    // No agreement has a margin period of 0.
    const isZeroBlank = NEVER_ZERO.includes(column) || (column === "MarginPeriod" && zerosAreBlanks);
    const read = (cell: unknown, field: Field): unknown =>
      cell === 0 && isZeroBlank ? undefined : readOption(key, withZero(cell), field);
    readers.set(key, table.optional(column, read));
  }
  return (row) => {
    const values = new Map([...readers].map(([key, read]) => [key, read(row)]));
    return ((key) => values.get(key)) as Terms;
  };
}

/** One amount, or amounts by tenor as in "1Y:10m 5Y:4m". */
function readLimit(cell: unknown, field: Field, { today, dropsExpired }: Reading): Limit | undefined {
  if (["unlimited", "never", "nolimit"].includes(labelOf(cell).word)) return undefined;
  const pillars = typeof cell === "string" && !isData(cell) ? pillarsOfText(cell, field) : undefined;
  const rule = { ...AMOUNT, allowed: 'an amount of 0 or more, or amounts by tenor as in "1Y:10m 5Y:4m"' };
  if (!pillars) return { times: [LIMITS.years], amounts: [readNumber(withZero(cell), field, rule)] };
  const kept = laterPillars([...onceEach(inOrder(pillars, field.name, today))], dropsExpired);
  return {
    times: kept.map(({ time }) => time),
    amounts: kept.map(({ value }) => readNumber(value.cell, value.field, rule)),
  };
}

/** Amounts are in reporting money. Where a row has none, its currency is only that of its CDS. */
function checkMoney(table: Parties, rows: readonly number[], { currencies }: Stocks): void {
  const columns = AMOUNTS.flatMap((key) => table.at(key) ?? []);
  const relative = columns.find((column) => suffixOf(table.labels[column].unit?.split(" ")[0] ?? "")?.kind === "ratio");
  if (relative !== undefined && !table.values(relative).every(isUnfilled))
    throw table.unusable(relative, "which must be in money");
  const statedAt = currencyReader(table, columns);
  for (const row of rows) {
    const cells = columns.map((column) => table.grid[row][column]);
    const stated = statedAt(row);
    if (!cells.some((cell) => /[1-9]/.test(String(cell)))) continue;
    const foreign = stated.find(
      ({ value }) => value.length > 1 && currencies.groups.some((code) => code && isSameCurrency(code, value)),
    );
    if (foreign)
      throw new InvalidInput(
        `${foreign.where()} says ${foreign.value}, but its amounts must be in the reporting currency.`,
      );
    currencies.agreed.currency("", stated);
  }
}

export function readCounterparties(
  value: unknown,
  title: string,
  stocks: Stocks,
  rate: RateCurve,
  options: Options,
): NettingSets {
  const register = readRegister(value, title, COUNTERPARTIES, LIMITS.counterparties, options.reading);
  const { table, rows } = register;
  const names = nameSets(register);
  const zerosAreBlanks = hasBlankZeros(table, rows);
  const [termsAt, quotesAt, weights] = [termReader(table, zerosAreBlanks), quotesReader(table), riskWeightsOf(options)];
  const [wrongWayOn, pledgedOn] = (["WrongWayOn", "PledgedOn"] as const).map((key) => table.optional(key, nameOf));
  const pledgedAt = table.optional("PledgedShares", (cell, field) => readNumber(cell, field, AMOUNT));
  const limitAt = table.optional("Limit", (cell, field) =>
    cell === 0 && zerosAreBlanks ? undefined : readLimit(cell, field, options.reading),
  );

  const fallbacks = new Set<OptionKey>();
  const quotes: CreditQuotes[] = [];
  const counterparties: Counterparty[] = [];
  /** A counterparty's later rows may leave its credit blank. */
  const creditAt = (row: number, term: Terms, first: number): Credit => {
    const [name, own] = [table.rowName(row), quotesAt(row)];
    const given =
      own && (hasRisk(own) || !zerosAreBlanks || table.all("Spread").some((at) => table.grid[row][at] !== 0));
    const quoted = given ? own : quotes.at(first);
    if (!quoted)
      throw new InvalidInput(
        `${name}: Spread must be given, as it has no Spread or CDS; for a party that cannot default, write 0bp.`,
      );
    quotes.push(quoted);
    // Beside an LGD, a recovery of 0 is a blank.
    const recovery = term("lgd") === undefined ? term("recovery") : term("recovery") || undefined;
    const stated = lossGivenDefault(term("lgd"), recovery, [`${name}: LGD`, "Recovery"]);
    const lgd = stated ?? counterparties.at(first)?.credit.lgd ?? options.given("lgd");
    if (stated === undefined && first === counterparties.length) fallbacks.add("lgd");
    if (lgd === undefined) throw new InvalidInput(`${name} has no LGD or Recovery.`);
    return creditOf(quoted, lgd, { rate, valuationDate: options.today() }, `${name}: CDS`);
  };

  rows.forEach((row, place) => {
    const [term, where, { party }] = [termsAt(row), table.rowName(row), names[place]];
    if (zerosAreBlanks) checkZeros(table, row, term);
    const first = names.findIndex((other) => other.party === party);
    const earlier = counterparties.at(first);
    const risk = {
      credit: creditAt(row, term, first),
      riskWeight: term("riskWeight") ?? (earlier ?? weights).riskWeight,
      cvaRiskWeight: term("cvaRiskWeight") ?? (earlier ?? weights).cvaRiskWeight,
    };
    if (earlier && JSON.stringify({ ...earlier, ...risk }) !== JSON.stringify(earlier))
      throw new InvalidInput(
        `${where} must agree with ${table.rowName(rows[first])} on credit: spreads, LGD and risk weights.`,
      );
    const flows = term("marginFlows") ?? options.own("marginFlows");
    const margin = agreementOf(((key) => (key === "marginFlows" ? flows : term(key))) as Terms, `${where}: `);
    if (margin && !term("marginFlows") && flows) fallbacks.add("marginFlows");
    for (const key of ["riskWeight", "cvaRiskWeight"] as const)
      if (!earlier && term(key) === undefined) fallbacks.add(key);
    // A minimum transfer speaks of an agreement, so a blank threshold beside it may be meant as 0.
    if (!margin && term("minimumTransfer") && (table.grid[row][table.at("Threshold") ?? -1] ?? null) === null) {
      throw new InvalidInput(
        `${where} has a minimum transfer but no Threshold; write 0 for full collateral, or none for no agreement.`,
      );
    }
    const [b, move, shares, dynamics] = [term("wrongWay"), term("jumpAtDefault"), pledgedAt(row), term("dynamics")];
    const stockOf = (name: string | undefined, title: string, isNeeded: unknown): number =>
      name || isNeeded ? stocks.directory.require(name, () => `${where}: ${title}`) : 0;
    const underlying = stockOf(wrongWayOn(row), "WrongWayOn", b || move);
    const pledged = stockOf(pledgedOn(row), "PledgedOn", shares);
    if (pledgedOn(row) && shares === undefined)
      throw table.refusal(row, table.needs("PledgedOn"), "it needs PledgedShares");
    const [name, limit] = [names[place].name, limitAt(row)];
    counterparties.push({
      name,
      ...(name !== party && { party }),
      ...risk,
      ...(margin && { margin }),
      ...(b ? { wrongWay: { b, underlying } } : {}),
      ...(move ? { jumpAtDefault: { underlying, move } } : {}),
      ...(shares ? { pledge: { underlying: pledged, shares } } : {}),
      ...(dynamics && dynamics !== "fitted" && { dynamics }),
      ...(limit && { limit }),
    });
  });
  checkAgreement(table, rows, (row) => counterparties[rows.indexOf(row)].margin, "its Threshold says");
  checkNetted(table, rows, zerosAreBlanks);
  for (const [headers, isKnown, advice] of USUAL)
    for (const column of table.findEach(headers)) table.accept(column, rows, isKnown, advice);
  checkMoney(table, rows, stocks);
  table.finish(rows);
  return { counterparties, directory: Directory.of(title, counterparties), names, fallbacks };
}
