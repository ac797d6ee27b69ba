// Reads docs/tutorial.md as a reader follows it.
import type { Tokens } from "marked";
import type { Block, Entry } from "../../src/workbook/layout";
import { blocksOf } from "./pages";
import { figureOf } from "./shown";

export interface Step {
  readonly cell: string;
  readonly formula: string;
  /** The line after an arrow, or the table under the code. */
  shown?: string | string[][];
}

export interface Tutorial {
  /** The table headed Setting. */
  readonly settings: string[][];
  /** Each table whose paragraph ends in "at `A1`:". */
  readonly pasted: Block[];
  /** Each line of code such as "B2: =…". */
  readonly steps: Step[];
}

const EXCEL_DAY_OF_1970 = 25569;

/** What a spreadsheet makes of pasted text. */
function entryOf(text: string): Entry {
  if (text.startsWith("=")) return { formula: text };
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return Date.parse(text) / 86_400_000 + EXCEL_DAY_OF_1970;
  return figureOf(text)?.value ?? (text || null);
}

export function readTutorial(): Tutorial {
  const tutorial: Tutorial = { settings: [], pasted: [], steps: [] };
  const { settings, pasted, steps } = tutorial;
  blocksOf("docs/tutorial.md").forEach((block, index, blocks) => {
    if (block.type === "code") {
      for (const line of (block as Tokens.Code).text.split("\n")) {
        const [, cell, formula, shown] = /^(?:([A-Z]+\d+): (=.*)|→ (.*))$/.exec(line) ?? [];
        if (formula) steps.push({ cell, formula });
        else if (shown) steps.at(-1)!.shown = shown;
        else throw new Error(`"${line}" is neither a formula nor a result.`);
      }
    }
    if (block.type !== "table") return;
    const { header, rows } = block as Tokens.Table;
    const cells = [header, ...rows].map((row) => row.map(({ text }) => text));
    const at = /at `([A-Z]+\d+)`:$/.exec(blocks[index - 1].raw.trim())?.[1];
    if (at) pasted.push({ at, rows: cells.map((row) => row.map(entryOf)) });
    else if (blocks[index - 1].type === "code") steps.at(-1)!.shown = cells;
    else if (cells[0][0] === "Setting") settings.push(...cells.slice(1));
  });
  return tutorial;
}
