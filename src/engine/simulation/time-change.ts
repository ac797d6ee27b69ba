import gamma from "@stdlib/math-base-special-gamma";
import { InvalidInput } from "../errors";
import { modelLaw } from "../model/law";
import type { Model } from "../model/model";
import type { Random } from "../numerics/random";

/** The cut-off is low enough that a step proposes at least this many jumps, and that B²·cutOff/2 is at most this. */
const FEWEST_PROPOSALS = 8;
const LARGEST_THINNING = 0.25;
/** Less time than this on the clock moves the log-spot by under 1e-9. */
const LOWEST_CUT_OFF = 1e-18;
const SERIES_TERMS = 24;

/** The log-return over a stretch of time under one model. */
export interface Increment {
  draw(random: Random): number;
}

/** The stable jumps of the clock over one step: density intensity·y^(−1−index), for y from cutOff to ceiling. */
interface Proposals {
  readonly index: number;
  readonly intensity: number;
  readonly cutOff: number;
  readonly ceiling: number;
  /** How many there are on average. */
  readonly expected: number;
}

/** The size that `count` of the proposals exceed on average. */
function sizeExceededBy(count: number, index: number, intensity: number, ceiling: number): number {
  return ceiling * Math.exp(-Math.log1p((index * count * ceiling ** index) / intensity) / index);
}

/** Null where the clock has no jumps to draw one by one. Refuses a model that is no time-changed Brownian motion. */
function clockProposals({ Cdown, Cup, G, M, Y }: Model, step: number): Proposals | null {
  if (Cdown !== Cup) {
    throw new InvalidInput(
      `sampler: time-change needs Cdown = Cup, and the model has Cdown = ${Cdown} and Cup = ${Cup}. ` +
        "The inversion sampler takes any model.",
    );
  }
  if (Cup === 0 || Y < 1e-12) return null;
  const index = Y / 2;
  const intensity = (step * Cup * 2 ** -index * Math.sqrt(Math.PI)) / gamma(index + 0.5);
  // Thinning leaves e^(−40) of the jumps at the ceiling, even when they are weighed by the spot.
  const ceiling = 80 / Math.min(G * M, (G + 1) * (M - 1));
  const few = Math.max(sizeExceededBy(FEWEST_PROPOSALS, index, intensity, ceiling), LOWEST_CUT_OFF);
  const cutOff = Math.min(few, (8 * LARGEST_THINNING) / (G + M) ** 2);
  const expected = (-intensity * cutOff ** -index * Math.expm1(index * Math.log(cutOff / ceiling))) / index;
  return { index, intensity, cutOff, ceiling, expected };
}

/**
 * The first three cumulants of the sum of the thinned jumps below the cut-off: ∫ y^k·density·h(y) dy, where
 * h(y) = e^(−GMy/2)·Σ (−B√(2y))^n/n!·Γ(index + n/2)/Γ(index) is the chance that a jump of size y is kept.
 */
function smallJumpCumulants({ G, M }: Model, { index, intensity, cutOff }: Proposals): number[] {
  const argument = (-(G + M) / 2) * Math.sqrt(2 * cutOff);
  const series = [1, (argument * gamma(index + 0.5)) / gamma(index)];
  for (let n = 2; n < SERIES_TERMS; n++) {
    series.push((series[n - 2] * argument * argument * (index + n / 2 - 1)) / (n * (n - 1)));
  }
  return [1, 2, 3].map((k) => {
    let sum = 0;
    for (let j = 0, tempering = 1; 2 * j < SERIES_TERMS; j++, tempering *= (-G * M * cutOff) / (2 * j)) {
      for (let n = 0; n < SERIES_TERMS; n++) sum += (tempering * series[n]) / (k - index + j + n / 2);
    }
    return intensity * cutOff ** (k - index) * sum;
  });
}

/**
 * Madan and Yor's sampler: X = Aτ + W(τ), with A = (G − M)/2, B = (G + M)/2 and a clock τ of thinned stable jumps.
 * Those below the cut-off are drawn at once, as a constant plus a gamma variable with the same three cumulants.
 * At Y = 0 the whole clock is such a variable.
 */
