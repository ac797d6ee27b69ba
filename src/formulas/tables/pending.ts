// Terms that are read, but that the engine does not price. Each is refused until its line is taken out.
import { InvalidInput } from "../../engine/errors";

const PENDING = new Set(["capital"]);

export const PENDING_OPTIONS = ["capital"];

export function checkPriced(term: string, where: () => string): void {
  if (PENDING.has(term)) throw new InvalidInput(`${where()}: ${term} cannot be priced.`);
}
