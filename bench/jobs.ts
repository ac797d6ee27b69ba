// Single jobs through `call`, each against its target.
import { examples, hard } from "../test/support/reference";
import { call, createCall, CREDIT, freshTrade, labelled } from "./built";
import { error, figure, printTable, target, type Row } from "./report";
import { timed } from "./timing";

const [CALL, PUT] = examples;
const oneThread = createCall({ workers: 0 });

async function row(name: string, limit: number | null, job: () => Promise<any>, errorOf: (result: any) => string) {
  const { ms, yardsticks, result } = await timed(job);
  return [name, ms, yardsticks, limit === null ? "" : target(name, yardsticks, limit), errorOf(result)];
}

export const summary = (options: string, by = call, trade = freshTrade(PUT)) =>
  by("CGMY.BERMUDAN.XVA", ...trade, ...CREDIT, options);

const xvaError = (result: unknown): string => {
  const gap = labelled(result, "XVA") - PUT.cva - PUT.fva;
  const standardError = labelled(result, "StdError");
  return standardError > 0 ? `XVA ${figure(Math.abs(gap) / standardError)} s.e.` : `XVA ${error(gap / PUT.strike)}`;
};

export async function pricingJobs(): Promise<void> {
  const price = (method: string) => () => call("CGMY.BERMUDAN.PRICE", ...freshTrade(PUT), `method=${method}`);
  const priceError = (result: number): string => error((result - PUT.price) / PUT.strike);
  const strikes = Array.from({ length: 100 }, (_, i) => [25 + i / 2]);
  const european = () => {
    const [type, spot, , expiry, , ...market] = freshTrade(PUT);
    return call("CGMY.EUROPEAN.PRICE", type, spot, strikes, expiry, ...market);
  };
  const parity = CALL.price - CALL.spot + CALL.strike * Math.exp(-CALL.rate);
  const profileAndXva = async () => {
    const trade = freshTrade(PUT);
    await call("CGMY.BERMUDAN.EXPOSURE", ...trade);
    return summary("", call, trade);
  };
  const priced = freshTrade(PUT);
  let spread = 0.01;
  const respread = () => call("CGMY.BERMUDAN.XVA", ...priced, (spread += 1e-15), 0.6, 0.005);
  const greeks = () => call("CGMY.BERMUDAN.XVA.GREEKS", ...freshTrade(PUT), ...CREDIT);

  printTable(
    "Example 1 as a put",
    ["job", "ms", "yardsticks", "target", "error over strike"],
    [
      await row("COS price", 0.15, price("COS"), priceError),
      await row("FPDE price", 0.4, price("FPDE"), priceError),
      await row("100 European strikes", 0.06, european, (prices) => error((prices[50][0] - parity) / PUT.strike)),
      await row("profile and XVA, COS", 0.4, profileAndXva, xvaError),
      await row("XVA alone, COS", null, () => summary(""), xvaError),
      await row("XVA alone, FPDE", null, () => summary("method=FPDE"), xvaError),
      await row("XVA after a change of spread", null, respread, xvaError),
      await row("MC-COS, 10,000 paths", 2, () => summary("method=MC-COS"), xvaError),
      await row("MC-FF, 10,000 paths", 2, () => summary("method=MC-FF"), xvaError),
      await row(
        "MC-FF, a million paths, one thread",
        60,
        () => summary("method=MC-FF; paths=1e6", oneThread),
        xvaError,
      ),
      await row("the same, on all cores", null, () => summary("method=MC-FF; paths=1e6"), xvaError),
      await row("all XVA Greeks", 25, greeks, () => ""),
    ],
  );
}

export async function hardCases(): Promise<void> {
  const rows: Row[] = [];
  let slowest = 0;
  for (const reference of hard) {
    const cells: (string | number)[] = [reference.name];
    for (const method of ["method=COS", "method=FPDE"]) {
      const run = (name: string) => timed(() => call(name, ...freshTrade(reference), method), true);
      const [price, profile] = [await run("CGMY.BERMUDAN.PRICE"), await run("CGMY.BERMUDAN.EXPOSURE")];
      cells.push(
        price.yardsticks,
        profile.yardsticks,
        error(((price.result as number) - reference.price) / reference.strike),
      );
      slowest = Math.max(slowest, price.yardsticks, profile.yardsticks);
    }
    rows.push(cells);
  }
  const header = ["case", "COS price", "profile", "price error", "FPDE price", "profile", "price error"];
  printTable(`Hard cases, in yardsticks (target ${target("hard cases", slowest, 600)})`, header, rows);
}

/** Made-up trades, no two with the same strike: monthly dates, expiries out to five years, both sides. */
function book(size: number): unknown[][] {
  const trades = Array.from({ length: size }, (_, i) => {
    const months = 60 - ((i * 7) % 60);
    return [i % 3 ? "put" : "call", 30 + (20 * i) / size, months / 12, months, i % 4 ? 1 : -2];
  });
  return [["Type", "Strike", "Expiry", "Exercises", "Quantity"], ...trades];
}

export function bookXva(size: number, options = ""): Promise<unknown> {
  const [, spot, , , , rate, , model] = freshTrade(PUT);
  return oneThread("CGMY.BOOK.XVA", book(size), spot, rate, 0.03, model, ...CREDIT, options);
}
