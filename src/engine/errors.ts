/** Input that cannot be used. The message names the argument, the value seen and what is allowed. */
export class InvalidInput extends Error {
  override readonly name = "InvalidInput";
}

/** Sound input that has no answer, or none yet. */
export class Unavailable extends Error {
  override readonly name = "Unavailable";
}

/** The refusal to return a number less accurate than asked. */
export class OutOfReach extends Unavailable {
  constructor(
    message: string,
    readonly method: string,
    /** A tolerance that can be met, if one below 1e-2 can. */
    readonly reachable?: number,
  ) {
    super(message);
  }
}

/** Both figures are price errors over the strike. */
export function toleranceOutOfReach(method: string, tolerance: number, reachable: number): OutOfReach {
  const missed = `${method} cannot reach tolerance ${Number(tolerance.toPrecision(2)).toExponential()} for these inputs`;
  if (!(reachable < 0.01)) return new OutOfReach(`${missed}, nor any below 1e-2.`, method);
  const decade = `1e${Math.ceil(Math.log10(Math.max(reachable, 1.01 * tolerance)))}`;
  return new OutOfReach(`${missed}; it can reach about ${decade}.`, method, Number(decade));
}
