/** A counterparty's regulatory weights, for default risk and for CVA risk. */
export interface RiskWeights {
  readonly riskWeight: number;
  readonly cvaRiskWeight: number;
}
