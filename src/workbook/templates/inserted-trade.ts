import type { Position } from "../address";
import type { Layout } from "../layout";
import { Draft, shift, span } from "./draft";
import { addProfile, addSummary, addTrade, inputRow, type TradeInputs } from "./trade-parts";

/** A trade's inputs, its XVA, its profile of `profileRows` times and their chart, on a sheet of the user's own. */
export function insertedTradeLayout(corner: Position, values: TradeInputs, profileRows: number): Layout {
  const draft = new Draft();
  const height = inputRow("sigma") + 1;
  const trade = addTrade(draft, corner, values);
  addSummary(draft, shift(corner, 0, 3), "CGMY.BERMUDAN.XVA", trade);
  addProfile(draft, shift(corner, height + 1), trade, span(shift(corner, 0, 6), height, 8), profileRows);
  return draft.layout();
}
