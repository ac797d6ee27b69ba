// The builders of the sheets that run a whole desk.
import type { Workbook } from "../workbook";
import { addTable, found, prepare } from "./building";
import { DESK_NAMES, DESK_TABLES, linksToDesk, type DeskLinks, type DeskTable } from "./desk";
import { earlierLayout, keptArea, NOTHING_KEPT, readDesk } from "./earlier";
import { explainLayout } from "./explain";
import { linksToMarket } from "./links";
import type { PastedTable, PlacedTable } from "./pasted-tables";
import { portfolioLayout } from "./portfolio";
import { CORRELATION, COUNTERPARTIES, MADE_UP_MARKET, madeUpTrades, madeUpUnderlyings } from "./portfolio-data";
import { stressLayout } from "./stress";

/** Its rate and its first underlying follow the latest market sheet, if there is one. */
export async function buildPortfolio(workbook: Workbook): Promise<string> {
  await prepare(workbook);
  const market = (await linksToMarket(workbook)) ?? MADE_UP_MARKET;
  const table = (key: DeskTable, sheet: string, madeUp: PastedTable): Promise<PlacedTable> =>
    addTable(workbook, sheet, DESK_TABLES[key], madeUp, DESK_NAMES[key]);
  const tables = {
    correlation: await table("correlation", "Correlation", CORRELATION),
    underlyings: await table("underlyings", "Underlyings", madeUpUnderlyings(market)),
    counterparties: await table("counterparties", "Counterparties", COUNTERPARTIES),
    trades: await table("trades", "Trades", madeUpTrades(market)),
  };
  // An older desk's earlier tables must not be replaced by this one's.
  await workbook.deleteNames([DESK_NAMES.earlier, DESK_NAMES.explain]);
  return workbook.addSheet("Portfolio", portfolioLayout(tables, market));
}

function latestDesk(workbook: Workbook): Promise<DeskLinks> {
  return found(
    () => linksToDesk(workbook),
    () => buildPortfolio(workbook),
  );
}

export async function buildStress(workbook: Workbook): Promise<string> {
  await prepare(workbook);
  return workbook.addSheet("Stress", stressLayout(await latestDesk(workbook)));
}

/** It starts from the desk as it is now, if that is ready. */
export async function buildExplain(workbook: Workbook): Promise<string> {
  await prepare(workbook);
  const links = await latestDesk(workbook);
  // A portfolio sheet that was built just now may not have measured its tables yet.
  const desk =
    (await readDesk(workbook, links)) ?? (await workbook.recalculate().then(() => readDesk(workbook, links)));
  const layout = earlierLayout(desk ?? NOTHING_KEPT, undefined, DESK_NAMES.earlier);
  return workbook.addSheet("Explain", explainLayout(links, await workbook.addSheet("Earlier", layout)));
}

/** Makes today's tables the earlier ones of the latest explain sheet, or of a new one. Gives its name. */
export async function keepTables(workbook: Workbook): Promise<string> {
  const links = await linksToDesk(workbook);
  if (!links) throw new Error("There are no tables to keep. Build the portfolio sheet first.");
  const desk = await readDesk(workbook, links);
  if (!desk) throw new Error(`The market of "${links.sheet}" is not ready, so nothing was kept. Its row 3 says why.`);
  const [earlier, explain] = [await workbook.findName(DESK_NAMES.earlier), await workbook.findName(DESK_NAMES.explain)];
  if (!earlier || !explain) return buildExplain(workbook);
  const layout = earlierLayout(desk, await keptArea(workbook, earlier.sheet));
  await workbook.write(earlier.sheet, layout, () => Promise.resolve(true));
  await workbook.showSheet(explain.sheet);
  return explain.sheet;
}
