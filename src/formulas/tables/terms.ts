// The words that mark a term of a contract. In any table, a column headed with one is used or refused.
import { isGap } from "../cells/asides";
import { isError } from "../cells/cells";
import { phraseOf, type Header } from "../cells/headings";

/** What a contract has or lacks, so that No, None or 0 under it says nothing. */
const FEATURES =
  "barrier knock ko ki kiko touch autocall callable putable puttable cancellable cancelable extendible extendable " +
  "trigger averaging averaged asian lookback digital binary quanto compo basket worst cliquet ratchet exotic cap " +
  "capped floor floored payout rebate participation gearing geared leverage entitlement multiplier lockout noncall " +
  "break termination coupon reset fixing observation observed monitoring financing accrual deferred deferral " +
  "instalment installment amortising amortizing amortisation amortization haircut rounding borrow repo lending " +
  "pledge pledged guarantee guaranteed guarantor downgrade oneway unilateral cleared clearing ccp";
/** What every contract has in some form, so that No under it is a term too. */
const TERMS =
  "payoff product payment payable premium settlement settle netting nettable enforceable closeout setoff collateral " +
  "csa threshold mta mpor margin margined margining bilateral twoway segregated segregation rehypothecation " +
  "rehypothecate reuse entity currency ccy";
/** With one of these a column is somebody's remark, whatever else its header says. */
const REMARKS = "note comment remark memo desk trader salesperson contact email phone";
const ABSENT = new Set("no n false none nil vanilla plain 0 0% notapplicable".split(" "));
/** A shorter word too often stands inside another by chance, as cap does in capital. */
const SHORTEST_JOINED = 5;
const LOOKALIKES = "marginal identity breakeven breakdown compos compon compou production determin borrower".split(" ");

/** Whether a header has one of these words, in the plural too, or run together with others as in KNOCKOUTLEVEL. */
export function mentions({ words, word: whole }: Header, list: string): boolean {
  const parts = [whole, ...words.flatMap((word, at) => [word.replace(/\d+$/, ""), word + (words[at + 1] ?? "")])];
  const joined = words.filter((word) => !LOOKALIKES.some((other) => word.startsWith(other)));
  const isIn = (term: string): boolean =>
    parts.includes(term) ||
    parts.includes(`${term}s`) ||
    (term.length >= SHORTEST_JOINED && joined.some((word) => word.includes(term)));
  return list.split(" ").some((term) => term !== "" && isIn(term));
}

export function isRemark(header: Header): boolean {
  return REMARKS.split(" ").some((word) => header.words.includes(word) || header.words.includes(`${word}s`));
}

/** Whether a cell says that a contract lacks a feature. */
export function isAbsent(cell: unknown): boolean {
  if (cell === 0 || cell === false) return true;
  if (isError(cell)) return false;
  return (
    isGap(cell) ||
    ABSENT.has(
      phraseOf(String(cell))
        .replace(/^0[0 ]*/, "0")
        .replace(/ /g, ""),
    )
  );
}

/** The test of a cell that states a term under this header; undefined if the header marks none. */
export function termTest(header: Header, more = ""): ((cell: unknown) => boolean) | undefined {
  if (isRemark(header)) return undefined;
  if (mentions(header, FEATURES)) return (cell) => !isAbsent(cell);
  if (!mentions(header, `${TERMS} ${more}`)) return undefined;
  return (cell) => cell !== 0 && (isError(cell) || !isGap(cell));
}
