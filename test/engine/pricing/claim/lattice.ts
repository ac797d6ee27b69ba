// One plain even grid, and each term sheet written out on the spot. It shares no code with the claims or their grids.
import { stockTerms, type Market } from "../../../../src/engine/market/market";
import { lawOver } from "../../../../src/engine/model/law";
import { realFft } from "../../../../src/engine/numerics/fft";
import type { Accumulator } from "../../../../src/engine/product/accumulator";
import type { BarrierOption } from "../../../../src/engine/product/barrier";
import type { Digital } from "../../../../src/engine/product/digital";

export type Exotic = Accumulator | BarrierOption | Digital;

const WIDTH = 32;

/** Today's value in the first state, at every node. The middle one is today's spot. */
export function latticeValues(trade: Exotic, market: Market, size = 2 ** 16): (x: number) => number {
  const step = WIDTH / size;
  const root = Float64Array.from({ length: size }, (_, j) => Math.exp(((j - size / 2) * step) / 2));
  const [re, im, exponents] = [size / 2 + 1, size / 2 + 1, size + 2].map((length) => new Float64Array(length));
  const terms = stockTerms(market, trade.dates);
  let states = [new Float64Array(size), new Float64Array(size)].slice(
    0,
    "knock" in trade && trade.knock === "in" ? 2 : 1,
  );

  for (let date = trade.dates.length - 1; date >= 0; date--) {
    const [time, { discount, risky, escrow }] = [trade.dates[date], terms[date]];
    /** The share of each node's cell in which the spot is above a level. */
    const above = (level: number) => {
      const edge = level > escrow ? Math.log((level - escrow) / risky) / step + size / 2 : -Infinity;
      return (j: number) => Math.min(1, Math.max(0, j + 0.5 - edge));
    };
    const [first, second] = states;
    const spotAt = (j: number) => risky * root[j] ** 2 + escrow;
    if (trade.type === "barrier") {
      const [isUp, side] = [above(trade.barrier), trade.option === "call" ? 1 : -1];
      const [isSeen, isOpen] = [trade.observations.includes(time), trade.exercises.includes(time)];
      const isLast = date === trade.dates.length - 1;
      for (let j = 0; j < size; j++) {
        const hit = !isSeen ? 0 : trade.direction === "up" ? isUp(j) : 1 - isUp(j);
        const alive = Math.max((second ?? first)[j], isOpen ? discount * side * (spotAt(j) - trade.strike) : -Infinity);
        if (second) second[j] = alive;
        const rebate = discount * trade.rebate;
        first[j] = second ? hit * alive + (1 - hit) * (isLast ? rebate : first[j]) : hit * rebate + (1 - hit) * alive;
      }
    } else if ("payout" in trade) {
      const isUp = above(trade.strike);
      for (let j = 0; j < size; j++)
        first[j] = discount * trade.payout * (trade.type === "digital call" ? isUp(j) : 1 - isUp(j));
    } else {
      const [isUp, side] = [above(trade.barrier ?? 0), trade.type === "accumulator" ? 1 : -1];
      for (let j = 0; j < size; j++) {
        const gain = discount * side * (spotAt(j) - trade.strike);
        const out = trade.barrier === undefined ? 0 : side > 0 ? isUp(j) : 1 - isUp(j);
        first[j] = (1 - out) * (first[j] + (gain > 0 ? gain : trade.leverage * gain));
      }
    }

    lawOver(market.process, trade.dates[date - 1] ?? 0, time).exponents(0.5, 0, (2 * Math.PI) / WIDTH, exponents);
    for (let k = 0; k <= size / 2; k++) {
      const modulus = Math.exp(exponents[2 * k] - 36 * ((2 * k) / size) ** 16) / size;
      re[k] = modulus * Math.cos(exponents[2 * k + 1]);
      im[k] = modulus * Math.sin(exponents[2 * k + 1]);
    }
    // Cash and the share are martingales. What is left of a value fades at both ends, and may wrap round.
    states = states.map((values) => {
      const shares = (values[size - 1] - values[0]) / root[size - 1] ** 2;
      const known = (j: number) => values[0] + shares * root[j] ** 2;
      const rest = values.map((value, j) => (value - known(j)) / root[j]);
      realFft(size).convolve(rest, re, im, rest);
      return rest.map((value, j) => known(j) + value * root[j]);
    });
  }
  return (x) => states[0][Math.round(x / step) + size / 2];
}
