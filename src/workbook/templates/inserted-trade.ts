import type { Area, Position } from "../address";
import type { Layout } from "../layout";
import { Draft, shift, span } from "./draft";
import { addProfile, addSummary, addTrade, inputRow, PROFILE_COLUMNS, type TradeInputs } from "./trade-parts";

const TRADE_ROWS = inputRow("sigma") + 1;

/** Where the cells under the profile begin. Above its rows stand a gap, a heading and a header. */
export function belowInsertedTrade(corner: Position, profileRows: number): Omit<Area, "rows"> {
  return { ...shift(corner, TRADE_ROWS + 3 + profileRows), columns: PROFILE_COLUMNS };
}

/**
 * A trade's inputs, its XVA, its profile and their chart, on a sheet of the user's own. The chart takes in the
 * `freeRows` under the profile, and no more.
 */
export function insertedTradeLayout(
  corner: Position,
  values: TradeInputs,
  profileRows: number,
  freeRows: number,
): Layout {
  const draft = new Draft();
  const trade = addTrade(draft, corner, values);
  addSummary(draft, shift(corner, 0, 3), "CGMY.BERMUDAN.XVA", trade);
  const over = span(shift(corner, 0, 6), TRADE_ROWS, 8);
  addProfile(draft, shift(corner, TRADE_ROWS + 1), trade, over, {
    filled: profileRows,
    charted: profileRows + freeRows,
  });
  return draft.layout();
}
