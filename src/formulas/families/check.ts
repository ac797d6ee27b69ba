import { OPTIONS } from "../arguments/option-arguments";
import { PORTFOLIO_TABLES } from "../arguments/portfolio";
import { columnTopic, runTopic, tradeTopic } from "../check/inputs";
import { correlationTopic, movesTopic } from "../check/paths";
import type { Topic } from "../check/topic";
import { define, type Definition } from "../define";
import { tableOf } from "../result";

/** In the order in which they are shown. */
const TOPICS: readonly Topic[] = [columnTopic, tradeTopic, correlationTopic, movesTopic, runTopic];
const COLUMNS = ["Level", "Topic", "Name", "Value", "Message"];

const check = define({
  name: "CGMY.PORTFOLIO.CHECK",
  description: "All that a run of a portfolio would assume or pass over, warnings first. It makes no full simulation.",
  keywords:
    "validate audit warnings unused columns duplicates correlation margin period moves dynamics model risk hash settings version",
  arguments: { tables: PORTFOLIO_TABLES, options: OPTIONS },
  result: tableOf(COLUMNS, "Level is Warning or Note."),
  pace: "cancelable",
  example:
    '=CGMY.PORTFOLIO.CHECK({"Type","Strike","Expiry","Exercises","Quantity","Desk";"put",100,1,4,10,"A";"put",100,1,4,10,"A"}, {"Underlying","Spot","Vol";"Acme",100,0.3}, {"Counterparty","Spread","LGD";"North",0.01,0.6}, 3%)',
  async body({ tables, options }, context) {
    const remarks = (await Promise.all(TOPICS.map((topic) => topic(tables, options, context)))).flat();
    const rows = ["Warning", "Note"]
      .flatMap((level) => remarks.filter((remark) => remark.level === level))
      .map(({ level, topic, name, value = "", message }) => [level, topic, name, value, message]);
    return [[...COLUMNS], ...rows];
  },
});

export const CHECK_FUNCTIONS: readonly Definition[] = [check];
