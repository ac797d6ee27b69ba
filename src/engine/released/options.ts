// One option on flat rates: its American price, its Greeks and its profile.
import { optionPrice } from "../pricing/option/price";
import { bermudanProfile } from "../pricing/option/bermudan-profile";
import type { Profile } from "../pricing/profile";
import type { Accuracy, PricerName } from "../pricing/pricer";
import { GREEK_NAMES, optionGreeks } from "../risk/greeks";
import { curvedMarket, curvedTrade, type Market, type OptionType, type Trade } from "./trade";

export interface AmericanOption extends Market {
  readonly type: OptionType;
  readonly strike: number;
  readonly expiry: number;
}

export type Greeks = Record<(typeof GREEK_NAMES)[number], number>;

export interface RiskRequest {
  readonly trade: Trade;
  readonly pricer: PricerName;
  readonly accuracy: Accuracy;
}

export interface CarriedRequest extends RiskRequest {
  readonly times: readonly number[];
  readonly levels: readonly number[];
}

export function americanPrice(option: AmericanOption, pricer: PricerName, accuracy: Accuracy): number {
  const contract = { type: option.type, strike: option.strike, dates: [option.expiry], american: true };
  return optionPrice({ market: curvedMarket(option), contract }, { pricer, accuracy });
}

export function priceGreeks({ trade, pricer, accuracy }: RiskRequest): Greeks {
  const greeks = optionGreeks({ trade: curvedTrade(trade), pricer, accuracy });
  return Object.fromEntries(GREEK_NAMES.map((name) => [name, greeks[name]])) as Greeks;
}

/** The profile of one long option, without simulation. */
export function carriedProfile(request: CarriedRequest): Profile {
  const trade = curvedTrade(request.trade);
  const { value, times, positive, pfe, stdError, alive } = bermudanProfile({
    ...request,
    trade,
    periodLevels: [],
    alive: true,
  });
  return { value, times, positive, pfe, stdError, alive };
}
