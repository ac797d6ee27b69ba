import type { Entry, Layout } from "../layout";
import { AMOUNT, PARAMETER, PERCENT } from "../number-formats";
import { CREDIT_INPUTS, creditWarnings } from "./credit-inputs";
import { addOptions, hintAtDate, OPTION_WIDTHS, unlessEmpty, valuationDateInput } from "./options-range";
import { AMOUNT_WIDTH, Page } from "./page";
import {
  addProfileAside,
  addSawtooth,
  exposureChart,
  pfeLines,
  profileFormats,
  SAWTOOTH_HEADING,
  sawtoothWidths,
} from "./profile-lines";
import { at, call, fixed, formula, shift, span } from "./references";
import {
  addPremiumShares,
  addSummary,
  EXAMPLE_INPUTS,
  JUMP_KEYS,
  labelledInputs,
  MODEL_KEYS,
  quantityInput,
  type TradeInputs,
  type TradeKey,
} from "./trade-parts";
import type { TradeCells } from "./what-if-cells";
import { addGreeks } from "./what-if-greeks";
import { addGrid } from "./what-if-grid";
import { addLadder, type LadderKey } from "./what-if-ladder";

const FRONT_WIDTHS = [15, AMOUNT_WIDTH, AMOUNT_WIDTH, 14.5, AMOUNT_WIDTH + 0.5, AMOUNT_WIDTH, 10.5];
const TRADE = at("A4");
const SUMMARY = at("D4");
const MARKET = at("A12");
const MODEL = at("A19");
const GREEKS = at("A22");
const GRID = at("A26");
const LADDER = at("A37");

export interface WhatIf {
  readonly trade: TradeInputs;
  readonly vary: LadderKey;
  /** The headers of the PFE columns under today's settings. */
  readonly pfeHeaders: readonly string[];
  /** Where the market and the model are not typed but linked. */
  readonly source?: {
    readonly sheet: string;
    /** The cells there that fail when it has no market or model to give. */
    readonly results: readonly string[];
    /** A fit's first label and its status, which go with its parameters: one running or unreliable is then refused. */
    readonly fit?: { readonly firstLabel: Entry; readonly status: Entry };
    readonly valuationDate?: Entry;
  };
}

/** One trade: its XVA, Greeks and profile, a grid over spot and volatility, and a ladder over any one input. */
export function whatIfLayout(whatIf: WhatIf): Layout {
  const page = new Page("What-if", FRONT_WIDTHS, 4);
  page.subtitle(`Change any shaded cell. ${originOf(whatIf)}A cost is negative.`);
  if (whatIf.source) page.follow(whatIf.source.sheet, whatIf.source.results);
  const lines = [{ side: "EE" } as const, ...pfeLines(whatIf.pfeHeaders)];
  const sawtooth = page.aside(SAWTOOTH_HEADING, sawtoothWidths(lines.length));

  const cells = addInputs(page, whatIf);
  const { trade, credit, options } = cells;
  page.sizeBy(addSummary(page, SUMMARY, call("CGMY.BERMUDAN.XVA", ...trade, ...credit, options)));
  page.watch("Adjustments", shift(SUMMARY, 1));
  addPremiumShares(page, SUMMARY);
  page.caution(...creditWarnings(credit));

  addGreeks(page, GREEKS, cells);
  const charts = [addGrid(page, GRID, cells), ...addLadder(page, LADDER, cells, whatIf.vary)];

  const levels = whatIf.pfeHeaders.length;
  const formats = profileFormats(5 + 2 * levels, 4 + levels);
  const profile = addProfileAside(page, call("CGMY.BERMUDAN.EXPOSURE", ...trade, options), formats);
  page.addChart(exposureChart("Exposure profile", addSawtooth(page, sawtooth, profile, lines)));
  for (const chart of charts) page.addChart(chart);
  return page.finish();
}

function originOf({ trade, source }: WhatIf): string {
  if (source) return `Market and model follow "${source.sheet}". `;
  const isExample = Object.entries(EXAMPLE_INPUTS).every(([key, value]) => trade[key as TradeKey] === value);
  return isExample ? "The trade is made up. " : "";
}

