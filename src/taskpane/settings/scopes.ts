/** Which functions use which settings. A test holds each sentence against the functions. */
export const SCOPES = {
  general:
    "A formula takes from these settings what it needs and is not given. " +
    "CGMY.PORTFOLIO functions take each counterparty's spread from their own table, and its LGD unless that is blank.",
  collateral:
    "For the exposure and XVA of CGMY.BERMUDAN and CGMY.BOOK functions. XVA functions take a profile as it is, " +
    "and CGMY.PORTFOLIO functions use their own table.",
  wrongWay:
    "For the XVA of CGMY.BERMUDAN and CGMY.BOOK functions. XVA.CVA and the other XVA functions ignore it, " +
    "and CGMY.PORTFOLIO functions use their own table.",
};
