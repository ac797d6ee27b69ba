import { gaussLegendre } from "../../../src/engine/numerics/gauss-legendre";
import { assertClose } from "../../support/reference";

describe("Gauss-Legendre quadrature", () => {
  it("integrates every power up to twice its order", () => {
    const { nodes, weights } = gaussLegendre(16);
    for (let power = 0; power < 32; power++) {
      const integral = nodes.reduce((sum, node, index) => sum + weights[index] * node ** power, 0);
      assertClose(integral, 1 / (power + 1), 5e-16, `power ${power}`);
    }
  });
});
