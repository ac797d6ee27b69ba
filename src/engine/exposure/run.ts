import { BLOCK } from "../simulation/sampling";
import { blockSize, hasHeavyRightTail, Walk } from "../simulation/walk";
import type { BookSimulation, Simulation, WrongWay } from "./book";
import { blocksPerPart } from "./cost";
import { NettingSet } from "./netting";
import { rememberedBook, ValuedBook, type TodaysValues } from "./valued-book";
import { DefaultRisk, fitHazard } from "./wrong-way";

export function partsOf(input: Simulation): number {
  return Math.ceil(input.sampling.paths / (BLOCK * blocksPerPart(input)));
}

/** The credit, if it depends on the stock. */
export function wrongWayOf(input: Simulation): WrongWay | undefined {
  const credit = "credit" in input ? input.credit : input.wrongWay;
  return credit?.b === 0 ? undefined : credit;
}

/**
 * Whether the exposure is the value of options that one side holds. Discounted, it is then a martingale between
 * dates, so its mean just before a row is its mean just after the row before, which has less noise.
 */
export function isOneSided({ positions, collateral }: BookSimulation): boolean {
  return (
    !collateral &&
    (positions.every(({ quantity }) => quantity >= 0) || positions.every(({ quantity }) => quantity <= 0))
  );
}

export function addInto(total: Float64Array, next: Float64Array): void {
  for (let index = 0; index < total.length; index++) total[index] += next[index];
}

/** A simulation set up on this thread. */
export class Run {
  readonly book: ValuedBook;
  readonly walk: Walk;
  readonly set: NettingSet;
  /** Whether the book is one plain option, which `set` leaves to `Holding.summarise`. */
  readonly lone: boolean;
  /** Present under wrong-way risk. */
  readonly risk?: DefaultRisk;
  private readonly hazard: readonly number[] = [];
  private readonly blocksPerPart: number;
  private readonly parts: number;

  constructor(private readonly input: Simulation) {
    const { market, positions, sampling, collateral } = input;
    const wrongWay = wrongWayOf(input);
    this.blocksPerPart = blocksPerPart(input);
    this.parts = partsOf(input);
    this.book = wrongWay || "credit" in input ? rememberedBook(input) : new ValuedBook(input);
    const { times, rowSteps } = this.book.timeline;
    const mixed = positions.some(({ type }) => type === "call") && hasHeavyRightTail(market, times[times.length - 1]);
    this.walk = new Walk(market, times, sampling, mixed);
    const afterOnly = isOneSided(input) && !wrongWay;
    this.lone = afterOnly && !mixed && !("credit" in input) && positions.length === 1 && positions[0].quantity > 0;
    this.set = new NettingSet(this.book, this.walk, collateral, this.lone ? "none" : afterOnly ? "after" : "both");
    if (wrongWay) {
      this.risk = new DefaultRisk(this.set.walker, wrongWay.b);
      this.hazard = fitHazard(this.walk, rowSteps, wrongWay);
    }
  }

  values(part: number): TodaysValues {
    return this.book.values(part, this.parts);
  }

  /** Takes each block of a part through the rows, and returns the number of paths. Row 0 is valued only for margin. */
  simulate(part: number, onRow: (row: number) => void): number {
    const { sampling, times } = this.input;
    const end = Math.min((part + 1) * this.blocksPerPart, sampling.paths / BLOCK);
    let paths = 0;
    for (let block = part * this.blocksPerPart; block < end; block++) {
      paths += this.set.start(block, blockSize(sampling.paths, block)).walker.count;
      this.risk?.start();
      onRow(0);
      for (let row = 1; row < times.length; row++) {
        this.set.advance();
        this.risk?.pass(this.hazard[row]);
        onRow(row);
      }
    }
    return paths;
  }
}
