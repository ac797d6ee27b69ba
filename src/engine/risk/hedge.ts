import { Matrix, solve } from "ml-matrix";
import { cdsLegs } from "../market/cds";
import type { CdsContract } from "../market/cds-contract";
import type { Credit } from "../market/credit";
import { BENCHMARK_YEARS, contractOf, pillarTimes, widened } from "../market/credit-quotes";
import type { RateCurve } from "../market/curve";
import { BASIS_POINT } from "./factor";

function contractsOf(credit: Credit, today?: number): CdsContract[] {
  const { quotes } = credit;
  const pillars =
    quotes?.kind === "par" ? quotes.pillars : pillarTimes(credit).map((time) => ({ time: time || BENCHMARK_YEARS }));
  return pillars.map((pillar) => contractOf(pillar, today));
}

/**
 * The protection to buy at each pillar, at today's par spreads, whose gain offsets `cs01`, the change in XVA for a basis
 * point on each pillar: Σ notional(k)·gain(k, pillar) = −cs01(pillar).
 */
export function hedgeNotionals(credit: Credit, cs01: readonly number[], rate: RateCurve, today?: number): number[] {
  if (cs01.every((risk) => risk === 0)) return cs01.map(() => 0);
  const contracts = contractsOf(credit, today);
  const coupons = contracts
    .map((contract) => cdsLegs(contract, rate, credit))
    .map(({ protection, annuity }) => protection / annuity);
  const gains = cs01.map((_, pillar) => {
    const wider = widened(credit, (at) => (at === pillar ? BASIS_POINT : 0), "CDS");
    return contracts.map((contract, place) => {
      const { protection, annuity } = cdsLegs(contract, rate, wider);
      return (protection - coupons[place] * annuity) / BASIS_POINT;
    });
  });
  const losses = cs01.map((risk) => -risk / BASIS_POINT);
  // A CDS at par moves only with its own quote.
  if (credit.quotes?.kind === "par") return losses.map((loss, pillar) => loss / gains[pillar][pillar]);
  // Two pillars may share a standard maturity, and the least-squares solution then splits the hedge between them.
  const isSingular = new Set(contracts.map(({ maturity }) => maturity)).size < contracts.length;
  return solve(new Matrix(gains), Matrix.columnVector(losses), isSingular).to1DArray();
}
