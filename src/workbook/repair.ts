import { cellAddress } from "./address";
import type { Spreadsheet } from "./spreadsheet";

/** Quoted text, or a call to one of our functions: by name, or by its id under the prefix that Excel saves it with. */
const TEXT_OR_CALL = /"[^"]*"|(?<![\w.])(?:(?:_xldudf_|_xll\.)((?:CGMY|XVA)[\w.]+)|((?:CGMY|XVA)\.[A-Z.]+))(?=\()/gi;

/** In every language, #NAME? is the one error that ends in a question mark. */
const NAME_ERROR = /^#.+\?$/;

/** The formula as a user would type it, or undefined if it calls none of our functions. */
export function retyped(formula: string): string | undefined {
  let ours = false;
  const typed = formula.replace(TEXT_OR_CALL, (match, id?: string, name?: string) => {
    ours ||= Boolean(id ?? name);
    return id?.replaceAll("_", ".") ?? match;
  });
  return ours ? typed : undefined;
}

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
    await spreadsheet.draw(sheet, { blocks }).then(
      () => (repaired += blocks.length),
      (error: Error) => refusals.push(error.message),
    );
  }
  if (refusals.length > 0)
    throw new Error(`Re-entered ${repaired} of ${broken.length} formulas. ${refusals.join(" ")}`);
  return repaired;
}
