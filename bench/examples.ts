// The paper's four examples, as calls and as puts, by its two methods beside the exposure without simulation.
import { examples } from "../test/support/reference";
import { call, CREDIT, freshTrade, labelled } from "./built";
import { error, printTable, type Row } from "./report";
import { timed } from "./timing";

async function main(): Promise<void> {
  for (const type of ["call", "put"]) {
    const rows: Row[] = [];
    for (const example of examples.filter(({ name }) => name.endsWith(type))) {
      const run = (method: string) =>
        timed(() => call("CGMY.BERMUDAN.XVA", ...freshTrade(example), ...CREDIT, `method=${method}`), true);
      const [ff, cos, exact] = [await run("MC-FF"), await run("MC-COS"), await run("COS")];
      for (const label of ["Value", "CVA", "FVA", "XVA", "StdError"]) {
        const figures = [ff, cos, exact].map(({ result }) => labelled(result, label));
        const [byFf, byCos, byExact] = figures.map((value) => value.toFixed(6));
        rows.push([label === "Value" ? example.name : "", label, byFf, byCos, error(figures[0] - figures[1]), byExact]);
      }
      rows.push(["", "time, ms", ff.ms, cos.ms, "", exact.ms]);
    }
    const title = `The examples as ${type}s: 10,000 paths, spread 100 bp, funding 50 bp, LGD 60%`;
    printTable(title, ["example", "figure", "MC-FF", "MC-COS", "difference", "COS, no simulation"], rows);
  }
}

void main();
