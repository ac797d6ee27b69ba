// Turns the holder's choices on a date into plain zones.
import { findRoot } from "../../numerics/roots";
import { SETTLED, type Payment, type Zone } from "../../product/claim";
import type { Grid } from "./grid";
import { paymentAt, valueAt, type Slice } from "./slice";

/** A gain under this share of the amounts exchanged may be the grid's noise, and is no reason to exercise. */
const LEAST_GAIN = 1e-7;
/** The search looks at every so many nodes. */
const STRIDE = 4;

/** Increasing points between two others, as close together as the grid is fine there. */
function searchPoints({ levels }: Grid, low: number, high: number): number[] {
  const points: number[] = [];
  for (let x = low; x < high;) {
    points.push(x);
    let level = 0;
    for (; level < levels.length - 1; level++) {
      const { spacing, first, size } = levels[level];
      if (x / spacing >= first && x / spacing < first + size) break;
    }
    x += STRIDE * levels[level].spacing;
  }
  return [...points, high];
}

/** The zone, which starts at X = `from`, cut where exercise starts and stops being worth more than going on. */
function resolveZone(grid: Grid, from: number, zone: Zone, exercise: Payment, later?: Slice): Zone[] {
  const held = { upTo: zone.upTo, cash: zone.cash, shares: zone.shares, next: zone.next };
  const taken = { ...held, ...exercise, next: SETTLED };
  const excess = { cash: exercise.cash - zone.cash, shares: exercise.shares - zone.shares };
  const gain = (x: number): number => paymentAt(excess, x) - (later ? valueAt(later, x) : 0);
  const [low, high] = [Math.max(Math.log(from), grid.readable.low), Math.min(Math.log(zone.upTo), grid.readable.high)];
  const points = searchPoints(grid, low, high);
  const gains = points.map(gain);
  const isClear = (place: number): boolean =>
    gains[place] > LEAST_GAIN * (Math.abs(exercise.cash) + Math.abs(exercise.shares) * Math.exp(points[place]));
  const crossing = (place: number): number => Math.exp(findRoot(gain, points[place - 1], points[place], 1e-12));
  const zones: Zone[] = [];
  for (let start = 0, end = 0; start < points.length; start = ++end) {
    let pays = false;
    for (; gains[end] > 0; end++) pays ||= isClear(end);
    if (!pays) continue;
    if (start > 0) zones.push({ ...held, upTo: crossing(start) });
    if (end === points.length) return [...zones, taken];
    zones.push({ ...taken, upTo: crossing(end) });
  }
  return [...zones, held];
}

/** `later` is each state's value of going on. */
export function resolveExercise(grid: Grid, zones: readonly Zone[], later: readonly Slice[]): readonly Zone[] {
  if (!zones.some(({ exercise }) => exercise)) return zones;
  const resolved = zones.flatMap((zone, index) =>
    zone.exercise ? resolveZone(grid, zones[index - 1]?.upTo ?? 0, zone, zone.exercise, later[zone.next]) : [zone],
  );
  return resolved.filter(({ next, cash, shares }, index) => {
    const after = resolved.at(index + 1);
    return after?.next !== next || after.cash !== cash || after.shares !== shares;
  });
}
