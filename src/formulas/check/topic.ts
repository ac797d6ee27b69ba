import type { Options } from "../arguments/options";
import type { Context } from "../formula";
import type { PortfolioTables } from "../tables/portfolio";
import type { Remark } from "../tables/reading";

/** What CGMY.PORTFOLIO.CHECK has to say on one topic. Work of over a millisecond goes in a task. */
export type Topic = (tables: PortfolioTables, options: Options, context: Context) => Remark[] | Promise<Remark[]>;
