import { profileEffort, simulationCost } from "../../engine/portfolio/cost";
import type { Portfolio } from "../../engine/product/portfolio";
import type { Options } from "../arguments/options";
import type { NewTrade } from "../arguments/portfolio";
import { checkCost } from "../method";
import { layOutBy } from "../simulation-plan";

/** Up to so many trades are laid out in well under a second, and their exact forecast then decides. */
const QUICK_TO_LAY_OUT = 20_000;

const SAMPLE = { trades: 150, names: 5 };

function sampleOf<Each>(all: readonly Each[], size: number): Each[] {
  const count = Math.min(size, all.length);
  return Array.from({ length: count }, (_, index) => all[Math.floor(((index + 0.5) * all.length) / count)]);
}

/**
 * A ticket that names no counterparty is dealt with every one, which may make millions of trades. So before they are
 * laid out, their work is forecast from what a sample of them adds when it is dealt twice.
 */
export function checkQuoteSize(ticket: readonly NewTrade[], portfolio: Portfolio, options: Options): void {
  const dealt = ticket.length * portfolio.counterparties.length;
  if (ticket[0].counterparty !== undefined || dealt <= QUICK_TO_LAY_OUT) return;
  const [sample, names] = [sampleOf(ticket, SAMPLE.trades), sampleOf(portfolio.counterparties, SAMPLE.names)];
  const secondsWith = (counterparties: Portfolio["counterparties"]): number => {
    const trades = counterparties.flatMap((_, counterparty) => sample.map((trade) => ({ ...trade, counterparty })));
    const { simulation } = layOutBy({ ...portfolio, counterparties, trades }, options, "portfolio");
    return simulationCost(simulation, simulation.sets, profileEffort({ levels: [], periodLevels: [] })).seconds;
  };
  const added = secondsWith([...names, ...names]) - secondsWith(names);
  const seconds = (added * dealt) / (sample.length * names.length);
  checkCost({ seconds, bytes: 0 }, "Quote fewer trades, or name their counterparty.");
}
