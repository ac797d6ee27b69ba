import { InvalidInput } from "../../engine/errors";
import { fallingPillar, flatCurve, type SpreadCurve } from "../../engine/xva/curve";
import { checkLimit, LIMITS } from "../limits";
import { isVacant, tidy } from "../cells/cells";
import { attempt, refusal, type Field } from "../cells/field";
import { labelOf } from "../cells/labels";
import { splitList, type Item } from "../cells/list";
import { ratioRule, readNumber, type NumberRule } from "../cells/number";
import { findRecords, tableGrid, twoColumnReadings, type Records } from "../cells/table";
import { isData, readExpiry, tenorLabel, type Today } from "../cells/time";

const USUAL_SPREADS = [0.0005, 0.2] as const;
const CREDIT_SPREAD = { ...ratioRule(0, 100, 1, USUAL_SPREADS), allowed: '0 or more, such as 0.01 or "100bp"' };
const FUNDING_SPREAD = { ...ratioRule(-1, 100, 1, USUAL_SPREADS), allowed: 'a spread such as 0.005 or "50bp"' };

const TENOR = "tenor maturity term pillar time years t date expiry";
const SPREAD = "spread cds cdsspread parspread creditspread fundingspread mid";
const SHAPES = 'a decimal, text such as "100bp" or "1Y:80bp 5Y:140bp", or two columns of tenor and spread';

type Pillar = readonly [tenor: Item, spread: Item];

function curveOf(pillars: readonly Pillar[], name: string, rule: NumberRule, today: Today): SpreadCurve {
  if (pillars.length === 0) throw new InvalidInput(`${name} has a header but no rows.`);
  checkLimit(name, pillars.length, "pillars", LIMITS.dates);
  const spreads = new Map<number, number>();
  for (const [tenor, quoted] of pillars) {
    const time = readExpiry(tenor.cell, today, tenor.field);
    const spread = readNumber(quoted.cell, quoted.field, rule);
    if ((spreads.get(time) ?? spread) !== spread) {
      throw new InvalidInput(`${tenor.field.name} ${tenorLabel(time)} comes twice, with different spreads.`);
    }
    spreads.set(time, spread);
  }
  const times = [...spreads.keys()].sort((a, b) => a - b);
  return { times, spreads: times.map((time) => spreads.get(time) as number) };
}

function pillarsOfText(text: string, field: Field): Pillar[] {
  const parts = tidy(text).split(/[:=@]/).flatMap(splitList);
  if (parts.length === 0 || parts.length % 2 !== 0 || !parts.every(isData)) throw refusal(field, SHAPES, text);
  const [tenors, spreads] = [0, 1].map((side) => parts.filter((_, index) => index % 2 === side));
  return tenors.map((tenor, index) => [
    { cell: tenor, field: { name: `${field.name} tenor`, column: tenors } },
    { cell: spreads[index], field: { ...field, name: `${field.name} at ${tenor}:`, column: spreads } },
  ]);
}

function pillarsOf(records: Records, tenor: number, spread: number): Pillar[] {
  return records
    .rows([tenor, spread])
    .map((row) => [records.item(row, tenor, "tenor"), records.item(row, spread, "spread")]);
}

/** Two pillars make a square, which runs across only if what stands beside the first tenor can be no spread. */
function curveOfColumns([columns, rows]: readonly Records[], rule: NumberRule, today: Today): SpreadCurve {
  const read = (records: Records): SpreadCurve => curveOf(pillarsOf(records, 0, 1), records.name, rule, today);
  const [[, { cell, field }]] = pillarsOf(columns, 0, 1);
  const mayRunAcross = rows !== undefined && attempt(() => readNumber(cell, field, rule)) === undefined;
  return (mayRunAcross ? attempt(() => read(rows)) : undefined) ?? read(columns);
}

function readCurve(value: unknown, field: Field, rule: NumberRule, today: Today): SpreadCurve {
  const { name } = field;
  const grid = tableGrid(value, name);
  const filled = grid.flat().filter((cell) => !isVacant(cell));
  if (filled.length > 0 && filled.every((cell) => typeof cell === "string" && !isData(cell))) {
    return curveOf(pillarsOfText(filled.join("; "), field), name, rule, today);
  }
  if (filled.length <= 1) return flatCurve(readNumber(grid, field, rule));
  const { word, unit } = labelOf(filled[0]);
  if (filled.length === 2 && word.endsWith("spread")) return flatCurve(readNumber(filled[1], { name, unit }, rule));

  const headed = findRecords(grid, name, [TENOR, SPREAD]);
  if (headed)
    return curveOf(pillarsOf(headed, headed.find(TENOR) as number, headed.find(SPREAD) as number), name, rule, today);
  const readings = twoColumnReadings(grid, name, TENOR);
  // Two bare numbers above one another are as likely two spreads as a tenor and its spread.
  const isBarePair = filled.length === 2 && readings[0]?.grid.length !== grid.length && typeof filled[0] === "number";
  if (readings.length === 0 || isBarePair) throw refusal(field, SHAPES, value);
  return curveOfColumns(readings, rule, today);
}

export function readFundingCurve(value: unknown, field: Field, today: Today): SpreadCurve {
  return readCurve(value, field, FUNDING_SPREAD, today);
}

export function readCreditCurve(value: unknown, field: Field, today: Today): SpreadCurve {
  const curve = readCurve(value, field, CREDIT_SPREAD, today);
  const pillar = fallingPillar(curve);
  if (pillar < 0) return curve;
  const { times, spreads } = curve;
  const inBp = (spread: number): string => `${Number((spread * 1e4).toPrecision(6))}bp`;
  const least = (spreads[pillar - 1] * times[pillar - 1]) / times[pillar];
  throw new InvalidInput(
    `${field.name} falls too fast at the ${tenorLabel(times[pillar])} pillar, so survival would rise: ` +
      `it must be at least ${inBp(least)} there; got ${inBp(spreads[pillar])}.`,
  );
}
