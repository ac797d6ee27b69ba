// A table of Scenario, Risk, [Name] and Shift.
import { InvalidInput } from "../../engine/errors";
import { DAYS_A_YEAR } from "../../engine/market/calendar";
import type { Portfolio } from "../../engine/product/portfolio";
import type { Shift } from "../../engine/risk/factor";
import { reportingCurrency } from "../../engine/risk/shift-desk";
import { checkShifts } from "../../engine/risk/impossible";
import { nameOf, keyOf } from "../arguments/columns/names";
import { isVacant } from "../cells/cells";
import { refusal, shown, type Field } from "../cells/field";
import { Vocabulary } from "../cells/labels";
import { ratioRule, readNumber, type NumberRule } from "../cells/number";
import { parseTenor } from "../cells/time";
import type { Cell } from "../formula";
import { checkLimit, LIMITS } from "../limits";
import { Directory } from "./portfolio/register";
import { readTable, type Schema } from "./reader";
import type { Reading } from "./reading";

export interface NamedScenario {
  /** A number stays one, so that a ladder can be charted against it. */
  readonly label: Cell;
  readonly shifts: readonly Shift[];
}

const SCENARIOS = {
  expected: "headers Scenario, Risk, [Name] and Shift",
  columns: {
    Shift: "shock move change bump size shiftsize shocksize amount value",
    Scenario: "scenarioname scenarioid stress stresstest case",
    Risk: "riskfactor factor risktype riskclass",
    Name: "underlying counterparty currency ticker target on",
  },
  terms: "tenor pillar bucket maturity expiry strike type unit relative absolute mode date",
  advice: "a shift moves a whole curve, by the amount under Shift",
} as const satisfies Schema<string>;

const RISKS = new Vocabulary({
  Spot: "spots equity equities stock stocks price equityspot",
  FX: "currency currencies exchangerate fxrate fxspot",
  Vol: "vols volatility impliedvol atmvol equityvol",
  Spread: "spreads credit creditspread creditspreads cds",
  Rate: "rates interestrate interestrates ir",
  Funding: "fundingspread",
  Correlation: "correlations corr correl",
  Days: "day calendardays",
});
type Risk = (typeof RISKS.keys)[number];

/** Without % or bp, a spot shift of 10 or a rate shift of 0.5 was probably meant in per cent. */
const RELATIVE: NumberRule = {
  ...ratioRule(-1, 100, 2, [0.005, 1]),
  allowed: "a relative move above -100%, such as -20%",
  accepts: (value) => value > -1 && value <= 100,
};
const added = (most: number, bareLimit: number, usual: readonly [number, number], example: string): NumberRule => ({
  ...ratioRule(-most, most, bareLimit, usual),
  allowed: `an amount to add, from ${-100 * most}% to ${100 * most}%, such as ${example}`,
});
const DAYS: NumberRule = {
  allowed: `a number of days from 0 to ${LIMITS.years} years, or a tenor such as 1W`,
  accepts: (value) => value >= 0 && value <= LIMITS.years * DAYS_A_YEAR,
};

type List = "underlyings" | "currencies" | "counterparties";

/** How each risk's Shift is read, and the list that its Name comes from. */
const FORMS: Readonly<Record<Risk, Pick<Shift, "kind" | "type"> & { rule: NumberRule; list?: List }>> = {
  Spot: { kind: "spot", type: "relative", rule: RELATIVE, list: "underlyings" },
  FX: { kind: "fx", type: "relative", rule: RELATIVE, list: "currencies" },
  Vol: { kind: "vol", rule: added(10, 1, [0.005, 0.5], "5%"), list: "underlyings" },
  Spread: { kind: "spread", rule: added(10, 1, [1e-4, 0.2], "100bp"), list: "counterparties" },
  Rate: { kind: "rate", rule: added(1, 0.25, [1e-4, 0.05], "50bp"), list: "currencies" },
  Funding: { kind: "funding", rule: added(1, 0.25, [1e-4, 0.05], "25bp") },
  Correlation: { kind: "correlation", rule: added(2, 2.01, [0.02, 1], "0.2"), list: "underlyings" },
  Days: { kind: "time", rule: DAYS },
};

function readSize(risk: Risk, cell: unknown, field: Field): number {
  if (risk !== "Days") return readNumber(cell, field, FORMS[risk].rule);
  const tenor = typeof cell === "string" ? parseTenor(cell) : undefined;
  return readNumber(tenor === undefined ? cell : tenor * DAYS_A_YEAR, field, DAYS) / DAYS_A_YEAR;
}

