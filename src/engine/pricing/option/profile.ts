import { bermudanProfile, type ProfileRequest } from "./bermudan-profile";
import { profileRows, type Profile } from "../profile";
import { jumpDates, type Trade } from "../../product/trade";
import { americanProfile } from "./american/profile";
import { europeanTwin } from "./american/stand-ins";

/** The rows of an option's profile, with no period longer than its life over `points`. An American's gains more. */
export function optionRows(trade: Trade, points: number): number[] {
  return profileRows(trade.contract.american ? jumpDates(trade) : trade.contract.dates, points);
}

/** The profile of any one long option, without simulation. Its `times` come from `optionRows`. */
export function optionProfile(request: ProfileRequest): Profile {
  if (!request.trade.contract.american) return bermudanProfile(request);
  const european = europeanTwin(request.trade);
  return european ? bermudanProfile({ ...request, trade: european }) : americanProfile(request);
}
