import type { Workspace } from "../../numerics/kernels";
import { drawTable, TABLE_LENGTH } from "../draw-table";
import { addDrawnSteps, STATE_LENGTH } from "../draws.kernel";
import { BLOCK, padded } from "../sampling";
import { mixed, randomOf } from "../streams";
import { addScaledSingles, bisectBridge } from "./bridge.kernel";
import { STRETCH } from "./reference";
import { UNIT_NORMAL, type ReferencePath, type Stretch } from "./stretches";

/** The part of a factor's stream that gives the sizes. The measures' parts come before it. */
const SIZES_PART = 4095;
/** The first stretch has 384 steps, and a word holds the signs of 32 nodes. */
const SIGN_ROWS = 12;

let normalTable: Float32Array | undefined;

/** The motion at the end of a step. */
interface Point {
  step: number;
  readonly values: Float32Array;
}

/**
 * A Brownian motion that rises and falls with a factor's reference path, by Lévy's construction. A stretch's total has
 * the rank of the reference's. Each midpoint then strays by a fresh size, towards the half in which the reference rose
 * more. A Lévy path's halves are exchangeable, so those signs are fair, and independent of each other and of the total:
 * the motion is exactly Brownian. Each node has its own random numbers, so only those on the way to a step are drawn.
 */
export class TiedBridge {
  private readonly table: Float32Array;
  private readonly state: Int32Array;
  private readonly signs: Int32Array;
  private readonly seeds = new Int32Array(STATE_LENGTH);
  private readonly spare: Point[] = [];
  /** The known points that lie ahead, the nearest last. */
  private readonly ahead: Point[] = [];
  private present: Point;
  private stretch?: Stretch;
  private block = 0;
  private count = 0;

  constructor(
    private readonly reference: ReferencePath,
    private readonly space: Workspace,
  ) {
    this.table = space.array(Float32Array, TABLE_LENGTH);
    this.table.set((normalTable ??= drawTable({ step: UNIT_NORMAL, reversed: false })));
    this.state = space.array(Int32Array, STATE_LENGTH);
    this.signs = space.array(Int32Array, SIGN_ROWS * BLOCK);
    this.present = this.blankPoint(0);
  }

  start(block: number, count: number): void {
    const { spec, sources } = this.reference.laws;
    randomOf(spec.sampling.seed, sources[0].stream, block, SIZES_PART).fill(this.seeds, STATE_LENGTH);
    this.spare.push(this.present, ...this.ahead.splice(0));
    [this.present, this.stretch, this.block, this.count] = [this.blankPoint(0), undefined, block, count];
  }

  /** The motion after a number of steps, no fewer than last time. */
  at(step: number): Float32Array {
    while (this.present.step < step) {
      const next = this.ahead.at(-1);
      if (!next) this.ahead.push(this.endOfNextStretch());
      else if (next.step > step) this.ahead.push(this.midpointTo(next));
      else {
        this.spare.push(this.present);
        this.present = this.ahead.pop() as Point;
      }
    }
    return this.present.values;
  }

  private blankPoint(step: number): Point {
    const point = this.spare.pop() ?? { step, values: this.space.array(Float32Array, BLOCK) };
    point.step = step;
    point.values.fill(0);
    return point;
  }

  private endOfNextStretch(): Point {
    const { last, scores, signs } = (this.stretch = this.reference.stretchAfter(this.stretch, this.block, this.count));
    const end = this.blankPoint(last);
    this.signs.set(signs);
    end.values.set(scores);
    addScaledSingles(end.values, this.present.values, end.values, scores.length, Math.sqrt(STRETCH), 0);
    return end;
  }

  private midpointTo(next: Point): Point {
    const { present, reference, state } = this;
    const { times } = reference.laws;
    const [middle, size] = [this.blankPoint(reference.midway(present.step, next.step)), padded(this.count)];
    for (let word = 0; word < STATE_LENGTH; word++) state[word] = mixed(this.seeds[word] + mixed(middle.step));
    addDrawnSteps(state, this.table, 1, middle.values, 0, size, 1);
    const [node, deviation] = [
      middle.step - (this.stretch as Stretch).first,
      Math.sqrt(times[next.step] - times[present.step]) / 2,
    ];
    bisectBridge(middle.values, present.values, next.values, this.signs, size, node, deviation);
    return middle;
  }
}
