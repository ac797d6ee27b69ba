// COS against FPDE on seeded random trades: `npm run sweep -- [count] [seed] [first]`.
import { ALLOWED, compareMethods, describeTrade, randomTrade, type Quantity } from "../test/support/sweep";

const [count = 3000, seed = 1, first = 0] = process.argv.slice(2).map(Number);
const quantities = Object.keys(ALLOWED) as Quantity[];
const gapsSeen = new Map(quantities.map((quantity): [Quantity, number[]] => [quantity, []]));
const refusalsSeen = new Map<string, number>();

for (let index = first; index < first + count; index++) {
  const trade = randomTrade(seed, index);
  const { gaps, refusals } = compareMethods(trade);
  const findings = refusals.map((refusal) => `${refusal} refused`);
  for (const refusal of refusals) refusalsSeen.set(refusal, (refusalsSeen.get(refusal) ?? 0) + 1);
  for (const [quantity, gap] of Object.entries(gaps) as [Quantity, number][]) {
    gapsSeen.get(quantity)!.push(gap);
    if (gap <= 1) continue;
    findings.push(`${quantity} differs by ${(gap * ALLOWED[quantity]).toExponential(1)}`);
    process.exitCode = 1;
  }
  if (findings.length > 0) console.log(`${index}: ${findings.join(", ")}: ${describeTrade(trade)}`);
}

console.table(
  [...gapsSeen].map(([quantity, gaps]) => {
    gaps.sort((a, b) => a - b);
    const at = (share: number): string =>
      (gaps[Math.floor(share * (gaps.length - 1))] * ALLOWED[quantity]).toExponential(1);
    const over = gaps.filter((gap) => !(gap <= 1)).length;
    return { quantity, compared: gaps.length, allowed: ALLOWED[quantity], median: at(0.5), worst: at(1), over };
  }),
);
console.log("Refusals:", Object.fromEntries(refusalsSeen));
