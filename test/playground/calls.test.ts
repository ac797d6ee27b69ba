import assert from "node:assert/strict";
import type { Update } from "../../src/jobs/runtime";
import { Calls } from "../../src/playground/calls";

function setUp() {
  const live = new Map<unknown, (update: Update) => void>();
  const told: (readonly string[])[] = [];
  const started: unknown[] = [];
  const start = (_: string, [input]: readonly unknown[], onUpdate: (update: Update) => void) => {
    started.push(input);
    live.set(input, onUpdate);
    return () => void live.delete(input);
  };
  return { live, told, started, calls: new Calls({ start }, (callers) => told.push(callers)) };
}

describe("the playground's calls", () => {
  it("shares a run between identical calls, and tells both cells of an update", () => {
    const { calls, live, told, started } = setUp();
    assert.equal(calls.ask("A1", "F", [1]), undefined);
    calls.ask("A2", "F", [1]);
    live.get(1)!({ kind: "final", value: 7 });
    assert.deepEqual([started, told], [[1], [["A1", "A2"]]]);
    assert.deepEqual(calls.ask("A1", "F", [1]), { kind: "final", value: 7 });
  });

  it("stops a run when the last cell that asked for it asks for something else, or for nothing", () => {
    const { calls, live } = setUp();
    for (const cell of ["A1", "A2"]) calls.ask(cell, "F", [1]);
    calls.endCalculation(false);
    calls.ask("A1", "F", [2]);
    calls.endCalculation(false);
    assert.deepEqual([...live.keys()], [1, 2]);
    calls.visit("A2");
    calls.endCalculation(false);
    assert.deepEqual([...live.keys()], [2]);
  });

  it("keeps the run of a formula that has moved, and stops that of one that has gone", () => {
    const { calls, live, started } = setUp();
    calls.ask("A1", "F", [1]);
    calls.ask("A2", "F", [2]);
    calls.endCalculation(true);
    calls.ask("B9", "F", [1]);
    calls.endCalculation(true);
    assert.deepEqual([[...live.keys()], started], [[1], [1, 2]]);
  });

  it("keeps a refusal's message for its cell, and starts nothing", () => {
    const { calls, started } = setUp();
    assert.equal(calls.refuse("A1", "Too many.").kind, "error");
    calls.endCalculation(true);
    assert.deepEqual([calls.message("A1"), started], ["Too many.", []]);
    calls.endCalculation(true);
    assert.equal(calls.message("A1"), undefined);
  });

  it("gives an error's message to its own cell, and starts afresh only what had failed", () => {
    const { calls, live, started } = setUp();
    const askBoth = () => [1, 2].forEach((input) => calls.ask(`A${input}`, "F", [input]));
    askBoth();
    live.get(1)!({ kind: "error", code: "#N/A", message: "Cancelled." });
    assert.deepEqual([calls.message("A1"), calls.message("A2")], ["Cancelled.", undefined]);
    assert.deepEqual([calls.forgetFailures("A1"), calls.forgetFailures("A2")], [true, false]);
    askBoth();
    assert.deepEqual(started, [1, 2, 1]);
  });
});