/** Gives what a cell names, as the portfolio spells it; undefined for all. */
function nameReader(portfolio: Portfolio): (risk: Risk, cell: unknown, field: Field) => string | undefined {
  const { underlyings, counterparties } = portfolio;
  const parties = new Map(
    counterparties.flatMap(({ name, party = name }) => [
      [name, party],
      [party, party],
    ]),
  );
  const directories: Record<List, Directory> = {
    underlyings: Directory.of("underlyings", underlyings),
    currencies: new Directory("the currencies of underlyings", [
      ...new Set(underlyings.flatMap(({ currency }) => currency?.code ?? [])),
    ]),
    counterparties: new Directory("counterparties", [...parties.keys()]),
  };
  return (risk, cell, field) => {
    const [{ list }, name] = [FORMS[risk], nameOf(cell)];
    const directory = list && directories[list];
    const isListed = directory?.find(name) !== undefined;
    // A blank in a range may arrive as 0.
    if (name === undefined || (!isListed && (cell === 0 || keyOf(name) === "all"))) return undefined;
    if (!directory) throw refusal(field, `blank, since ${risk} is the same for all`, cell);
    if (directory.names.length === 0)
      throw new InvalidInput(`${field.name} ${shown(name)} is unknown: underlyings has no Currency with an FX.`);
    // GBp is not GBP.
    const found = directory.names.includes(name) ? name : directory.names[directory.require(name, () => field.name)];
    if (risk === "FX" && found === reportingCurrency(portfolio))
      throw refusal(
        field,
        "another currency than reporting money, whose FX is always 1; a blank moves all the others",
        cell,
      );
    // A counterparty's netting sets share its credit.
    return list === "counterparties" ? parties.get(found) : found;
  };
}

interface Row {
  readonly row: number;
  readonly shift: Shift;
}

function faultOf(portfolio: Portfolio, rows: readonly Row[]): string | undefined {
  try {
    checkShifts(
      portfolio,
      rows.map(({ shift }) => shift),
    );
    return undefined;
  } catch (error) {
    if (error instanceof InvalidInput) return error.message;
    throw error;
  }
}

/** Refuses a scenario that leaves the market impossible, by a row that makes it so. */
function checkPossible(portfolio: Portfolio, rows: readonly Row[], rowName: (row: number) => string): void {
  if (!faultOf(portfolio, rows)) return;
  let [sound, faulty] = [0, rows.length];
  while (faulty - sound > 1) {
    const middle = (sound + faulty) >> 1;
    if (faultOf(portfolio, rows.slice(0, middle))) faulty = middle;
    else sound = middle;
  }
  throw new InvalidInput(
    `${rowName(rows[sound].row)} leaves the market impossible: ${faultOf(portfolio, rows.slice(0, faulty))}`,
  );
}

export function readScenarios(value: unknown, portfolio: Portfolio, reading: Reading): NamedScenario[] {
  const table = readTable(value, "scenarios", SCENARIOS, reading);
  const [labels, risks, sizes] = [table.needs("Scenario"), table.needs("Risk"), table.needs("Shift")];
  const names = table.all("Name");
  const rows = table.rows([labels, risks, sizes, ...names]);
  if (rows.length === 0) throw new InvalidInput("scenarios has a header but no rows.");
  checkLimit("scenarios", rows.length, "rows", LIMITS.shifts);

  // A blank continues the scenario above it, as under a merged cell. Among numbers, 0 is a label.
  const hasNumbers = rows.some((row) => typeof table.grid[row][labels] === "number" && table.grid[row][labels] !== 0);
  const scenarios = new Map<string, { label: Cell; rows: Row[] }>();
  const owners = new Map<number, { label: Cell; rows: Row[] }>();
  rows.forEach((row, place) => {
    const { cell, field } = table.item(row, labels, "Scenario");
    const isBlank = cell === 0 ? !hasNumbers && place > 0 : isVacant(cell);
    if (isBlank && place === 0) throw refusal(field, "a name", cell);
    const label = typeof cell === "number" ? cell : String(cell).trim();
    const key = keyOf(String(label));
    if (!isBlank && !scenarios.has(key)) scenarios.set(key, { label, rows: [] });
    owners.set(row, (isBlank ? owners.get(rows[place - 1]) : scenarios.get(key)) as { label: Cell; rows: Row[] });
  });
  checkLimit("scenarios", scenarios.size, "scenarios", LIMITS.scenarios);
  table.nameOf = (row) => owners.get(row)?.label.toString();

  const readName = nameReader(portfolio);
  for (const [row, scenario] of owners) {
    const [kindCell, size] = [table.item(row, risks, "Risk"), table.item(row, sizes, "Shift")];
    const given = names.map((column) => table.item(row, column, table.heading(column)));
    // A name alone is today, with no shift.
    if ([kindCell, size, ...given].every(({ cell }) => isVacant(cell))) continue;
    const risk = RISKS.read(kindCell.cell, kindCell.field);
    const [name, other] = given.flatMap(({ cell, field }) => readName(risk, cell, field) ?? []);
    if (other !== undefined)
      throw new InvalidInput(`${table.rowName(row)} gives two names, ${shown(name)} and ${shown(other)}.`);
    const { kind, type } = FORMS[risk];
    scenario.rows.push({ row, shift: { kind, name, type, size: readSize(risk, size.cell, size.field) } });
  }
  table.finish(rows);
  return [...scenarios.values()].map(({ label, rows: own }) => {
    checkPossible(portfolio, own, (row) => table.rowName(row));
    return { label, shifts: own.map(({ shift }) => shift) };
  });
}
