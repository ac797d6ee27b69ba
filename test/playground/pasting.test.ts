import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { eventually } from "../support/eventually";
import { assertClose, examples } from "../support/reference";
import { usePlayground } from "./session";

const PUT = examples.find(({ name }) => name === "example 1 put")!;
const serial = (iso: string) => Date.parse(iso) / 86_400_000 + 25569;

// Real quotes have no open licence, so they live outside the project.
const MARKET_DATA = process.env.CGMY_MARKET_DATA ?? "../shared/market";

describe("typing and pasting in the playground", function () {
  this.timeout(240_000);
  const trader = usePlayground();
  const banner = (sheet: string, text: RegExp) => trader.shows(sheet, "A3", text);
  const deleteSheets = async (...names: string[]) => {
    for (const name of names) await trader.deleteSheet(name);
  };

  it("puts in a cell what was typed, whatever the cell held", async () => {
    for (const [text, value] of [
      ["3M:0.041 1Y:0.039", "3M:0.041 1Y:0.039"],
      ["200bp", "200bp"],
      ["0.5", 0.5],
      ["09/03/2027", serial("2027-09-03")],
    ] as const) {
      await trader.type("Sheet1", "A1", "5%");
      await trader.shows("Sheet1", "A1", 0.05);
      await trader.type("Sheet1", "A1", text);
      await eventually(async () => assert.equal(await trader.value("Sheet1", "A1"), value));
    }
    assert.equal(await trader.shown("Sheet1", "A1"), "2027-09-03");
    await trader.type("Sheet1", "A1", "2");
    await eventually(async () => assert.equal(await trader.shown("Sheet1", "A1"), "2"));
  });

  it("shows a refusal's message in the banner, and says when a result is blocked", async () => {
    await trader.type("What-if", "B13", "3M:0.041 1Y:0.039%");
    await banner("What-if", /^Adjustments: rate/);
    await trader.type("What-if", "B13", "3M:0.05 1Y:0.05");
    await trader.shows("What-if", "E6", PUT.cva, 1e-6);
    await trader.type("What-if", "E7", "1");
    await banner("What-if", /^The table at D5 has no room/);
    await trader.explains("What-if", "D5", /needs the cells D5:E12, and E7 is in the way/);
    await trader.deleteSheet("What-if");
  });

  it("explains #NAME?, and a date that was typed as a division", async () => {
    await trader.type("Sheet1", "A1", "=XVA.CVAA(1)");
    await trader.explains("Sheet1", "A1", /no function XVA.CVAA. Did you mean XVA.CVA\?/);
    await trader.type("Sheet1", "A1", "=CGMY.EUROPEAN.PRICE(put,40,50,1,5%,0,{1,25,26,1.5})");
    await trader.explains("Sheet1", "A1", /put it in double quotes: "put"/);
    await trader.type("Sheet1", "A1", '=CGMY.EUROPEAN.PRICE("put",40,50,12/17/2027,5%,0,{1,25,26,1.5})');
    await trader.explains("Sheet1", "A1", /expiry.*quotes/);
  });

  it("pastes dates in the browser's order, as text or from Excel", async () => {
    const dates = ["09/03/2027", "09/17/2027"];
    await trader.paste("Sheet1", "A1", dates.join("\r\n"));
    const rows = dates.map((date) => `<tr><td style='mso-number-format:"Short Date"'>${date}</td></tr>`);
    await trader.paste("Sheet1", "B1", `<table>${rows.join("")}</table>`, "text/html");
    const expected = ["2027-09-03", "2027-09-17"].map((date) => [serial(date), serial(date)]);
    assert.deepEqual(await trader.read("Sheet1", "A1:B2"), expected);
  });

  it("reads a table pasted at A1 and a column inserted at its left, and names an error's row", async () => {
    const fill = () =>
      trader.page.evaluate(() =>
        playground.univer.getActiveWorkbook()!.getActiveSheet().getRange("A2").getBackground(),
      );
    await trader.set("Paths", "200");
    await trader.build("Build the book sheet", "Book");
    await trader.select("Book trades", "A1");
    const shade = await fill();
    await trader.paste("Book trades", "A1", [
      ["Side", "Type", "Strike", "Expiry", "Exercises", "Quantity", "Desk"],
      ["Sell", "forward", "50", "1Y", "european", "1,000", "#N/A"],
    ]);
    assert.equal(await fill(), shade);
    await banner("Book", /Still made up, beside your own data: Book trades/);
    await trader.clear("Book trades", "A3:G6");
    const value = -1000 * (100 * Math.exp(-0.01) - 50 * Math.exp(-0.03));
    await trader.shows("Book", "E5", value, 1e-3);
    await trader.shows("Book", "A2", /^The trades are on/);

    await trader.page.evaluate(() => {
      const trades = playground.univer.getActiveWorkbook()!.getSheetByName("Book trades")!;
      trades.insertColumnsBefore(0, 1).insertRowsBefore(0, 1).deleteRow(0);
    });
    await trader.paste("Book trades", "A1", "Multiplier\n100");
    await trader.shows("Book", "E5", 100 * value, 0.1);
    await trader.type("Book trades", "D2", "=NA()");
    await banner("Book", /row 2.*#N\/A/);
    await deleteSheets("Book", "Book trades");
  });

  it("takes a desk of the user's own, solves its ticket, stresses it and explains a move", async () => {
    await trader.build("Build the portfolio sheet", "Portfolio");
    await trader.settled("Portfolio");
    assert.equal(await trader.page.locator("#charts figcaption span").first().textContent(), "Exposure to Alder Bank");
    for (const [sheet, rows] of Object.entries({
      Trades: "Type\tStrike\tExpiry\tQuantity\tCounterparty\nforward\t90\t3M\t100\tOne",
      Underlyings: "Underlying\tSpot\tVol\nABC\t100\t20%",
      Counterparties: "Cpty\tSpread\tLGD\tLimit\nOne\t100bp\t60%\t1k",
    })) {
      await trader.clear(sheet, "A1:N14");
      await trader.paste(sheet, "A1", rows);
    }
    await trader.type("Portfolio", "B6", "0");
    await trader.shows("Portfolio", "I19", 1000, 1e-6);
    await banner("Portfolio", /^Over the limit: One\.$/);
    await trader.paste("Portfolio", "B12", [["forward", "?", "3M", "", "10"]]);
    await trader.shows("Portfolio", "H19", /^99\.9\d+$/);
    await trader.clear("Portfolio", "A12:L15");
    await trader.settled("Portfolio");

    await trader.build("Build the stress sheet", "Stress");
    await trader.shows("Stress", "E6", -3000, 1e-6);
    await trader.settled("Stress");
    await trader.deleteSheet("Stress");
    await trader.press("Sheets", "Keep today's tables");
    await trader.pane.getByText(/^Kept\./).waitFor();
    await trader.type("Underlyings", "B2", "105");
    await trader.shows("Explain", "B13", 500, 1e-6);
    await trader.press("Sheets", "Keep today's tables");
    await trader.shows("Explain", "B9", 1500, 1e-6);
    await trader.settled("Explain");
    await deleteSheets("Explain", "Earlier", "Portfolio", "Trades", "Counterparties", "Underlyings", "Correlation");
  });

  describe("on the market sheet", () => {
    before(() => trader.build("Build the market sheet", "Market"));

    it("fits the made-up quotes with no error cell", () => trader.settled("Market"));

    it("carries a mistyped spot to the linked what-if", async () => {
      await trader.build("Build a what-if on that market", "What-if on market");
      await trader.type("Market", "B9", "forwards");
      await trader.type("Market", "B5", "4680");
      await banner("What-if on market", /^On "Market": Do not rely on this fit.*from 4680 to about 5850/);
      await trader.shows("What-if on market", "D5", /^#VALUE!$/);
      await trader.deleteSheet("What-if on market");
    });

    // The volatility at the money is the vendor's own, or that of the last prices.
    for (const [file, spot, rate, date, style, sole, expiry, vol] of [
      ["spx_2002-04-18_schoutens_calls.csv", 1124.47, "1.9%", "", "european", "", 0.1753, 0.17],
      ["spx_2022-06-10_cboe_export_subset.csv", 3900.86, "2.5%", "06/10/2022", "european", "", 0.2685, 0.255],
      ["barchart_spy_2020-07-10.csv", 312.23, "0.2%", "07/02/2020", "american", "07/10/2020", 8 / 365, 0.19],
      ["nse_nifty_2026.csv", 24370, "6%", "", "european", "4D", 4 / 365, 0.081],
      ["yfinance_aapl.csv", 227.54, "4.3%", "03/10/2025", "european", "", 32 / 365, 0.345],
      ["yahoo_web_aapl.csv", 164.22, "2%", "04/26/2018", "european", "", 0.25, 0.24],
    ] as const) {
      const path = join(MARKET_DATA, file);
      if (!existsSync(path)) {
        it.skip(`fits ${file} (skipped: it is not in CGMY_MARKET_DATA)`);
        continue;
      }
      it(`fits ${file} from the clipboard`, async () => {
        const callsAlone = file.includes("calls");
        await trader.clear("Chain", "A1:Z1200");
        await trader.clear("Dividends", "A1:C9");
        await trader.clear("Rate curve", "A1:C9");
        await trader.paste("Rate curve", "A1", `Tenor\tZero rate\n1Y\t${rate}`);
        const source = callsAlone ? ["table", "1.2%"] : ["forwards"];
        await trader.paste("Market", "B5", [spot, date, style, sole, ...source].join("\n"));
        await trader.paste("Chain", "A1", Papa.parse<string[]>(readFileSync(path, "utf8").trimEnd()).data);
        await trader.type(
          "Sheet1",
          "A1",
          `=CGMY.EUROPEAN.VOL(${spot},${spot},${expiry},Market!B14,Market!B15,Market!B16)`,
        );
        await eventually(async () => {
          assert.equal(await trader.value("Market", "A3"), "");
          assertClose((await trader.value("Sheet1", "A1")) as number, vol, 0.06 * vol);
          assert.ok(((await trader.value("Market", "F7")) as number) < 0.04, "the RMS error");
          assert.doesNotMatch(String(await trader.read("Market", "A1:H40")), /#/);
        }, 100_000);
        await trader.select("Market", "A1");
        await eventually(async () => assert.match((await trader.charts())[0], /quotes, \d+ points/));
        assert.doesNotMatch((await trader.charts())[0], / 0 points/);
      });
    }
  });
});
