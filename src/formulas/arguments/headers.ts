// Synonyms of the headers that quotes and trades share: lower-case words between spaces, the most trusted first.

export const TYPE =
  "optiontype callput putcall cp pc cpflag type right callorput putorcall opttype kind flag payoff iscall tradetype " +
  "isput optiontyp optntp optputcall putcallflag putcallindicator callputflag contracttype optionright cepe putcallind";
export const STRIKE =
  "strike strikeprice strikes strikepx k exerciseprice strikepr strkpric optstrikepx strk strikelevel implstrike strikeprc";
export const EXPIRY =
  "expiry expirydate expiration expirationdate maturity maturitydate expiries exp expdate exdate enddate " +
  "expirydt expirdate xprydt optexpiredt expiredate expires expirations lasttradingdayorcontractmonth " +
  "t ttm tte timetoexpiry timetomaturity tenor term mat years days dte daystoexpiry daystoexpiration daystomaturity " +
  "months timetoexpiration yearstoexpiry yearstomaturity daystoexp dtm tau deliverydate time";
/** Of an option, or perhaps of its underlying. */
export const SYMBOL =
  "contractsymbol optionsymbol symbol contractname instrumentname financialinstrument localsymbol tradingsymbol " +
  "occsymbol osi ticker tckrsymb instrument security contract option ric";
export const SPOT =
  "spot spotprice underlyingprice priceofunderlying underlyinglast underlyingpx undprice undlprice optundlpx " +
  "undrlygpric underlyingvalue stockprice indexprice activeunderlyingprice underlyingspot s0";
