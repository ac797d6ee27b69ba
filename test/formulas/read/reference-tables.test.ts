import tables from "../../fixtures/reference/tables.json";
import { checkCall, type CallCase } from "../../support/calls";

describe("reference calls: a portfolio's tables", () => {
  const own = (tables as CallCase[]).filter(({ call: [name] }) => /^CGMY\.(PORTFOLIO|READ\.TRADES)/.test(name));
  for (const example of own) it(example.name, () => checkCall(example));
});
