// A root of a simulated figure. Each value is dear and several at once cost little more, so the caller makes the trials.

export interface Trial {
  readonly x: number;
  /** The figure less its target. */
  readonly miss: number;
  /** Its standard error. */
  readonly error: number;
}

export interface Search {
  /** Increasing trials. A later ladder is tried only if the earlier ones hold no root. */
  readonly ladders: readonly (readonly number[])[];
  /** Of several roots, that nearest to this is found. */
  readonly centre: number;
  /** The size of x that matters where the root is near 0. Without it, 0 is no solution. */
  readonly scale?: number;
}

export interface Solution<Tried extends Trial> {
  readonly found?: Tried;
  /** In order of x. */
  readonly tried: readonly Tried[];
}

/** No root need be met more closely than this share of the standard error. */
const SHARE_OF_ERROR = 0.01;
/** A simulated figure has tiny steps, where a path crosses a boundary. After this many trials the bar is lowered. */
const [PATIENCE, MOST_TRIALS] = [5, 25];
/**
 * A miss has no sign within this many standard errors, or this share of the first ladder's largest. An option far from
 * the money adds nothing but noise, and is no solution.
 */
const [SURE_ERRORS, NOTHING] = [3, 1e-9];
/** XVA seldom moves a strike by more than this share of itself. */
const CLOSE = 0.015;

/** The same search, which first looks close to a guess at the root. */
export function near(search: Search, guess: number): Search {
  const step = search.scale === undefined ? CLOSE * Math.abs(guess) : search.scale / 2;
  const ladders = [
    [-1, 0, 1],
    [-10, -4, 4, 10],
  ].map((steps) => steps.map((count) => guess + count * step));
  return { ...search, centre: guess, ladders: [...ladders, ...search.ladders] };
}

function nearestBracket<Tried extends Trial>(tried: readonly Tried[], { centre, scale }: Search): Tried[] | undefined {
  const pairs = tried.slice(1).map((high, place) => [tried[place], high]);
  const distance = ([low, high]: Tried[]): number => Math.max(low.x - centre, centre - high.x);
  return pairs
    .filter(([low, high]) => low.miss * high.miss < 0 && (scale !== undefined || low.x * high.x > 0))
    .sort((a, b) => distance(a) - distance(b))
    .at(0);
}

/** Where the polynomial x(miss) through these trials has no miss. */
function inverseInterpolation(trials: readonly Trial[]): number {
  const weight = (own: Trial): number =>
    trials.reduce((product, other) => (other === own ? product : (product * other.miss) / (other.miss - own.miss)), 1);
  return trials.reduce((sum, trial) => sum + weight(trial) * trial.x, 0);
}

function nextTrial(low: Trial, high: Trial, tried: readonly Trial[], isSlow: boolean): number {
  const middle = low.x * high.x > 0 ? Math.sign(low.x) * Math.sqrt(low.x * high.x) : (low.x + high.x) / 2;
  if (isSlow) return middle;
  const chord = inverseInterpolation([low, high]);
  const others = tried.filter((trial) => trial !== low && trial !== high);
  const [nearest] = others.sort((a, b) => Math.abs(a.x - chord) - Math.abs(b.x - chord));
  const curved = nearest ? inverseInterpolation([low, high, nearest]) : chord;
  return curved > low.x && curved < high.x ? curved : chord;
}

/** Yields the values to try, and takes back the trials of those that could be made. `precision` is a share of x. */
export function* solve<Tried extends Trial>(
  search: Search,
  precision: number,
): Generator<readonly number[], Solution<Tried>, readonly Tried[]> {
  let tried: Tried[] = [];
  const note = (trials: readonly Tried[]): unknown => (tried = [...tried, ...trials].sort((a, b) => a.x - b.x));
  let [bracket, least]: [Tried[]?, number?] = [];
  for (const ladder of search.ladders) {
    note(yield ladder);
    const floor = (least ??= NOTHING * Math.max(0, ...tried.map(({ miss }) => Math.abs(miss))));
    bracket = nearestBracket(
      tried.filter(({ miss, error }) => Math.abs(miss) > floor + SURE_ERRORS * error),
      search,
    );
    if (bracket) break;
  }
  if (!bracket) return { tried };

  let [low, high] = bracket;
  const narrow = (trial: Tried): unknown => ([low, high] = trial.miss * low.miss > 0 ? [trial, high] : [low, trial]);
  const slope = Math.abs((high.miss - low.miss) / (high.x - low.x));
  const meets = ({ x, miss, error }: Trial, slack: number): boolean =>
    Math.abs(miss) <=
    slack * Math.max(precision * slope * Math.max(Math.abs(x), search.scale ?? 0), SHARE_OF_ERROR * error);
  for (const trial of tried) if (trial.x > low.x && trial.x < high.x) narrow(trial);
  let [best, isSlow] = [Math.abs(low.miss) < Math.abs(high.miss) ? low : high, false];
  for (let count = 0; count < MOST_TRIALS && !meets(best, count < PATIENCE ? 1 : 3); count++) {
    const [trial] = yield [nextTrial(low, high, tried, isSlow)];
    if (!trial) break;
    note([trial]);
    isSlow = !isSlow && Math.abs(trial.miss) > Math.abs(best.miss) / 2;
    narrow(trial);
    if (Math.abs(trial.miss) < Math.abs(best.miss)) best = trial;
  }
  // Past one standard error the figure has jumped over its target.
  return { found: meets(best, 1 / SHARE_OF_ERROR) ? best : undefined, tried };
}
