/** Input that cannot be used. The message names the argument, the value seen and what is allowed. */
export class InvalidInput extends Error {
  override readonly name = "InvalidInput";
}

/** Sound input that has no answer, or none yet. */
export class Unavailable extends Error {
  override readonly name = "Unavailable";
}

/** The refusal to return a number less accurate than asked. Both figures are price errors over the strike. */
export function toleranceOutOfReach(method: string, tolerance: number, reachable: number): Unavailable {
  const missed = `${method} cannot reach tolerance ${Number(tolerance.toPrecision(2)).toExponential()} for these inputs`;
  if (!(reachable < 0.01))
    return new Unavailable(`${missed}, nor any below 1e-2; try the other method or fewer dates.`);
  const decade = Math.ceil(Math.log10(Math.max(reachable, 1.01 * tolerance)));
  return new Unavailable(
    `${missed}; it can reach about 1e${decade}. Pass tolerance=1e${decade} in options, or try the other method.`,
  );
}
