import { COUNTERPARTY, NETTING_SET } from "../../arguments/columns/names";
import { UNDERLYING } from "../../arguments/columns/underlying";
import { SPOT } from "../../arguments/headers";
import { PARAMETER_SYNONYMS } from "../../arguments/model";
import type { InputTable, Schema } from "../reader";

export const UNDERLYINGS = {
  expected: "headers Underlying, Spot, [Dividend], [Index], and C, G, M, Y, or Model, or Vol",
  columns: {
    Underlying: `${UNDERLYING} name ticker symbol asset`,
    Spot: `${SPOT} price last lastprice level close`,
    Dividend: "dividends dividendyield divyield div divs yield q",
    Index: "isindex",
    Model: "process",
    Vol: "volatility impliedvol impliedvolatility iv atmvol atmvolatility vol1y 1yvol",
    ...PARAMETER_SYNONYMS,
    // Here Vol is a model of its own, and no name for sigma.
    sigma: "σ diffusion",
    Like: "modellike",
    Currency: "ccy crncy curr quotecurrency pricecurrency",
    FX: "fxrate exchangerate fxspot",
    Rate: "r riskfree rates ratecurve interestrate riskfreerate zerorate",
  },
  terms:
    "dividend div dvd yld distribution slb ctb exdate until fee loan htb carry funding discount drift skew adrratio pricescale pricefactor " +
    "quotefactor scalingfactor scale divisor conversion dps shortrate basis volshift nu theta lambda intensity",
  harmless:
    "marketcap mktcap cap profitmargin grossmargin operatingmargin netmargin marginrate leverage payoutratio managementfee entity product settlement",
  advice: "give yields, borrow fees and cash amounts under Dividend, and a model in pieces under Model",
} as const satisfies Schema<string>;

export const COUNTERPARTIES = {
  expected: "headers Counterparty, Spread or CDS, and LGD or Recovery",
  columns: {
    Counterparty: `${COUNTERPARTY} name ${NETTING_SET} entity ticker shortname referenceentity`,
    NettingSet: "nettingsetid nettingsetname nettingid netset nettinggroup nettingnode",
    Spread: "creditspread spreads cds cdsspread parspread par cdscurve",
    LGD: "lossgivendefault",
    Recovery: "recoveryrate rr",
    Threshold:
      "collateralthreshold theirthreshold counterpartythreshold cptythreshold thresholdreceive thresholdamount csathreshold",
    PostThreshold: "ownthreshold ourthreshold postingthreshold thresholdpay",
    MinimumTransfer: "mta minimumtransferamount mintransfer mintransferamount",
    IndependentAmount: "ia independentamountheld",
    MarginPeriod: "mpor mpr marginperiodofrisk",
    MarginFlows: "",
    CallFrequency:
      "margincallfrequency marginfrequency remarginfrequency remarginingperiod callfreq valuationfrequency",
    CollateralHeld: "collateralbalance heldcollateral vmheld vmbalance variationmargin variationmarginheld",
    Segregated: "iasegregated segregatedia issegregated",
    WrongWay: "wrongwayrisk wwr",
    WrongWayOn: "wwron wrongwayunderlying wrongwaystock",
    JumpAtDefault: "jumpondefault defaultjump",
    PledgedShares: "sharespledged",
    PledgedOn: "pledgedunderlying pledgedstock",
    Dynamics: "",
    Limit: "creditlimit pfelimit exposurelimit",
    RiskWeight: "rw",
    CvaRiskWeight: "cvarw",
  },
  terms:
    "ia thr thresh independent variation transfer call post posting posted cure eligible funding upfront " +
    "ownspread ownlgd ownrecovery ownrisk wrongway wwr jump agreement direction way symmetric reciprocal mutual " +
    "pledgor unsecuredamount indep indamt frequency liquidation grace holdingperiod valuationpercentage held balance defaulted " +
    "indefault xfer trf triparty freq dispute letterofcredit",
  harmless:
    "marketcap mktcap entity product agreementdate settlement paymentterms leverage postcode balancesheet reviewfrequency",
  advice:
    "a margin agreement has Threshold, PostThreshold, MinimumTransfer, IndependentAmount, MarginPeriod, " +
    "CallFrequency, CollateralHeld and Segregated",
} as const satisfies Schema<string>;

export type PartyColumn = keyof typeof COUNTERPARTIES.columns;
export type Parties = InputTable<PartyColumn>;
