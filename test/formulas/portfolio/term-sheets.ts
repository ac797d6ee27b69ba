import { DAYS, DIVIDEND, RATE, type TermSheet } from "./plain-simulation";

const expiry = (day: number) => (day === DAYS ? ("settled" as const) : undefined);
const grown = (days: number) => Math.exp((RATE * days) / 365);

/** Each product as a row, and as the plain simulation takes it. */
export const TERM_SHEETS: Record<string, [row: Record<string, unknown>, sheet: TermSheet]> = {
  "a knock-out with a rebate": [
    { Type: "call", Strike: 95, Exercises: 1, Barrier: 120, BarrierType: "up-and-out", Observed: "5D", Rebate: 2 },
    {
      on: (day, spot) =>
        day % 5 === 0 && spot >= 120
          ? { pays: 2, ends: "knocked out" }
          : { pays: day === DAYS ? Math.max(spot - 95, 0) : 0, ends: expiry(day) },
    },
  ],
  "a Bermudan knock-in": [
    { Type: "put", Strike: 105, Exercises: "30D", Barrier: 88, BarrierType: "down-and-in", Observed: "1D", Rebate: 1 },
    {
      states: 2,
      on(day, spot, state) {
        if (state === 0 && spot > 88) return { pays: Number(day === DAYS), ends: expiry(day) };
        return { state: 1, choice: day % 30 === 0 ? 105 - spot : undefined, ends: expiry(day) };
      },
    },
  ],
  "a digital": [
    { Type: "digital put", Strike: 95, Payout: 10 },
    { on: (day, spot) => ({ pays: day === DAYS && spot < 95 ? 10 : 0, ends: expiry(day) }) },
  ],
  "an accumulator": [
    { Type: "accumulator", Strike: 95, Barrier: 110, Observed: "10D", Leverage: 2 },
    {
      on(day, spot) {
        if (day % 10 !== 0) return {};
        return spot >= 110 ? { ends: "knocked out" } : { pays: (spot < 95 ? 2 : 1) * (spot - 95), ends: expiry(day) };
      },
    },
  ],
  "a decumulator with a break": [
    { Type: "decumulator", Strike: 104, Observed: "20D", Leverage: 1.5, Break: "75D" },
    {
      breakDay: 75,
      on: (day, spot) => (day % 20 ? {} : { pays: (spot > 104 ? 1.5 : 1) * (104 - spot), ends: expiry(day) }),
    },
  ],
  "a swap": [
    { Type: "swap", Strike: 100, Resets: "40D" },
    {
      resets: 40,
      on: (day, spot, _, fixing) => ({
        pays: (day === DIVIDEND.day ? DIVIDEND.amount : 0) + (day % 40 ? 0 : spot - fixing * grown(40)),
        ends: expiry(day),
      }),
      value: (day, spot, fixing) => spot - fixing * grown(day % 40),
    },
  ],
};
