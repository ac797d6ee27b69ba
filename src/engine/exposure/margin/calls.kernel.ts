// Margin calls along a block of paths. Values and marks are in today's money, and collateral in money of its own time.
import { kernel } from "../../numerics/kernels";
import { collateralAfterCall } from "./account";

/** Makes a call on each path. */
export const callMargin = kernel({
  name: "callMargin",
  fallback(
    held: Float64Array,
    marks: Float64Array,
    count: number,
    callDiscount: number,
    threshold: number,
    postThreshold: number,
    minimumTransfer: number,
  ): void {
    for (let path = 0; path < count; path++) {
      held[path] = collateralAfterCall(
        held[path],
        marks[path] / callDiscount,
        threshold,
        postThreshold,
        minimumTransfer,
      );
    }
  },
  example: (size, draw) => [draw(size), draw(size).fill(0, 0, 1), size, 1.1, 0.2, 0.4, 0.3],
});

/** The values less the discounted collateral that such a call would leave. The account itself stays as it is. */
export const netOfCollateral = kernel({
  name: "netOfCollateral",
  fallback(
    out: Float64Array,
    values: Float64Array,
    marks: Float64Array,
    held: Float64Array,
    count: number,
    callDiscount: number,
    discount: number,
    threshold: number,
    postThreshold: number,
    minimumTransfer: number,
    independentAmount: number,
  ): void {
    // In today's money, so that a call with no margin period leaves exactly nothing.
    const [theirs, ours, least] = [threshold, postThreshold, minimumTransfer].map((amount) => amount * callDiscount);
    for (let path = 0; path < count; path++) {
      const called = collateralAfterCall(held[path] * callDiscount, marks[path], theirs, ours, least);
      out[path] = values[path] - (discount / callDiscount) * called - discount * independentAmount;
    }
  },
  example: (size, draw) => [draw(size), draw(size), draw(size), draw(size), size, 1.1, 0.9, 0.2, Infinity, 0.3, 0.1],
});
