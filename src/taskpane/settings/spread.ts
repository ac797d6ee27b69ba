import { checkOption, readOption } from "../../formulas/arguments/option-table";
import { tenorLabel } from "../../formulas/cells/time";
import { cellOf, inUnit, textOf } from "../units";
import type { Codec } from "./codec";

export interface Pillar {
  readonly tenor: string;
  readonly spread: string;
}

/** The text of a flat spread, or the pillars of a curve. */
export type ShownSpread = string | readonly Pillar[];

export const SPREAD_CODEC: Codec<ShownSpread> = {
  show(cell) {
    // The funding spread's reader has no rule on the curve's shape, so it also reads a credit curve that breaks one.
    const curve = checkOption("fundingSpread", cell) ? undefined : readOption("fundingSpread", cell);
    if (!curve || curve.times[0] === 0) return textOf(cell, "bp");
    return curve.times.map((time, index) => ({ tenor: tenorLabel(time), spread: inUnit(curve.spreads[index], "bp") }));
  },
  store(shown) {
    if (typeof shown === "string") return cellOf(shown, "bp");
    const pillars = shown.map(({ tenor, spread }, index) => {
      const parts = [tenor, String(cellOf(spread, "bp"))].map((part) => part.replace(/\s/g, ""));
      if (parts.includes("") && parts.join("") !== "")
        throw new Error(`Pillar ${index + 1} needs a tenor and a spread.`);
      return parts[0] && parts.join(":");
    });
    return pillars.filter(Boolean).join(" ");
  },
};
