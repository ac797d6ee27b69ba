import { densityTable } from "../../engine/pricing/european/distribution-table";
import type { Market } from "../../engine/market/market";
import { smilePrices, smileVolatilities } from "../smiles";
import { plain, stepped, type TaskList } from "../task";

export const smilePricesTask = stepped("smilePrices", smilePrices);
export const smileVolatilitiesTask = stepped("smileVolatilities", smileVolatilities);
export const densityTask = plain("density", ({ market, expiry }: { market: Market; expiry: number }) =>
  densityTable(market, expiry),
);

export const EUROPEAN_TASKS: TaskList = [smilePricesTask, smileVolatilitiesTask, densityTask];
