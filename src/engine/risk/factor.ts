import type { Model } from "../model/model";

/** C stands for both Cdown and Cup. */
export type ModelParameter = keyof Model | "C";

/**
 * `vol` is the volatility at the money, and `clock` the speed of the process, which is 1 until it is shifted.
 * `dividend` is the yield, and `time` the years that have passed.
 */
export type RiskKind =
  | "time"
  | "spot"
  | "fx"
  | "rate"
  | "dividend"
  | "vol"
  | "clock"
  | "correlation"
  | "spread"
  | "funding"
  | ModelParameter;

/** One thing that can move. */
export interface RiskFactor {
  readonly kind: RiskKind;
  /** An underlying; a currency, for `fx` and `rate`; a counterparty or a netting set, for `spread`. Absent for all. */
  readonly name?: string;
  /**
   * Of a spread: the place of one quote, or absent for all. Of a volatility: the years to the option whose implied
   * volatility it is, or absent for the process's own over one year.
   */
  readonly pillar?: number;
}

export interface Shift extends RiskFactor {
  readonly size: number;
  /** A relative shift multiplies the factor by 1 + size, and a level replaces it. By default the size is added. */
  readonly type?: "relative" | "level";
}

export const BASIS_POINT = 1e-4;

/** The value after each shift in turn. */
export function moved(value: number, shifts: readonly Shift[]): number {
  return shifts.reduce(
    (before, { size, type }) => (type === "level" ? size : type === "relative" ? before * (1 + size) : before + size),
    value,
  );
}

/** Those that move one kind of factor at all, for something that goes by one of `names`. */
export function shiftsOf(shifts: readonly Shift[], kind: RiskKind, ...names: (string | undefined)[]): Shift[] {
  return shifts.filter(
    (shift) =>
      shift.kind === kind &&
      (shift.size !== 0 || shift.type === "level") &&
      (shift.name === undefined || names.includes(shift.name)),
  );
}
