import gamma from "@stdlib/math-base-special-gamma";
import type { Complex } from "../../model/law";
import type { Model } from "../../model/model";
import { phaseSequence } from "../../numerics/complex-arrays.kernel";
import { addSideEigenvalue, addSideEigenvalues, grown } from "./side.kernel";

/** The variance is matched under the weight e^(x/2), where it is moderate even as G nears 0 or M nears 1. */
const VARIANCE_TILT = 0.5;
/** Past this tempering across one cell no jump reaches a second node, and e^(hλ) would overflow. */
const STEEPEST_CELL = 200;

/** φ(u) = u^Y/(Y(Y − 1)), less a multiple of 1 or of u that removes the nearer pole. So Γ(2 − Y)·φ is Γ(−Y)·u^Y. */
function power(Y: number, u: number, logU = Math.log(u)): number {
  return Y < 0.5 ? grown(Y, logU) / (Y - 1) : (u * grown(Y - 1, logU)) / Y;
}

/**
 * The tempered WSGD weights of one side (γ3 = 0), summed in closed form over the whole lattice:
 * CΓ(−Y)h^(−Y)·(γ1·e^(hs) + γ2)(1 − e^(−hs))^Y with s = decay − direction·z. What `power` leaves out touches only
 * the three central weights.
 */
class Side {
  private readonly scale: number;
  private readonly cellDecay: number;

  constructor(
    intensity: number,
    decay: number,
    private readonly direction: number,
    private readonly Y: number,
    private readonly spacing: number,
  ) {
    this.scale = intensity * gamma(2 - Y) * spacing ** -Y;
    this.cellDecay = Math.min(spacing * decay, STEEPEST_CELL);
  }

  add(tilt: number, angle: number, out: Complex): void {
    addSideEigenvalue(this.scale, this.Y, this.cellExponent(tilt), this.direction * angle, out);
  }

  addAll(tilt: number, size: number, re: Float64Array, im: Float64Array): void {
    const turn = (this.direction * 2 * Math.PI) / size;
    addSideEigenvalues(re, im, size / 2 + 1, this.scale, this.Y, this.cellExponent(tilt), turn);
  }

  private cellExponent(tilt: number): number {
    return this.cellDecay - this.direction * this.spacing * tilt;
  }

  /** The eigenvalue's second derivative at a real z: what these weights add to the variance under that tilt. */
  variance(tilt: number): number {
    const { Y, spacing } = this;
    const exponent = this.cellExponent(tilt);
    const fade = Math.exp(-exponent);
    const u = -Math.expm1(-exponent);
    const value = power(Y, u, fade < 0.5 ? Math.log1p(-fade) : Math.log(u));
    const slope = Y < 0.5 ? u ** (Y - 1) / (Y - 1) : (Y * value) / u + 1 / Y;
    const shifted = (u ** (Y - 2) * fade - slope) * (Y / 2 + (1 - Y / 2) * fade);
    return this.scale * spacing * spacing * (shifted + Y * slope + ((Y / 2) * value) / fade);
  }
}

/**
 * The FPDE's space operator on an even lattice, without discounting. Weights two or more nodes away are WSGD's.
 * The central three make constants stay, e^x grow at `growth`, and the variance exact.
 */
export class Operator {
  private readonly sides: Side[] = [];
  private readonly constant: number = 0;
  /** The central weights, as multiples of sinh(hz) and of cosh(hz) − 1. */
  private readonly odd: number = 0;
  private readonly even: number = 0;

  constructor(
    { Cdown, Cup, G, M, Y, sigma }: Model,
    growth: number,
    private readonly spacing: number,
  ) {
    let variance = sigma * sigma;
    for (const [intensity, decay, direction] of [
      [Cdown, G, -1],
      [Cup, M, 1],
    ]) {
      if (intensity === 0) continue;
      const side = new Side(intensity, decay, direction, Y, spacing);
      variance += intensity * gamma(2 - Y) * (decay - direction * VARIANCE_TILT) ** (Y - 2);
      variance -= side.variance(VARIANCE_TILT);
      this.sides.push(side);
    }
    this.constant = -this.eigenvalue(0, 0).re;
    const sinh = Math.sinh(spacing / 2);
    const cosh = Math.cosh(spacing / 2);
    const drift = (growth - this.eigenvalue(1, 0).re) / (2 * sinh);
    this.odd = drift * cosh - (variance * sinh) / spacing ** 2;
    this.even = (variance * cosh) / spacing ** 2 - drift * sinh;
  }

  /** The eigenvalue on e^(tilt·x) times the wave that turns by `angle` from node to node. */
  eigenvalue(tilt: number, angle: number): Complex {
    const { level, versine, sine } = this.central(tilt);
    const out = { re: level + versine * 2 * Math.sin(angle / 2) ** 2, im: sine * Math.sin(angle) };
    for (const side of this.sides) side.add(tilt, angle, out);
    return out;
  }

  /** The same for each wave of `size` nodes that wrap round. */
  eigenvalues(tilt: number, size: number, re: Float64Array, im: Float64Array): void {
    const { level, versine, sine } = this.central(tilt);
    phaseSequence(re, im, size / 2 + 1, 1, 0, Math.PI / size);
    for (let k = 0; k <= size / 2; k++) {
      const twiceSin = 2 * im[k];
      const real = level + versine * twiceSin * im[k];
      im[k] = sine * twiceSin * re[k];
      re[k] = real;
    }
    for (const side of this.sides) side.addAll(tilt, size, re, im);
  }

  /** The central weights' eigenvalue is level + versine·(1 − cos angle) + i·sine·sin angle. */
  private central(tilt: number): { level: number; versine: number; sine: number } {
    const { constant, odd, even, spacing } = this;
    const sinh = Math.sinh(spacing * tilt);
    const excess = 2 * Math.sinh((spacing * tilt) / 2) ** 2;
    return {
      level: constant + odd * sinh + even * excess,
      versine: -odd * sinh - even * (1 + excess),
      sine: odd * (1 + excess) + even * sinh,
    };
  }
}

/**
 * The growth of e^x that is left to the operator when the grid itself moves with the drift: that of the jumps larger
 * than a typical move over `period`. At small Y most paths only drift, and a difference quotient would ring.
 */
export function growthInFrame({ Cdown, Cup, G, M, Y, sigma }: Model, period: number): number {
  const intensity = ((Cdown + Cup) * period) / (2 - Y);
  const move = Math.max(sigma * Math.sqrt(period), Y < 0 ? 0 : intensity ** (1 / Math.max(Y, 0.01)), 1e-7);
  const cut = 1 / Math.min(move, 1);
  const growth = (decay: number, direction: number): number =>
    Y < 0.5
      ? (decay ** Y * grown(Y, Math.log1p(-direction / decay))) / (Y - 1)
      : power(Y, decay - direction) - power(Y, decay);
  const large = (decay: number, direction: number): number => growth(decay, direction) - growth(decay + cut, direction);
  return gamma(2 - Y) * (Cdown * large(G, -1) + Cup * large(M, 1));
}
