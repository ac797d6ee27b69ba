import { kernel } from "../kernels";
import { fourierPasses } from "./passes";
import { complexPlan, exampleCount } from "./plan";

/**
 * Transforms 2·count points, the even ones in one lane and the odd ones in the other; then X_k and X_(k + count) are
 * even_k ± w^k·odd_k. `lanes` and `spare` are scratch, of 4·count doubles each.
 */
export const complexForward = kernel({
  name: "complexForward",
  fallback(
    re: Float64Array,
    im: Float64Array,
    outRe: Float64Array,
    outIm: Float64Array,
    count: number,
    plan: Float64Array,
    lanes: Float64Array,
    spare: Float64Array,
  ): void {
    for (let j = 0; j < 2 * count; j++) {
      lanes[j + (j & ~1)] = re[j];
      lanes[j + (j & ~1) + 2] = im[j];
    }
    fourierPasses(lanes, lanes, spare, count, plan.subarray(2 * count));
    for (let k = 0; k < count; k++) {
      const cos = plan[k + (k & ~1)];
      const sin = plan[k + (k & ~1) + 2];
      const turnedRe = lanes[4 * k + 1] * cos - lanes[4 * k + 3] * sin;
      const turnedIm = lanes[4 * k + 1] * sin + lanes[4 * k + 3] * cos;
      outRe[k] = lanes[4 * k] + turnedRe;
      outIm[k] = lanes[4 * k + 2] + turnedIm;
      outRe[k + count] = lanes[4 * k] - turnedRe;
      outIm[k + count] = lanes[4 * k + 2] - turnedIm;
    }
  },
  example(size, draw) {
    const n = exampleCount(2 * size);
    return [draw(2 * n), draw(2 * n), draw(2 * n), draw(2 * n), n, complexPlan(n), draw(4 * n), draw(4 * n)];
  },
});
