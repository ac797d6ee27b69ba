// One trade under Black-Scholes, day by day, straight from its term sheet. It shares no code with the engine.
export const [DAYS, RATE, VOL, DIVIDEND] = [120, 0.04, 0.3, { day: 50, amount: 2 }];
export const [MARGIN_DAYS, HAZARD, LGD, WRONG_WAY, JUMP] = [14, 0.02 / 0.6, 0.6, -3, -0.3];

/** What a day does to a live trade. It may leave the holder a `choice` of money in place of going on. */
interface Event {
  readonly pays?: number;
  readonly state?: number;
  readonly ends?: "settled" | "knocked out";
  readonly choice?: number;
}
export interface TermSheet {
  readonly states?: number;
  /** `fixing` is the spot at the last reset. */
  on(day: number, spot: number, state: number, fixing: number): Event;
  /** For a trade whose value is known, in money of that day. */
  value?(day: number, spot: number, fixing: number): number;
  readonly resets?: number;
  readonly breakDay?: number;
}

const [STEP, HALF] = [0.001, 1400];
const DEVIATION = VOL / Math.sqrt(365);
const discounts = Array.from({ length: DAYS + 1 }, (_, day) => Math.exp((-RATE * day) / 365));
const escrow = DIVIDEND.amount * discounts[DIVIDEND.day];
const spotAt = (day: number, x: number) =>
  ((100 - escrow) * Math.exp(x) + (day < DIVIDEND.day ? escrow : 0)) / discounts[day];

/** For each day and state, today's value of going on, at even steps of x. */
function rollBack(sheet: TermSheet): Float64Array[][] {
  const reach = Math.ceil((5.5 * DEVIATION) / STEP);
  const bell = Float64Array.from({ length: 2 * reach + 1 }, (_, k) =>
    Math.exp(-((((k - reach) * STEP) / DEVIATION + DEVIATION / 2) ** 2) / 2),
  );
  const total = bell.reduce((sum, weight) => sum + weight);
  const values: Float64Array[][] = [];
  values[DAYS] = Array.from({ length: sheet.states ?? 1 }, () => new Float64Array(2 * HALF + 1));
  for (let day = DAYS; day > 0; day--) {
    values[day - 1] = values[day].map((later, state) => {
      const before = new Float64Array(later.length + 2 * reach);
      for (let k = 0; k < before.length; k++) {
        const node = Math.min(Math.max(k - reach, 0), 2 * HALF);
        const event = sheet.on(day, spotAt(day, (node - HALF) * STEP), state, NaN);
        const going = event.ends ? 0 : values[day][event.state ?? state][node];
        before[k] = Math.max(going + discounts[day] * (event.pays ?? 0), discounts[day] * (event.choice ?? -Infinity));
      }
      return later.map((_, node) => {
        let sum = 0;
        for (let k = 0; k < bell.length; k++) sum += bell[k] * before[node + k];
        return sum / total;
      });
    });
  }
  return values;
}

export const CASES = ["plain", "settled", "paid", "wrongWay", "jump"] as const;
export type Case = (typeof CASES)[number];