function addInputs(page: Page, whatIf: WhatIf): TradeCells {
  const { trade: values, source } = whatIf;
  page.section(TRADE, "Trade");
  const [type, spot, strike, expiry, exercises, quantity, date] = page.inputs(shift(TRADE, 1), [
    ...labelledInputs(["type", "spot", "strike", "expiry", "exercises"], values),
    quantityInput(values),
    valuationDateInput(source?.valuationDate),
  ]);
  hintAtDate(page, date);
  page.section(MARKET, "Market and credit");
  const [rate, dividend, ...credit] = page.inputs(shift(MARKET, 1), [
    ...labelledInputs(["rate", "dividend"], values),
    ...CREDIT_INPUTS,
  ]);
  const [model, parameters] = addModel(page, whatIf);

  const own = { quantity: formula(quantity), valuationDate: unlessEmpty(date), detail: "full" };
  const options = addOptions(page, page.aside("Options", OPTION_WIDTHS), own);
  const market = [rate, dividend, model];
  const vol = addVolatilityCell(page, values, volatilityOf(page, spot, expiry, market, options));
  const trade = [type, spot, strike, expiry, exercises, ...market];
  return { trade, credit, own, options, levels: { spot, strike, vol, ...parameters } };
}

/** Gives the reference that stands for the model, and those of its parameters if it has one set of them. */
function addModel(page: Page, { trade, source }: WhatIf): [string, Record<string, string>] {
  if (trade.model !== undefined) {
    return [page.inputs(shift(MODEL, -1), [{ label: "Model", value: trade.model }])[0], {}];
  }
  const labels = shift(MODEL, 0, 1);
  page.headings(MODEL, ["Model"], true);
  const cells = page.inputsAcross(labels, labelledInputs(MODEL_KEYS, trade));
  const parameters = Object.fromEntries(MODEL_KEYS.map((key, place) => [key, cells[place]]));
  if (!source?.fit) return [fixed(labels, 2, MODEL_KEYS.length), parameters];

  page.format(span(shift(labels, 1), 1, JUMP_KEYS.length), { numberFormat: PARAMETER });
  const passed = page.aside("The model, as passed", [AMOUNT_WIDTH, AMOUNT_WIDTH]);
  const { firstLabel, status } = source.fit;
  const rows = MODEL_KEYS.map((key, place) => [place === 0 ? firstLabel : key, formula(cells[place])]);
  page.put(passed, [...rows, ["Status", status]]);
  return [fixed(passed, rows.length + 1, 2), parameters];
}

/** The model's volatility at the forward, which is the strike at which a call and a put are worth the same. */
function volatilityOf(page: Page, spot: string, expiry: string, market: readonly string[], options: string): Entry {
  const corner = page.aside("Forward, by put-call parity", Array<number>(4).fill(AMOUNT_WIDTH));
  page.headings(corner, ["Strike", "Call", "Put", "Call less put"]);
  const [[low, atLow], [high, atHigh]] = [1, 1.1].map((share, index) => {
    const row = shift(corner, index + 1);
    const strike = page.cell(row, formula(`${share}*${spot}`));
    const [callPrice, putPrice] = ["call", "put"].map((type, column) =>
      page.cell(
        shift(row, 0, column + 1),
        call("CGMY.EUROPEAN.PRICE", `"${type}"`, spot, strike, expiry, ...market, options),
      ),
    );
    return [strike, page.cell(shift(row, 0, 3), formula(`${callPrice}-${putPrice}`))];
  });
  page.put(shift(corner, 3), [["Forward", formula(`${low}+(${high}-${low})*${atLow}/(${atLow}-${atHigh})`)]]);
  page.format(span(shift(corner, 1), 3, 4), { numberFormat: AMOUNT });

  return call("CGMY.EUROPEAN.VOL", spot, fixed(shift(corner, 3, 1)), expiry, ...market, options);
}

/** It ends the row of parameters, or stands under a model that is text. */
function addVolatilityCell(page: Page, { model }: TradeInputs, vol: Entry): string {
  if (model !== undefined) {
    page.cell(MODEL, "ATM vol");
    return page.cell(shift(MODEL, 0, 1), vol, { numberFormat: PERCENT, align: "left" });
  }
  const heading = shift(MODEL, 0, MODEL_KEYS.length + 1);
  page.headings(heading, ["ATM vol"]);
  return page.cell(shift(heading, 1), vol, { numberFormat: PERCENT });
}
