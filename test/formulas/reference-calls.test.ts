import cds from "../fixtures/reference/cds.json";
import defaults from "../fixtures/reference/default.json";
import faults from "../fixtures/reference/faults.json";
import limits from "../fixtures/reference/limits.json";
import portfolio from "../fixtures/reference/portfolio.json";
import { checkCall, type CallCase } from "../support/calls";

for (const [file, cases] of Object.entries({ faults, cds, portfolio, limits, defaults })) {
  describe(`reference calls: ${file}`, () => {
    for (const example of cases as CallCase[]) it(example.name, () => checkCall(example));
  });
}
