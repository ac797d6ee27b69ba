import { absolute, rangeAddress } from "../address";
import type { Entry, Format, Layout } from "../layout";
import { SIZED_FORMATS } from "../number-formats";
import { rectangle } from "../sheet-writer";
import { EMPTY_INPUT_FILL, STYLES } from "../styles";
import { addCharts } from "./charts";
import { Styling, type RefusalListener } from "./styling";

/** The width of a digit in Excel's default font. */
const POINTS_PER_CHARACTER = 5.7;
const POINTS_PER_LINE = 15;

const ALIGNMENTS = { left: "Left", center: "Center", right: "Right" } as const;

/** Excel reads an entry as if it were typed, so text needs the apostrophe that keeps it text. */
function typed(entry: Entry): string | number | null {
  if (typeof entry === "string") return entry && `'${entry}`;
  return typeof entry === "object" && entry ? entry.formula : entry;
}

function applyFormat(range: Excel.Range, { style, numberFormat, align, lines }: Format): void {
  const { bold, size, color, fill } = style ? STYLES[style] : {};
  if (bold) range.format.font.bold = true;
  if (size) range.format.font.size = size;
  if (color) range.format.font.color = color;
  if (fill) range.format.fill.color = fill;
  if (align) range.format.horizontalAlignment = ALIGNMENTS[align];
  if (numberFormat) range.numberFormat = [[numberFormat]];
  if (lines) {
    range.merge();
    Object.assign(range.format, { wrapText: true, verticalAlignment: "Top", rowHeight: lines * POINTS_PER_LINE });
  }
}

/** The rules exclude one another, so their order does not matter. */
function followSize(range: Excel.Range, numberFormat: string, sizeCell: string): void {
  const size = absolute(sizeCell);
  for (const { from, below, pattern } of SIZED_FORMATS[numberFormat] ?? []) {
    const { custom } = range.conditionalFormats.add(Excel.ConditionalFormatType.custom);
    // A product, since a rule may be read with the user's own list separator.
    custom.rule.formula = below ? `=(${size}>=${from})*(${size}<${below})` : `=${size}>=${from}`;
    custom.format.numberFormat = pattern;
  }
}

async function setWidths(sheet: Excel.Worksheet, { widths = {}, widensOnly }: Layout): Promise<void> {
  const columns = Object.entries(widths).map(([column, characters]) => ({
    format: sheet.getRange(`${column}1`).format,
    width: characters * POINTS_PER_CHARACTER,
  }));
  if (widensOnly) {
    for (const { format } of columns) format.load("columnWidth");
    await sheet.context.sync();
  }
  for (const { format, width } of columns) if (!widensOnly || format.columnWidth < width) format.columnWidth = width;
}

function addRules(sheet: Excel.Worksheet, layout: Layout): void {
  for (const { range, numberFormat } of layout.formats ?? []) {
    if (layout.sizeCell && numberFormat) followSize(sheet.getRange(range), numberFormat, layout.sizeCell);
  }
  for (const range of layout.required ?? []) {
    const { preset } = sheet.getRange(range).conditionalFormats.add(Excel.ConditionalFormatType.presetCriteria);
    preset.rule = { criterion: Excel.ConditionalFormatPresetCriterion.blanks };
    preset.format.fill.color = EMPTY_INPUT_FILL;
  }
}

function addLists(sheet: Excel.Worksheet, layout: Layout): void {
  for (const [range, choices] of Object.entries(layout.choices ?? {})) {
    const { dataValidation } = sheet.getRange(range);
    dataValidation.clear();
    const source = "range" in choices ? `=${absolute(choices.range)}` : choices.join(",");
    dataValidation.rule = { list: { inCellDropDown: true, source } };
    dataValidation.errorAlert = {
      showAlert: false,
      style: Excel.DataValidationAlertStyle.information,
      title: "",
      message: "",
    };
  }
}

/** The entries go first and alone, so that no refused style can leave a sheet without its figures. */
export async function draw(sheet: Excel.Worksheet, layout: Layout, onRefusal: RefusalListener): Promise<void> {
  sheet.load(["name", "protection/protected"]);
  await sheet.context.sync();
  const locked = sheet.protection.protected;
  const refusal = new Error(`The sheet "${sheet.name}" is protected. Unprotect it on the Review tab, then try again.`);
  // A protected sheet may take entries in its unlocked cells. It would refuse the rest, and leave the work half done.
  if (locked && (layout.formats ?? layout.charts)) throw refusal;

  for (const { area, entries } of layout.blocks.map(rectangle)) {
    sheet.getRange(rangeAddress(area)).formulas = entries.map((row) => row.map(typed));
  }
  await sheet.context.sync().catch((error: unknown) => Promise.reject(locked ? refusal : error));

  const { formats = [], charts = [], widths, sizeCell, required, choices } = layout;
  const styling = new Styling(sheet, onRefusal);
  if (widths) await styling.once("the columns' widths", () => setWidths(sheet, layout));
  await styling.each(
    "formats",
    formats.map((format) => () => applyFormat(sheet.getRange(format.range), format)),
  );
  if (sizeCell ?? required) await styling.once("the conditional formats", () => addRules(sheet, layout));
  if (choices) await styling.once("the drop-down lists", () => addLists(sheet, layout));
  if (charts.length > 0) await addCharts(sheet, charts, styling);
}
