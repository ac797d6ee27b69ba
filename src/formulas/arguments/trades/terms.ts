// Terms of a trade that change its value and that cannot be priced.
import { InvalidInput } from "../../../engine/errors";
import { isUnfilled } from "../../cells/asides";
import { attempt, shown } from "../../cells/field";
import { phraseOf } from "../../cells/headings";
import type { Records } from "../../cells/records";
import { DAYS_A_YEAR, isData, readYears, type Today } from "../../cells/time";
import { checkOne } from "../columns/names";
import type { Schedule } from "../schedule";

const PLAIN = "only plain calls, puts and forwards are priced";

/** Headers that are refused if anything stands under them, and what to do. */
const TERMS: readonly (readonly [RegExp, string])[] = [
  [/\b(barriers?|knock\w*|ko|ki|kiko|touch|autocall\w*|trigger level|^trigger$|(up|down) (and )?(in|out))\b/, PLAIN],
  [/\b(averaging|asian|lookback|digital|binary|quanto|average (dates?|start|period|type))\b/, PLAIN],
  [
    /^(cap|floor|payout|cash payout)( (level|strike|price|amount|%))?$|^(second|upper|lower|cap|floor) strike$|^strike ?2$/,
    PLAIN,
  ],
  [/\b(participation|conversion ratio|entitlement)\b|^ratio$/, "give the shares in one contract as Multiplier"],
  [/\b(first (exercise|call)|lock ?out|non ?call|exercise (start|from|window))\b/, "list the dates under Exercises"],
  [/^(mandatory )?break( (date|clause))?$|\bearly termination\b/, "a trade ends only by exercise or expiry"],
];
const NOTHING = /^(no|n|false|vanilla|plain|0+( 0+)?( %)?)$/;
const UNIT = /^(1( 0+)?|100( 0+)? %|1 1)$/;

const KIND_HEADER = /\b(type|kind|product|style|structure|payoff|class|category|instrument|exercise|family|feature)\b/;
const EXOTIC =
  /\b(barrier|asian|digital|binary|lookback|quanto|cliquet|basket|compound|chooser|swaption|fop|future options?|options? on futures?|ko|ki)\b/;
/** These mean the same under any header. */
const SURELY_EXOTIC = /^(knock ?(in|out)|(up|down) ?(and )?(in|out)|(one|no) touch|autocall\w*)( (call|put|option))?$/;

const START_HEADER = /^(start|effective)( date)?$/;
const STRIKE_DATE = /^(forward start|strike set(ting)?)( date)?$|^strike date$/;
const PREMIUM_DATE = /^premium (pay(ment)? |settle(ment)? )?date$/;
/** A trade may take effect, and be paid for, a few days after it is dealt. */
const SETTLEMENT = 7 / DAYS_A_YEAR;
/** As a heading over some trades, such a word would change them. */
const GROUP =
  /\b(counter ?party|cpty|netting set|underlying|(short|sold|written) (positions?|options?|trades?))\b|^(shorts?|sold|written)$/;

const STATUS_HEADER = /\b(status|state|action|activity)\b/;
const ENDED =
  /^(cancel\w*|void\w*|reject\w*|terminated|matured|expired|exercised|assigned|closed|dead|deleted|unwound|novated|inactive|busted)\b/;
const LIVE_HEADER = /^(is )?(active|live|include|included)$/;
const DEAD_HEADER = /^(is )?(cancell?ed|deleted|closed|exclude|excluded|terminated)$/;

function wordsOf(cell: unknown): string {
  return typeof cell === "object" ? "" : phraseOf(String(cell).toLowerCase());
}

