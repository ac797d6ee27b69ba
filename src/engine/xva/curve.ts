/** Spreads per year at increasing pillar times. A flat spread is one pillar at time 0. */
export interface SpreadCurve {
  readonly times: readonly number[];
  readonly spreads: readonly number[];
}

/** One party's credit: its spread, and the share of an exposure lost at its default, in (0, 1]. */
export interface Credit {
  readonly spread: SpreadCurve;
  readonly lgd: number;
}

export function flatCurve(spread: number): SpreadCurve {
  return { times: [0], spreads: [spread] };
}

/** s(t)·t: linear between pillars, with s flat outside them. */
export function accruedSpread({ times, spreads }: SpreadCurve, time: number): number {
  const next = times.findIndex((pillar) => pillar >= time);
  if (next <= 0) return spreads[next === 0 ? 0 : times.length - 1] * time;
  const weight = (time - times[next - 1]) / (times[next] - times[next - 1]);
  return (1 - weight) * spreads[next - 1] * times[next - 1] + weight * spreads[next] * times[next];
}

/** The first pillar at which s(t)·t falls, so that survival would rise; −1 on a sound credit curve. */
export function fallingPillar({ times, spreads }: SpreadCurve): number {
  const accrued = times.map((time, pillar) => spreads[pillar] * time);
  return accrued.findIndex((value, pillar) => pillar > 0 && value < accrued[pillar - 1] * (1 - 1e-12));
}

/** The curve with `shift` added to one pillar, or to all. */
export function shiftCurve({ times, spreads }: SpreadCurve, shift: number, pillar?: number): SpreadCurve {
  return { times, spreads: spreads.map((spread, index) => (index === (pillar ?? index) ? spread + shift : spread)) };
}

/** Q(t) = exp(−s(t)·t / LGD) at each time. */
export function survival({ spread, lgd }: Credit, times: readonly number[]): number[] {
  return times.map((time) => Math.exp(-accruedSpread(spread, time) / lgd));
}

/** Q(t_{m−1}) − Q(t_m) at each time, the first period starting at 0. Small spreads keep their digits. */
export function defaultProbabilities({ spread, lgd }: Credit, times: readonly number[]): number[] {
  let before = 0;
  return times.map((time) => {
    const accrued = accruedSpread(spread, time);
    const probability = Math.exp(-before / lgd) * -Math.expm1((before - accrued) / lgd);
    before = accrued;
    return probability;
  });
}
