import assert from "node:assert/strict";
import { assertClose } from "../support/reference";

/** The number that a page shows, and half a unit of its last digit. Whole thousands or hundreds count as rounded. */
export function figureOf(text: string): { value: number; rounding: number } | undefined {
  const [, whole, decimals = "", percent] = /^(-?\d[\d,]*)(?:\.(\d+))?(%?)$/.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const shift = percent ? -2 : 0;
  const zeros = whole.includes(",") && !decimals ? Math.min(3, /0*$/.exec(whole.replaceAll(",", ""))![0].length) : 0;
  return {
    value: Number(`${whole.replaceAll(",", "")}.${decimals}e${shift}`),
    rounding: 0.5 * 10 ** (zeros - decimals.length + shift),
  };
}

/** A number must round to what is shown, give or take `allowed`. In text, … stands for anything. */
export function assertShown(actual: unknown, shown: string, where: string, allowed = 0): void {
  const figure = figureOf(shown);
  if (figure) {
    assert.equal(typeof actual, "number", `${where} is ${actual}, and the page shows ${shown}`);
    return assertClose(actual as number, figure.value, figure.rounding + allowed, where);
  }
  const pattern = shown.replace(/[.*+?^${}()|[\]\\]/g, "\\$&").replaceAll("…", ".*");
  assert.match(String(actual), new RegExp(`^${pattern}$`), `${where} is "${actual}", and the page shows "${shown}"`);
}
