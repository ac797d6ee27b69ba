import type { OptionType } from "../../engine/product/option";
import { single, toGrid } from "../cells/cells";
import { attempt, refusal, type Field } from "../cells/field";
import { Vocabulary } from "../cells/labels";
import { readNumber, type NumberRule } from "../cells/number";
import { RATE_RULE } from "./market";

const TYPES = new Vocabulary({ call: "c calls calloption", put: "p puts putoption" });
const PRICE: NumberRule = {
  allowed: "a positive number (1e-12 to 1e15)",
  accepts: (value) => value >= 1e-12 && value <= 1e15,
};

/** Spot and strike are of a size, so either tells whether the other's "1,250" has thousands or decimals. */
export function priceRule(other?: number): NumberRule {
  return other === undefined ? PRICE : { ...PRICE, likely: (value) => value > other / 10 && value < other * 10 };
}

export function readType(value: unknown, field: Field = { name: "type" }): OptionType {
  return TYPES.read(value, field);
}

export function readSpot(value: unknown, strikes?: unknown): number {
  const isText = typeof single(value, "spot") === "string";
  const strike = isText ? attempt(() => readStrike(toGrid(strikes, "strike")[0][0])) : undefined;
  return readNumber(value, { name: "spot" }, priceRule(strike));
}

export function readStrike(value: unknown, spot?: number, field: Field = { name: "strike" }): number {
  const isShare = typeof value === "string" && /%|^\s*atm/i.test(value);
  if (isShare) throw refusal(field, "in money, not a share of the spot: multiply the spot by it", value);
  return readNumber(value, field, priceRule(spot));
}

/** A flat rate or yield. A blank dividend is none; a blank rate is refused. */
export function readRate(value: unknown, name: "rate" | "dividend", field: Field = { name }): number {
  return name === "dividend" && single(value, name) === null ? 0 : readNumber(value, field, RATE_RULE);
}
