// The words that mark a term of a contract. In any table, a column headed with one is used or refused.
import { isGap } from "../cells/asides";
import { isError, tidy } from "../cells/cells";
import { parseFigure } from "../cells/figure";
import { phraseOf, type Header } from "../cells/headings";

/** What a contract has or lacks, so that No, None or 0 under it says nothing. */
const FEATURES =
  "barrier knock ko ki kiko touch autocall callable putable puttable cancellable cancelable extendible extendable " +
  "trigger averaging averaged asian lookback digital binary quanto compo basket worst cliquet ratchet exotic cap " +
  "capped floor floored payout rebate participation gearing geared leverage entitlement multiplier lockout noncall " +
  "break termination coupon reset fixing observation observed monitoring financing accrual deferred deferral " +
  "instalment installment amortising amortizing amortisation amortization haircut rounding borrow repo lending " +
  "pledge pledged guarantee guaranteed guarantor downgrade oneway unilateral cleared ccp " +
  "ceiling lockin ladder stepdown stepup memory prepaid funded redemption maxgain mutualput vesting cancel void " +
  "deleted terminated unwound novated lapsed buffer bonus exponent pathdependent stockloan loanfee htb secured walkaway ate eto im vm";
/** What every contract has in some form, so that No under it is a term too. */
const TERMS =
  "payoff product payment payable premium settlement settle netting nettable enforceable closeout setoff collateral " +
  "csa threshold mta mpor margin margined margining bilateral twoway segregated segregation rehypothecation " +
  "pay prem rehyp pmt sttl coll collat rehypothecate reuse entity currency ccy";
/** With one of these a column is somebody's remark, whatever else its header says. */
const REMARKS = "note comment remark memo desk trader salesperson contact email phone";
const ABSENT = new Set(["no", "n", "false", "vanilla", "plain", "not applicable"]);
/** A shorter word too often stands inside another by chance, as cap does in capital. */
const SHORTEST_JOINED = 5;
const LOOKALIKES =
  "marginal identity breakeven breakdown compos compon compou production determin borrower unsecured".split(" ");

/** With the terms' own, the words into which a header such as KOLEVEL or reporate is parted. */
const JOINERS =
  "level rate fee cost date dt period day lag amount value price type flag status id name due unpaid paid stock loan " +
  "htb cure im vm ia cash share initial trade booking call post frequency spread order is has our own max min in out";
const LEXICON = new Set(`${FEATURES} ${TERMS} ${REMARKS} ${JOINERS}`.split(" ").flatMap((word) => [word, `${word}s`]));

/** The words of `lexicon` that were run together in this one, the longest first. */
export function parted(word: string, lexicon: ReadonlySet<string>): string[] | undefined {
  const failed = new Set<number>();
  const from = (start: number): string[] | undefined => {
    if (start === word.length) return [];
    for (let end = word.length; end > start && !failed.has(start); end--) {
      const rest = lexicon.has(word.slice(start, end)) ? from(end) : undefined;
      if (rest) return [word.slice(start, end), ...rest];
    }
    failed.add(start);
    return undefined;
  };
  return from(0);
}

const headerParts = new WeakMap<Header, ReadonlySet<string>>();

function partsOf(header: Header): ReadonlySet<string> {
  const known = headerParts.get(header);
  if (known) return known;
  const words = header.words.flatMap((word) => word.split(/\d+/)).flatMap((word) => parted(word, LEXICON) ?? word);
  const forms = [...header.words, ...words, ...words.map((word, at) => word + (words[at + 1] ?? "")), header.word];
  const parts = new Set(forms.flatMap((form) => [form, form.replace(/\d+$|(?<=..)s$/, "")]));
  headerParts.set(header, parts);
  return parts;
}

/** Whether a header has one of these words, perhaps in the plural, numbered, parted in two or joined to known ones. */
export function hasWord(header: Header, list: string): boolean {
  const padded = ` ${list} `;
  for (const part of partsOf(header)) if (part !== "" && padded.includes(` ${part} `)) return true;
  return false;
}

/** The same, or inside any longer word, as knock is in "Knocked". */
export function mentions(header: Header, list: string): boolean {
  const joined = header.words.filter((word) => !LOOKALIKES.some((other) => word.startsWith(other))).join(" ");
  return (
    hasWord(header, list) || list.split(" ").some((term) => term.length >= SHORTEST_JOINED && joined.includes(term))
  );
}

export function marksFeature(header: Header): boolean {
  return mentions(header, FEATURES);
}

export function isRemark(header: Header): boolean {
  return hasWord(header, REMARKS);
}

/** A question mark stands for a term that is still to be found. */
export function isUnknown(cell: unknown): boolean {
  return typeof cell === "string" && cell.includes("?") && tidy(cell) === "?";
}

/** Whether a cell says that a contract lacks a feature. */
export function isAbsent(cell: unknown): boolean {
  if (typeof cell !== "string") return !cell;
  if (isError(cell) || isUnknown(cell)) return false;
  return isGap(cell) || ABSENT.has(phraseOf(cell)) || Object.values(parseFigure(cell)?.readings ?? {}).includes(0);
}

/** The test of a cell that states a term under this header; undefined if the header marks none. */
export function termTest(header: Header, more = ""): ((cell: unknown) => boolean) | undefined {
  if (isRemark(header)) return undefined;
  if (marksFeature(header)) return (cell) => !isAbsent(cell);
  if (!mentions(header, `${TERMS} ${more}`)) return undefined;
  return (cell) => cell !== 0 && (isError(cell) || isUnknown(cell) || !isGap(cell));
}
