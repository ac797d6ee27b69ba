import { cellAddress } from "./address";
import { retyped } from "./our-formulas";
import type { Spreadsheet } from "./spreadsheet";

/** In every language, #NAME? is the one error that ends in a question mark. */
const NAME_ERROR = /^#.+\?$/;

/** Excel on the web refuses a request of more than 5 MB. */
const FORMULAS_PER_WRITE = 500;

/** Re-enters our formulas that show #NAME?. A sheet that refuses does not stop the others. */
export async function repair(spreadsheet: Spreadsheet): Promise<number> {
  const broken = (await spreadsheet.formulasInError()).flatMap((cell) => {
    const formula = NAME_ERROR.test(String(cell.value)) && retyped(cell.formula);
    return formula ? [{ sheet: cell.sheet, at: cellAddress(cell), rows: [[{ formula }]] }] : [];
  });
  const refusals: string[] = [];
  let repaired = 0;
  for (const sheet of new Set(broken.map((cell) => cell.sheet))) {
    const blocks = broken.filter((cell) => cell.sheet === sheet);
    try {
      while (blocks.length > 0) {
        const some = blocks.splice(0, FORMULAS_PER_WRITE);
        await spreadsheet.draw(sheet, { blocks: some });
        repaired += some.length;
      }
    } catch (error) {
      refusals.push((error as Error).message);
    }
  }
  if (refusals.length > 0)
    throw new Error(`Re-entered ${repaired} of ${broken.length} formulas. ${refusals.join(" ")}`);
  return repaired;
}
