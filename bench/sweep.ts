// The FPDE and `fast` against COS on seeded random trades: `npm run sweep -- [count] [seed] [first] [jobs]`.
import { describeTrade, randomTrade } from "../test/support/random-trades";
import { compareMethods } from "../test/support/sweep";

const [count = 3000, seed = 1, first = 0] = process.argv.slice(2, 5).map(Number);
const jobs = process.argv[5]?.split(",");
const gapsSeen = new Map<string, number[]>();
const refusalsSeen: Record<string, number> = {};

for (let index = first; index < first + count; index++) {
  const trade = randomTrade(seed, index);
  const { gaps, refusals } = compareMethods(trade, jobs);
  const findings = refusals.map((refusal) => `${refusal} refused`);
  for (const refusal of refusals) refusalsSeen[refusal] = (refusalsSeen[refusal] ?? 0) + 1;
  for (const [method, each] of Object.entries(gaps)) {
    for (const [quantity, gap] of Object.entries(each)) {
      const name = `${method} ${quantity}`;
      gapsSeen.set(name, [...(gapsSeen.get(name) ?? []), gap]);
      if (gap <= 1) continue;
      findings.push(`${name} is off by ${gap.toPrecision(2)} allowances`);
      process.exitCode = 1;
    }
  }
  if (findings.length > 0) console.log(`${index}: ${findings.join(", ")}: ${describeTrade(trade)}`);
}

console.log("Differences, as shares of what is allowed:");
console.table(
  [...gapsSeen].sort().map(([quantity, gaps]) => {
    gaps.sort((a, b) => a - b);
    const at = (share: number): number => Number(gaps[Math.floor(share * (gaps.length - 1))].toPrecision(2));
    return {
      quantity,
      compared: gaps.length,
      median: at(0.5),
      worst: at(1),
      over: gaps.filter((gap) => !(gap <= 1)).length,
    };
  }),
);
console.log("Refusals:", refusalsSeen);
