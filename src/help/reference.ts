import { FAMILIES } from "../formulas";
import type { Table } from "../formulas/formula";
import { type Declaration, signature } from "../functions/declaration";
import storedResults from "./example-results.json";
import { OPTION_HELP } from "./options";

/** What each function's example gives, by the function's name. */
export type ExampleResults = Readonly<Record<string, Table | undefined>>;

export const EXAMPLE_RESULTS: ExampleResults = storedResults;

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return [header, header.map(() => "---"), ...rows]
    .map((row) => `| ${row.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
}

/** The cells in columns, as a sheet lays them out. */
function sheetText(cells: Table): string {
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => String(row[column]).length)));
  return cells
    .map((row) =>
      row
        .map((cell, column) => String(cell).padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

/** Markdown for one function, without a heading. */
export function functionHelp(declaration: Declaration, results = EXAMPLE_RESULTS): string {
  const { description, parameters, returns, pace, example } = declaration;
  const result = results[declaration.name];
  const rows = parameters.map((each) => [`\`${each.name}\`${each.optional ? " (optional)" : ""}`, each.description]);
  return [
    `\`${signature(declaration)}\``,
    description,
    table(["Argument", "Takes"], rows),
    `**Result.** ${returns}${pace === "streaming" ? " A long run refines it as it goes." : ""}`,
    `\`\`\`\n${example}\n\`\`\``,
    ...(result ? ["gives", `\`\`\`text\n${sheetText(result)}\n\`\`\``] : []),
  ].join("\n\n");
}

/** Markdown that lists the functions, and says what they have in common. `link` gives a function's address. */
export function overview(link: (name: string) => string): string {
  const list = FAMILIES.map(({ title, functions }) =>
    table(
      [title, "Gives"],
      functions.map(({ name, description }) => [`[${name}](${link(name)})`, description.split(/(?<=\.) /)[0]]),
    ),
  );
  const options = Object.entries(OPTION_HELP).map(([key, help]) => [`\`${key}\``, ...help]);
  return `# Functions

Tables spill, and a cost is negative. One function's spill is another's argument: with \`CGMY.BERMUDAN.EE\` in A1, \`=XVA.CVA(A1#)\` prices that profile on the task pane's spread and LGD. The examples' results are rounded to five digits.

${list.join("\n\n")}

## Options

A value comes from its own argument, else from \`options\`, else from the workbook's settings, else from the default below. An unknown key is refused. A key that the function has no use for is ignored.

${table(["Option", "Default", "Meaning"], options)}

## Long runs

A run that takes over half a second spills its final shape and refines it. Meanwhile its first cell shows the progress, as in "Time (running 37%)", and a function given that table answers #N/A. To stop the work, edit or delete the formula, or cancel it in the pane. A cancelled run keeps its estimate, marked as in "Time (stopped at 37%)", and no function takes that either.

## Errors

#VALUE! means bad input, or input past a limit, and its message names the argument. #N/A means that sound input has no answer: the tolerance is out of reach, or the run is unfinished or cancelled. Select the cell to read the message.`;
}

/** The text of docs/functions.md. */
export function referenceMarkdown(results = EXAMPLE_RESULTS): string {
  const families = FAMILIES.flatMap(({ title, functions }) => [
    `## ${title}`,
    ...functions.map((each) => `### ${each.name}\n\n${functionHelp(each, results)}`),
  ]);
  const parts = [overview((name) => `#${name.toLowerCase().replaceAll(".", "")}`), ...families];
  return `<!-- Written by \`npm run docs\` from src/formulas and src/help. -->\n\n${parts.join("\n\n")}\n`;
}
