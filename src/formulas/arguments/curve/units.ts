// Whether a curve's numbers are decimals, per cent or basis points. That is settled for all its pillars at once.
import { InvalidInput } from "../../../engine/errors";
import { single } from "../../cells/cells";
import { ambiguity, attempt, shown } from "../../cells/field";
import { parseFigure, shifted, suffixOf } from "../../cells/figure";
import type { Item } from "../../cells/list";
import { ANY_NUMBER, readNumber } from "../../cells/number";
import type { Timed } from "../../cells/pillars";

/** A pillar with its number read. */
export type Point = Timed & { readonly number: number };

/** The number in a cell that has no unit of its own, whatever its header says. */
export function bareNumber({ cell, field }: Item): number | undefined {
  const value = single(cell, field.name);
  const figure = typeof value === "string" ? parseFigure(value) : undefined;
  if (figure?.suffix || figure?.isMoney) return undefined;
  const rule = { ...ANY_NUMBER, likely: (number: number) => Math.abs(number) < 1000 };
  return attempt(() => readNumber(value, { name: field.name, column: field.column }, rule));
}

/** The same, unless its header gives it a unit. */
export function unitless(item: Item): number | undefined {
  return suffixOf(item.field.unit ?? "") ? undefined : bareNumber(item);
}

/** The pillars with `unit` on each bare number; an empty one makes them decimals. */
export function withUnit(pillars: readonly Timed[], unit: string): Timed[] {
  return pillars.map((pillar) => {
    const bare = bareNumber(pillar.value);
    const cell = unit ? `${Number(bare?.toPrecision(15))}${unit}` : bare;
    return bare === undefined ? pillar : { ...pillar, value: { cell, field: { name: pillar.value.field.name } } };
  });
}

/**
 * Refuses bare rates that make no curve as decimals. No real one is below -5%, those that reach 15% do not start near
 * 0, and those over 20% do not rise by a quarter. Low rates in per cent do all of these.
 */
export function checkDecimals(points: readonly Point[], largest = Infinity): void {
  const bare = points.filter(({ value }) => unitless(value) !== undefined && !/^dec/.test(value.field.unit ?? ""));
  const rates = bare.map(({ number }) => number);
  const [least, most] = [Math.min(...rates), Math.max(...rates)];
  const rises = most > 0.2 && rates[rates.length - 1] > 1.25 * rates[0];
  if (!(least < -0.05 || most > largest || (most >= 0.15 && most > 4 * least) || rises)) return;
  const { value, number } = bare.reduce((top, each) => (Math.abs(each.number) > Math.abs(top.number) ? each : top));
  throw ambiguity(value.field, value.cell, `write "${number}%" or "${shifted(number, 2)}%", or head the rates (%)`);
}

/** Bare numbers that fall from near 1 are survival or discount factors. `advice` says how to head them. */
export function checkNoFactors(pillars: readonly Timed[], name: string, advice: string): void {
  const numbers = pillars.map(({ value }) => unitless(value) ?? NaN);
  if (numbers.length > 1 && numbers[0] >= 0.8 && numbers.every((number, at) => number <= (numbers[at - 1] ?? 1)))
    throw new InvalidInput(`${name} falls from ${numbers[0]}, as survival or discount factors do. ${advice}.`);
}

/** The fastest, for each year, that a real curve climbs from next to nothing. */
const STEEPEST = 0.007;

/**
 * Refuses neighbours of which one is about a hundredth of the other, as a per cent sign too many or too few leaves them.
 * A curve near 0 may have such neighbours, so where both are written alike the step must be too large to be real.
 */
export function checkOneScale(points: readonly Point[]): void {
  const isBare = ({ value }: Point): boolean => unitless(value) !== undefined;
  points.slice(1).forEach((later, index) => {
    const earlier = points[index];
    const [small, large] = Math.abs(later.number) < Math.abs(earlier.number) ? [later, earlier] : [earlier, later];
    const [ratio, size] = [large.number / small.number, Math.abs(large.number)];
    // Basis points are meant. So is a yield that CGMY.FORWARDS implies: it has all its digits, or is huge over days.
    const isImplied = Number(small.number.toPrecision(9)) !== small.number || (size > 0.25 && large.time < 0.1);
    const isMeant = isImplied || /bp/i.test(String(small.value.cell));
    const climbs = ratio > 60 && size > STEEPEST * (later.time - earlier.time);
    const isTooSteep = size >= 0.01 && (small === later || climbs);
    const isMixed = isBare(small) !== isBare(large);
    const lacksSign = isMixed && isBare(large) && size > 0.05 && Math.abs(ratio) > 10;
    if (small.number === 0 || !(lacksSign || (ratio > 30 && ratio < 300 && !isMeant && (isMixed || isTooSteep))))
      return;
    const [{ value }, other] = lacksSign ? [large, small] : [small, large];
    const step = lacksSign ? "a hundred times" : "a hundredth of";
    throw ambiguity(
      value.field,
      value.cell,
      `it is about ${step} the ${shown(other.value.cell)} beside it. Check the per cent signs, or write both in bp`,
    );
  });
}
