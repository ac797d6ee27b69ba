import { RELATIVE_STRIKE } from "../../arguments/columns/strike";
import { EXPIRY, STRIKE, SYMBOL, TYPE } from "../../arguments/headers";
import type { InputTable, Schema } from "../reader";

const CONTRACTS = "contracts lots numberofcontracts numcontracts noofcontracts ncontracts numberoflots nooflots";
const SHARES = "shares numberofshares noofshares";

export const TRADES = {
  expected: "headers Type, Strike, Expiry, Exercises, Quantity, [Name]",
  columns: {
    Type: TYPE,
    Strike: `${STRIKE} ${RELATIVE_STRIKE}`,
    Expiry: EXPIRY,
    Exercises:
      "exercise exercisedates exercisefrequency nexercises noofexercises numexercises numberofexercises " +
      "exerciseschedule frequency freq schedule dates exercisestyle style exercisetype optionstyle optexertyp",
    Quantity:
      "qty position units contracts netquantity netqty netposition signedquantity filledquantity filledqty " +
      `numberofoptions noofoptions ${SHARES} size amount ${CONTRACTS} pos`,
    Contracts: CONTRACTS,
    Shares: SHARES,
    Side: "buysell longshort direction bs ls position buyorsell longorshort boughtsold buysellindicator",
    Name: "tradename trade tradeid id deal dealid label description ref reference",
    Symbol: `${SYMBOL} description`,
    Barrier: "barrierlevel barrierprice",
    BarrierType: "barrierkind barrierdirection knocktype",
    Observed:
      "observation observations observationdates observationfrequency observationschedule monitoring monitored " +
      "monitoringfrequency barrierobservation barriermonitoring barrierfrequency barrierdates fixings fixingdates",
    Rebate: "rebateamount barrierrebate",
    Payout: "payoutamount cashpayout digitalpayout",
    Resets: "reset resetdates resetfrequency resetschedule",
    Financing: "financingspread",
    Leverage: "gearing leveragefactor gearingfactor",
    Break: "breakdate breakclause mandatorybreak mandatorybreakdate",
    // The rest are read only to see that they change nothing.
    Start: "startdate starts begin begindate effdate effective effectivedate",
    StrikeDate:
      "forwardstart fwdstart fwdstartdate forwardstartdate strikeset strikesetdate strikesetting strikesettingdate strikefixingdate " +
      "initialfixingdate initialvaluationdate",
    InitialLevel:
      "s0 reflevel entryspot entrylevel initialspot initialprice initialfixing initialreference referenceprice referencelevel referencespot refspot " +
      "refprice spotref spotreference spotattrade spotatinception tradespot inceptionspot",
    Maturity: "maturitydate enddate terminationdate expirydate expirationdate expiration exercisedate",
    Ratio:
      "conversionratio coverratio warrantratio parity power participation participationrate entitlement optionentitlement",
    Live: "islive active isactive include included alive valid vanilla isvanilla",
    Absent: "closed isclosed closedate unwinddate exclude excluded exercised expired matured avg average",
  },
  telling: ["Type", "Strike", "Expiry", "Exercises", "Quantity", "Symbol"],
  terms:
    "strike k2 underlying2 secondunderlying exercise firstcall calldate putdate notice " +
    "finalvaluation protection protected passthrough divtreatment dividendtreatment dividendadjustment fundingspread " +
    "averagedate averagestart averageperiod averagetype averageout avgdate delay lag upperbound lowerbound " +
    "upperlevel lowerlevel maximumreturn maxreturn fixedfx",
  harmless:
    "marketcap mktcap breakeven floorbroker strikedistance distancetostrike strikevol exerciseprobability autoexercise " +
    "automaticexercise fixingsource salesmargin maintenancemargin timepremium marginused profitmargin productowner productcontrol goodtillcancel requirement req buyingpower commission",
  solvable: true,
  advice: "no product here has that term",
} as const satisfies Schema<string>;

export type TradeColumn = keyof typeof TRADES.columns;
export type Trades = InputTable<TradeColumn>;
