import { kernel } from "../../numerics/kernels";

/**
 * What `steps` of length 2·half do to waves with these eigenvalues. The first is two implicit half steps, which damp
 * the kink that exercise leaves. A half step multiplies by 1 + d = 1/(1 − λ·half) and a full one by 1 + 2d. Powers are
 * taken of the part past 1, which keeps its digits.
 */
export const crankNicolsonSteps = kernel({
  name: "crankNicolsonSteps",
  fallback(
    eigenRe: Float64Array,
    eigenIm: Float64Array,
    re: Float64Array,
    im: Float64Array,
    count: number,
    half: number,
    steps: number,
  ): void {
    for (let k = 0; k < count; k++) {
      const wRe = half * eigenRe[k];
      const wIm = half * eigenIm[k];
      const norm = (1 - wRe) * (1 - wRe) + wIm * wIm;
      const dRe = (wRe * (1 - wRe) - wIm * wIm) / norm;
      const dIm = wIm / norm;
      let totalRe = (1 + dRe) * (1 + dRe) - dIm * dIm;
      let totalIm = 2 * (1 + dRe) * dIm;
      for (let rest = steps - 1, pastRe = 2 * dRe, pastIm = 2 * dIm; rest > 0; rest >>>= 1) {
        if (rest & 1) {
          const real = totalRe * (1 + pastRe) - totalIm * pastIm;
          totalIm = totalRe * pastIm + totalIm * (1 + pastRe);
          totalRe = real;
        }
        const real = pastRe * (2 + pastRe) - pastIm * pastIm;
        pastIm *= 2 * (1 + pastRe);
        pastRe = real;
      }
      re[k] = totalRe;
      im[k] = totalIm;
    }
  },
  example: (size, draw) => [draw(size, -500, 0), draw(size, -100, 100), draw(size), draw(size), size, 1e-4, 100],
});