/** Refuses, by its header, a column that makes any of these rows something other than a live, plain trade. */
export function checkPlainTrades(records: Records, rows: readonly number[], today: Today, names?: number): void {
  if (rows.length === 0) return;
  const refuse = (column: number, isFault: (words: string, cell: unknown) => boolean, advice: string): void => {
    const faults = records.values(column).filter((cell) => !isUnfilled(cell) && isFault(wordsOf(cell), cell));
    const row = faults.length === 0 ? undefined : rows.find((each) => faults.includes(records.grid[each][column]));
    if (row === undefined) return;
    const cell = shown(records.grid[row][column]);
    throw new InvalidInput(`${records.rowName(row)}: ${records.heading(column)} ${cell} cannot be used; ${advice}.`);
  };
  const LEAVE_OUT = "leave out the trades that are not live";
  records.phrases.forEach((phrase, column) => {
    const [, advice] = TERMS.find(([header]) => header.test(phrase)) ?? [];
    const isRatio = /participation|ratio|entitlement/.test(phrase);
    // Under Cap a word is the size of the company.
    if (phrase === "cap" && !records.values(column).some(isData)) return;
    // Under Leverage a round number multiplies the payoff, and any other is the elasticity that a vendor worked out.
    if (
      /^(leverage|gearing)( factor)?$/.test(phrase) &&
      records.values(column).every((cell) => Number(cell) % 0.25 === 0)
    )
      refuse(column, (words) => !UNIT.test(words), "give the shares in one contract as Multiplier");
    else if (advice) refuse(column, (words) => !NOTHING.test(words) && !(isRatio && UNIT.test(words)), advice);
    // Under Instrument, KO and Digital Realty are stocks.
    else if (phrase === "instrument")
      refuse(
        column,
        (words) => EXOTIC.test(words) && / (option|call|put)$/.test(words) && !/\d|^k[oi] /.test(words),
        PLAIN,
      );
    else if (KIND_HEADER.test(phrase))
      refuse(column, (words) => EXOTIC.test(words) || SURELY_EXOTIC.test(words), PLAIN);
    else if (STRIKE_DATE.test(phrase) || PREMIUM_DATE.test(phrase)) {
      const { field } = records.item(rows[0], column, "Start");
      const isLate = (cell: unknown): boolean => (attempt(() => readYears(cell, field, today)) ?? 0) > SETTLEMENT;
      const advice = PREMIUM_DATE.test(phrase) ? "a premium must have been paid" : "a strike must have been set";
      refuse(column, (_, cell) => isLate(cell), advice);
    } else if (STATUS_HEADER.test(phrase)) refuse(column, (words) => ENDED.test(words), LEAVE_OUT);
    else if (LIVE_HEADER.test(phrase)) refuse(column, (words) => /^(no|n|false)$/.test(words), LEAVE_OUT);
    else if (DEAD_HEADER.test(phrase)) refuse(column, (words) => /^(yes|y|true|1)$/.test(words), LEAVE_OUT);
    else if (/^(level of detail|data discriminator)$/.test(phrase)) {
      checkOne(records, column, "levels of detail", "each trade would count more than once");
    } else if (column !== names && typeof records.first(column) === "string" && records.values(column).length <= 20) {
      refuse(column, (words) => SURELY_EXOTIC.test(words), PLAIN);
    }
  });
}

/** A later start changes nothing for a trade whose strike is fixed and whose exercise dates all follow it. */
export function startCheck(
  records: Records,
  today: Today,
): (row: number, schedule: Schedule, isFixed: boolean) => void {
  const columns = records.where((column) => START_HEADER.test(records.phrases[column]));
  const starts = columns.map((column) =>
    records.reader(column, "Start", (cell, field) => attempt(() => readYears(cell, field, today)) ?? 0),
  );
  return (row, { dates, american }, isFixed) => {
    const latest = Math.max(SETTLEMENT, isFixed && !american ? dates[0] : 0);
    const column = columns.find((_, index) => starts[index](row) > latest);
    if (column === undefined) return;
    const advice = isFixed ? "list the dates that follow it under Exercises" : "a strike must have been set";
    throw new InvalidInput(
      `${records.rowName(row)}: ${records.heading(column)} ${shown(records.grid[row][column])} cannot be used; ${advice}.`,
    );
  };
}

/** Refuses a heading between the trades that says what a column should. */
export function checkNoGroups(records: Records, rows: readonly number[]): void {
  const trades = new Set(rows);
  for (let row = records.header + 1; row < rows[rows.length - 1]; row++) {
    const heading = trades.has(row) ? undefined : records.grid[row].find((cell) => GROUP.test(wordsOf(cell)));
    if (heading === undefined) continue;
    throw new InvalidInput(
      `${records.rowName(row)}: the heading ${shown(heading)} cannot be used; say it in a column.`,
    );
  }
}
