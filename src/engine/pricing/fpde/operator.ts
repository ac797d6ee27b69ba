import gamma from "@stdlib/math-base-special-gamma";
import type { Complex } from "../../model/law";
import type { Model } from "../../model/model";

/** The variance is matched under the weight e^(x/2), where it is moderate even as G nears 0 or M nears 1. */
const VARIANCE_TILT = 0.5;
/** Past this tempering across one cell no jump reaches a second node, and e^(hλ) would overflow. */
const STEEPEST_CELL = 200;

/** (e^(pt) − 1)/p, through p = 0. */
function grown(p: number, t: number): number {
  return Math.abs(p) < 1e-100 ? t : Math.expm1(p * t) / p;
}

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

  /** Adds the eigenvalue on e^(zx), where hz = h·tilt + i·angle, given the sine and cosine of half the angle. */
  add(tilt: number, halfSin: number, halfCos: number, out: Complex): void {
    const { Y, direction, scale } = this;
    const exponent = this.cellDecay - direction * this.spacing * tilt;
    const fade = Math.exp(-exponent);
    const versine = 2 * halfSin * halfSin;
    const sin = 2 * direction * halfSin * halfCos;
    const uRe = fade * versine - Math.expm1(-exponent);
    const uIm = -fade * sin;
    const logRe = 0.5 * (fade < 0.5 ? Math.log1p(fade * (fade - 2 + 2 * versine)) : Math.log(uRe * uRe + uIm * uIm));
    const logIm = Math.atan2(uIm, uRe);
    const p = Y < 0.5 ? Y : Y - 1;
    const growth = grown(p, logRe);
    const turn = Math.sin(0.5 * p * logIm);
    const turnOverP = Math.abs(p) < 1e-100 ? 0.5 * logIm : turn / p;
    const eRe = growth - 2 * turn * turnOverP * (1 + p * growth);
    const eIm = 2 * turnOverP * Math.cos(0.5 * p * logIm) * (1 + p * growth);
    const powerRe = Y < 0.5 ? eRe / (Y - 1) : (uRe * eRe - uIm * eIm) / Y;
    const powerIm = Y < 0.5 ? eIm / (Y - 1) : (uRe * eIm + uIm * eRe) / Y;
    const shiftRe = 1 - Y / 2 + ((Y / 2) * (1 - versine)) / fade;
    const shiftIm = (-(Y / 2) * sin) / fade;
    out.re += scale * (powerRe * shiftRe - powerIm * shiftIm);
    out.im += scale * (powerRe * shiftIm + powerIm * shiftRe);
  }

  /** The eigenvalue's second derivative at a real z: what these weights add to the variance under that tilt. */
  variance(tilt: number): number {
    const { Y, spacing } = this;
    const exponent = this.cellDecay - this.direction * spacing * tilt;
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
    const halfSin = Math.sin(angle / 2);
    const halfCos = Math.cos(angle / 2);
    const versine = 2 * halfSin * halfSin;
    const halfSinh = Math.sinh((this.spacing * tilt) / 2);
    const excess = 2 * halfSinh * halfSinh;
    const sinh = 2 * halfSinh * Math.sqrt(1 + halfSinh * halfSinh);
    const out = {
      re: this.constant + this.odd * sinh * (1 - versine) + this.even * (excess - versine * (1 + excess)),
      im: (this.odd * (1 + excess) + this.even * sinh) * 2 * halfSin * halfCos,
    };
    for (const side of this.sides) side.add(tilt, halfSin, halfCos, out);
    return out;
  }

  /** The same for each wave of `size` nodes that wrap round. */
  eigenvalues(tilt: number, size: number, re: Float64Array, im: Float64Array): void {
    for (let k = 0; k <= size / 2; k++) ({ re: re[k], im: im[k] } = this.eigenvalue(tilt, (2 * Math.PI * k) / size));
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