/** For one unit held long and one held short, under each kind of agreement: the CVA, as a positive amount. */
export function simulate(sheet: TermSheet, paths: number): Record<Case, [long: number, short: number]> {
  const table = sheet.value ? [] : rollBack(sheet);
  const worth = (day: number, x: number, state: number, fixing: number): number => {
    if (sheet.value) return discounts[day] * sheet.value(day, spotAt(day, x), fixing);
    const place = Math.min(Math.max(x / STEP + HALF, 0), 2 * HALF - 1);
    const [row, node] = [table[day][state], Math.floor(place)];
    return row[node] + (place - node) * (row[node + 1] - row[node]);
  };
  let seed = 20_261_218;
  const uniform = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const life = sheet.breakDay ?? DAYS;
  const perPath = (start = 0) => new Float64Array(paths).fill(start);
  const [x, state, fixing, paid, survival] = [perPath(), perPath(), perPath(100), perPath(), perPath(1)];
  const endings: Event["ends"][] = new Array(paths).fill(undefined);
  const [values, payments] = [[perPath(worth(0, 0, 0, 100))], [perPath()]];
  const closings = [values[0]];
  const result = Object.fromEntries(CASES.map((name) => [name, [0, 0]])) as Record<Case, [number, number]>;
  const count = (name: Case, exposure: number, weight: number) =>
    (result[name][exposure > 0 ? 0 : 1] += (LGD * weight * Math.abs(exposure)) / paths);

  // Half of a day's defaults meet its opening exposure, and half that just before its events.
  for (let day = 1; day <= life + MARGIN_DAYS; day++) {
    const chance = Math.exp((-HAZARD * (day - 1)) / 365) * -Math.expm1(-HAZARD / 365);
    const [opening, closing, hazards] = [values[day - 1], perPath(), perPath()];
    const [earlier, later] = [Math.max(day - 1 - MARGIN_DAYS, 0), Math.max(day - MARGIN_DAYS, 0)];
    [values[day], closings[day]] = [perPath(), closing];
    let normal = 0;
    for (let path = 0; path < paths; path++) {
      if (day <= life) {
        normal = path % 2 ? -normal : Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
        const [from, wasSettled] = [x[path], endings[path] === "settled"];
        x[path] += DEVIATION * (normal - DEVIATION / 2);
        hazards[path] = (spotAt(day, (from + x[path]) / 2) / 100) ** WRONG_WAY;
        const paidBefore = paid[path];
        if (!endings[path]) {
          const [own, fixed] = [state[path], fixing[path]];
          /** The event at a spot, what it pays, and what is left. */
          const outcome = (at: number) => {
            const spot = spotAt(day, at);
            const event = sheet.on(day, spot, own, fixed);
            const next = sheet.resets && day % sheet.resets === 0 ? spot : fixed;
            const [pays, left] = [
              discounts[day] * (event.pays ?? 0),
              event.ends ? 0 : worth(day, at, event.state ?? own, next),
            ];
            const choice = discounts[day] * (event.choice ?? -Infinity);
            return choice > Math.max(pays + left, 0)
              ? { event: { ends: "settled" } as Event, pays: choice, left: 0, next }
              : { event, pays, left, next };
          };
          const [now, fallen] = [outcome(x[path]), outcome(x[path] + Math.log1p(JUMP))];
          count("jump", worth(day - 1, from + Math.log1p(JUMP), own, fixed), chance / 2);
          count("jump", fallen.pays + fallen.left, chance / 2);
          closing[path] = now.pays + now.left;
          [state[path], fixing[path], endings[path]] = [now.event.state ?? own, now.next, now.event.ends];
          paid[path] += now.pays;
          values[day][path] = day < life ? now.left : 0;
        }
        // A payment takes its collateral with it, and a trade that has settled takes all of it.
        if (!wasSettled) {
          count("settled", opening[path] + paidBefore - values[earlier][path] - payments[earlier][path], chance / 2);
          const sinceCall = paidBefore - payments[later][path];
          count("settled", closing[path] + sinceCall - values[later][path], chance / 2);
        }
        count("plain", opening[path], chance / 2);
        count("plain", closing[path], chance / 2);
      }
      // The call of the day's end sees the value just before that day's payments.
      count("paid", opening[path] - values[earlier][path], chance / 2);
      count("paid", closing[path] - closings[later][path], chance / 2);
    }
    payments[day] = paid.slice();
    if (day > life) continue;
    const scale = (chance * paths) / hazards.reduce((sum, hazard, path) => sum + hazard * survival[path], 0);
    hazards.forEach((hazard, path) => {
      const weight = scale * hazard * survival[path];
      count("wrongWay", opening[path], weight / 2);
      count("wrongWay", closing[path], weight / 2);
      survival[path] -= weight;
    });
  }
  return result;
}
