import { Law } from "./law";
import type { Model } from "./model";

export type { Complex } from "./jumps";

/** One year of ln(S_t/S_0), for a stock whose forward grows at `carry`. */
export class LogReturn extends Law {
  constructor(
    readonly model: Model,
    readonly carry: number,
  ) {
    super([{ model, length: 1 }], carry);
  }
}
