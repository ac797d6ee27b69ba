import { calibrate } from "../engine/calibration/calibrate";
import { bookAllocation } from "../engine/exposure/allocation";
import { carriedProfile } from "../engine/exposure/carried";
import { simulatedProfile } from "../engine/exposure/simulated";
import { densityTable } from "../engine/released/european";
import { americanPrice } from "../engine/pricing/american";
import { PRICERS } from "../engine/released/pricers";
import { exposureBumps, priceGreeks } from "../engine/risk/greeks";
import { simulatedPaths } from "../engine/simulation/paths";
import type { Market, Trade } from "../engine/released/trade";
import type { Pricing } from "./method";
import { smilePrices, smileVolatilities } from "./smiles";
import { plain, split, stepped, type Task } from "./task";

type Priced = Pricing & { readonly trade: Trade };
type American = Pricing & { readonly option: Parameters<typeof americanPrice>[0] };

/** All the heavy work of the formulas. */
export const TASKS = {
  price: plain(({ trade, pricer, accuracy }: Priced) => PRICERS[pricer].price(trade, accuracy)),
  boundary: plain(({ trade, pricer, accuracy }: Priced) => PRICERS[pricer].boundary(trade, accuracy)),
  americanPrice: plain(({ option, pricer, accuracy }: American) => americanPrice(option, pricer, accuracy)),
  smilePrices: stepped(smilePrices),
  smileVolatilities: stepped(smileVolatilities),
  density: plain(({ market, expiry }: { market: Market; expiry: number }) => densityTable(market, expiry)),
  carriedProfile: plain(carriedProfile),
  simulatedProfile: split(simulatedProfile),
  allocation: split(bookAllocation),
  paths: split(simulatedPaths),
  priceGreeks: plain(priceGreeks),
  exposureBumps: plain(exposureBumps),
  calibration: stepped(calibrate),
};

export type TaskName = keyof typeof TASKS;
type Signature<Name extends TaskName> =
  (typeof TASKS)[Name] extends Task<infer Input, infer Output> ? [Input, Output] : never;
export type TaskInput<Name extends TaskName> = Signature<Name>[0];
export type TaskOutput<Name extends TaskName> = Signature<Name>[1];
