import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { TASKS } from "../../src/formulas/tasks";
import { CATALOG } from "../../src/formulas";
import { inlineExecutor } from "../../src/jobs/executor";
import { inlineRuntime } from "../../src/jobs/inline";
import type { Update } from "../../src/jobs/runtime";
import { sharingExecutor } from "../../src/jobs/sharing";
import { moneyFormat, timeLeft } from "../../src/taskpane/figures";
import { parseFormula } from "../../src/help/formula-text";

const BASE = { paths: 200, method: "fast" };
const SUMMARIES = ["BERMUDAN.XVA", "BERMUDAN.WHATIF", "BOOK.XVA", "BOOK.ALLOCATE"].map((name) => `CGMY.${name}`);
const PROFILES = ["BERMUDAN.EE", "BERMUDAN.PFE", "BERMUDAN.EXPOSURE", "BOOK.EXPOSURE"].map((name) => `CGMY.${name}`);
const OTHERS = [...CATALOG.map(({ name }) => name).filter((name) => name.startsWith("XVA.")), "CGMY.PORTFOLIO.XVA"];

describe("what the pane says of the functions that use a setting", () => {
  const runtime = inlineRuntime(sharingExecutor(inlineExecutor(TASKS)));

  function answer(name: string, settings: object): Promise<Update> {
    const { args } = parseFormula(CATALOG.find((each) => each.name === name)!.example);
    runtime.setSettings(Object.entries({ ...BASE, ...settings }));
    return new Promise((resolve) => runtime.start(name, args, resolve, { once: true }));
  }

  for (const [settings, users, candidates] of [
    [{ threshold: 0 }, [...SUMMARIES, ...PROFILES], [...SUMMARIES, ...PROFILES, ...OTHERS]],
    [{ wrongWay: -2 }, SUMMARIES, [...SUMMARIES, ...OTHERS]],
    [{ spread: "900bp", lgd: 0.1 }, [], ["CGMY.PORTFOLIO.XVA"]],
  ] as const) {
    it(`is true of ${Object.keys(settings).join(" and ")}`, async () => {
      const moved: string[] = [];
      for (const name of candidates) {
        const [before, after] = [await answer(name, {}), await answer(name, settings)];
        assert.deepEqual([before.kind, after.kind], ["final", "final"], `${name} ${JSON.stringify(after)}`);
        if (!isDeepStrictEqual(before, after)) moved.push(name);
      }
      assert.deepEqual(moved, users);
    });
  }
});

describe("the pane's figures", () => {
  it("suit a unit option, an index and a position of millions", () => {
    const shown = [0.0123456789, 18.70939042, 5850.254, 42914146.2].map((value) => moneyFormat(value).format(value));
    assert.deepEqual(shown, ["0.0123457", "18.7094", "5,850.25", "42,914,146"]);
  });

  it("round the time left", () => {
    assert.deepEqual([1, 23, 58, 700].map(timeLeft), [
      "a few seconds left",
      "about 25 s left",
      "about 1 min left",
      "about 12 min left",
    ]);
  });
});
