import type { ForwardMarket } from "../../market/market";
import type { Screened } from "../quotes/screening";
import { groupsOf, type Target } from "../quotes/target";
import { searchErrors, summarise, type Premiums } from "../repricing";
import { AXES, processAt } from "../search/coordinates";
import type { Pausing } from "../search/least-squares";
import { descend, type Search } from "../search/search";
import { surfaceOf } from "../search/slices";
import { roundOf, stage, type Solution, type Watcher } from "../search/watcher";
import { Anderson } from "./anderson";
import { AmericanErrors } from "./direct";
import { earlyExercise, PRECISION } from "./early-exercise";
import { roughPremium } from "./rough-premium";

const USUAL_ROUNDS = 8;
const MOST_ROUNDS = 25;
/** A change in the premiums matters if it is over their own error, and over this share of the fit's RMSE. */
const SHARE_OF_NOISE = 0.03;
/**
 * The rounds steer by the slopes of European prices, and can settle beside the best fit where this share of the quotes'
 * worth is premium for exercise before a dividend. One model then descends on its American prices themselves.
 */
const MUCH_PREMIUM = 0.1;
const DIRECT = { steps: 12, negligible: (cost: number) => 0.02 * cost };

/**
 * Fits American quotes less their premiums for early exercise, in rounds, until the premiums taken off are those of
 * the model fitted. Each round's premiums go to `onPremiums`, the last being the solution's own.
 */
export function* stripAndSearch(
  screened: Screened,
  market: ForwardMarket,
  search: Search,
  watcher: Watcher,
  onPremiums: (premiums: Premiums) => void,
): Pausing<{ solution: Solution; settled: boolean }> {
  const { targets } = screened;
  const anderson = new Anderson();
  let taken = targets.map((target) => roughPremium(target, market));
  const hasMuchPremium =
    taken.reduce((sum, premium) => sum + premium, 0) >
    MUCH_PREMIUM * targets.reduce((sum, { price }) => sum + price, 0);
  // Out of the money the premium is small, so those quotes give the first model.
  let steers = targets.map(({ own }) => own.floor === 0);
  let solution: Solution | undefined;
  for (let round = 0; ; round++) {
    const progress = roundOf(watcher, round);
    const steering = targets.filter((_, index) => steers[index]);
    const sufficient = groupsOf(steering).flat().length >= Math.max(AXES, round === 0 ? targets.length / 4 : 0);
    const takenOff = new Map<Target, number>(targets.map((target, index) => [target, taken[index]]));
    const surface = surfaceOf({ inVolatility: false, targets: sufficient ? steering : targets }, takenOff);
    solution = yield* search(surface, stage(progress, 0, 0.3), round < 2 ? undefined : solution);

    const process = processAt(solution.point, solution.breaks);
    const { premiums, atPayoff } = yield* earlyExercise({ ...market, process }, targets, stage(progress, 0.3, 1));
    onPremiums(premiums);
    const found = targets.map((target) => premiums.get(target) ?? 0);
    steers = targets.map((target) => !atPayoff.has(target));
    const { rmse } = summarise(yield* searchErrors(screened, solution, premiums));
    const hasSettled = ({ quote }: Target, index: number): boolean =>
      !steers[index] ||
      Math.abs(found[index] - taken[index]) < Math.max(SHARE_OF_NOISE * rmse, PRECISION * quote.strike);
    // Where the quotes barely fix a parameter, the premiums' own error keeps it moving after they are all matched.
    const settled =
      (round > 0 && targets.every(hasSettled)) || (round >= USUAL_ROUNDS && rmse < PRECISION * market.spot);
    const isOver = settled || round === MOST_ROUNDS;
    if (isOver && hasMuchPremium && solution.breaks.length === 0 && rmse > 2 * PRECISION * market.spot) {
      const problem = new AmericanErrors(screened, market);
      const { point } = yield* descend(problem, solution, DIRECT, () => undefined);
      onPremiums(yield* problem.premiums(point));
      return { solution: { ...solution, point }, settled };
    }
    if (isOver) return { solution, settled };
    taken = round === 0 ? found : anderson.next(taken, found, steers);
  }
}
