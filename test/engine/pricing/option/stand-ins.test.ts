import assert from "node:assert/strict";
import { toleranceOutOfReach } from "../../../../src/engine/errors";
import { onStandIns } from "../../../../src/engine/pricing/option/american/stand-ins";

describe("work on an American's stand-ins", () => {
  const accuracy = { tolerance: 1e-6 };
  const onlyByCos = ({ pricer }) => {
    if (pricer !== "COS") throw toleranceOutOfReach(pricer, 1e-6, 4e-6);
    return pricer;
  };

  it("passes to COS where fast gives out", () => {
    assert.equal(onStandIns({ pricer: "fast", accuracy }, onlyByCos), "COS");
  });

  it("refuses by any other method, naming a tolerance that loosens the stand-ins enough", () => {
    assert.throws(() => onStandIns({ pricer: "FPDE", accuracy }, onlyByCos), { method: "FPDE", reachable: 1e-4 });
  });
});