class TimeChange implements Increment {
  private readonly proposals: Proposals | null;
  private readonly drift: number;
  private readonly diffusion: number;
  private readonly steady: number = 0;
  private readonly shape: number;
  private readonly scale: number;

  constructor(
    private readonly model: Model,
    step: number,
  ) {
    const { Cup, G, M, sigma } = model;
    const law = modelLaw(model);
    this.proposals = clockProposals(model, step);
    this.diffusion = sigma * sigma * step;
    // The exponent of Aτ + W(τ) is even about z = −A, so the odd part of κ there is the drift.
    const [A, B] = [(G - M) / 2, (G + M) / 2];
    const odd = (law.logMoment(B / 2 - A) - law.logMoment(-B / 2 - A)) / B;
    this.drift = step * odd + A * this.diffusion;
    this.shape = Cup * step;
    this.scale = 2 / (G * M);
    if (this.proposals) {
      const [mean, variance, third] = smallJumpCumulants(model, this.proposals);
      // Below Y of about 1.2 the third cumulant would take a negative constant, so only the first two are met.
      this.scale = Math.max(third / (2 * variance), variance / mean);
      this.shape = variance / this.scale ** 2;
      this.steady = Math.max(0, mean - this.shape * this.scale);
    }
  }

  draw(random: Random): number {
    const A = (this.model.G - this.model.M) / 2;
    const clock = this.steady + this.scale * random.gamma(this.shape) + this.largeJumps(random);
    return this.drift + A * clock + Math.sqrt(clock + this.diffusion) * random.normal();
  }

  /** Rosiński's series, from the largest jump down. One of size y is kept with probability e^(−(GM + B²Z)y/2). */
  private largeJumps(random: Random): number {
    if (!this.proposals) return 0;
    const { index, intensity, ceiling, expected } = this.proposals;
    const { G, M } = this.model;
    let sum = 0;
    for (let arrival = random.exponential(); arrival < expected; arrival += random.exponential()) {
      const size = sizeExceededBy(arrival, index, intensity, ceiling);
      const thinning = G * M + 0.25 * (G + M) * (G + M) * gammaRatio(random, index);
      if (2 * random.exponential() > thinning * size) sum += size;
    }
    return sum;
  }
}

/** Z, the ratio of independent gamma variables of shapes `index` and 1/2, by Jöhnk's method. */
function gammaRatio(random: Random, index: number): number {
  for (;;) {
    const top = Math.exp(-random.exponential() / index);
    const root = random.uniform();
    if (top + root * root <= 1) return top / (root * root);
  }
}

/** Where Y < 0 the jumps are few, so each is drawn: they come at the rate CΓ(−Y)λ^Y, with gamma sizes of shape −Y. */
class CountedJumps implements Increment {
  readonly down: number;
  readonly expected: number;
  private readonly drift: number;
  private readonly deviation: number;

  constructor(
    private readonly model: Model,
    step: number,
  ) {
    const { Cdown, Cup, G, M, Y, sigma } = model;
    this.down = step * Cdown * gamma(-Y) * G ** Y;
    this.expected = this.down + step * Cup * gamma(-Y) * M ** Y;
    this.drift = modelLaw(model, step).driftBetweenJumps;
    this.deviation = sigma * Math.sqrt(step);
  }

  draw(random: Random): number {
    const { G, M, Y } = this.model;
    let x = this.drift + this.deviation * random.normal();
    for (let arrival = random.exponential(); arrival < this.expected; arrival += random.exponential()) {
      x += random.gamma(-Y) / (arrival < this.down ? -G : M);
    }
    return x;
  }
}

export function timeChange(model: Model, step: number): Increment {
  return model.Y < 0 ? new CountedJumps(model, step) : new TimeChange(model, step);
}

/** How many jumps one draw looks at, on average. Refuses a model that this sampler cannot draw. */
export function jumpsDrawn(model: Model, step: number): number {
  return model.Y < 0 ? new CountedJumps(model, step).expected : (clockProposals(model, step)?.expected ?? 0);
}
