import contracts from "../../fixtures/reference/contracts.json";
import tables from "../../fixtures/reference/tables.json";
import { checkCall, type CallCase } from "../../support/calls";

const OF_MARKET_DATA = /"(CGMY\.(CURVE|DIVIDENDS|CALIBRATE|READ\.QUOTES)|XVA\.CDS)"/;

describe("reference calls: market data", () => {
  for (const example of [...tables, ...contracts] as CallCase[]) {
    if (OF_MARKET_DATA.test(JSON.stringify(example.call))) it(example.name, () => checkCall(example));
  }
});
