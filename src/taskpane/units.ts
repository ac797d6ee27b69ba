import { attempt } from "../formulas/cells/field";
import { ANY_NUMBER, readNumber } from "../formulas/cells/number";

/** A field that shows one of these beside it reads a bare number in that unit. */
export type Unit = "bp" | "%";

const PER_ONE: Readonly<Record<Unit, number>> = { bp: 10_000, "%": 100 };
const BARE_NUMBER = /^[+\-−]?(\d[\d.,\s]*|[.,]\d+)(e[+-]?\d+)?$/i;
const PLAIN_NUMBER = /^-?(0|[1-9]\d*)?\.?\d+(e[+-]?\d+)?$/i;

export function isBare(text: string): boolean {
  return BARE_NUMBER.test(text.trim());
}

/** What a cell would hold for the text of a field. Anything but a plain number stays text, for the formulas to read. */
export function cellOf(text: string, unit?: Unit): string | number {
  const typed = text.trim();
  if (unit) return isBare(typed) ? `${typed}${unit}` : typed;
  return PLAIN_NUMBER.test(typed) && Number.isFinite(Number(typed)) ? Number(typed) : typed;
}

/** A decimal in the unit, without the noise of the multiplication. */
export function inUnit(decimal: number, unit: Unit): string {
  return String(Number((decimal * PER_ONE[unit]).toPrecision(12)));
}

/** The text of a field for what a cell holds. A bare number in a cell is a decimal, whatever the field's unit. */
export function textOf(cell: unknown, unit?: Unit): string {
  const text = String(cell).trim();
  if (!unit) return text;
  if (isBare(text)) {
    const decimal = attempt(() => readNumber(cell, { name: "cell" }, ANY_NUMBER));
    // Left bare, it would seem to be in the unit.
    return decimal === undefined ? `"${text}"` : inUnit(decimal, unit);
  }
  const amount = text.slice(0, -unit.length);
  return text.endsWith(unit) && isBare(amount) ? amount.trim() : text;
}

/** A caution for a bare fraction, since in a cell the same digits would mean a hundred times as much or more. */
export function cautionOf(text: string, unit?: Unit): string | undefined {
  const size = Math.abs(Number(text.replace(",", ".")));
  if (!unit || !isBare(text) || !(size > 0 && size < 1)) return undefined;
  return `Read as ${text.trim()}${unit}, not ${inUnit(size, unit)}${unit}.`;
}
