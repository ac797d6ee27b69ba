/** The formula in the user's language and separators, which only a cell can tell. */
async function localised(context: Excel.RequestContext, formula: string): Promise<string> {
  const scratch = context.workbook.worksheets.add();
  const cell = scratch.getRange("A1");
  cell.formulas = [[formula]];
  cell.load("formulasLocal");
  await context.sync();
  const [[local]] = cell.formulasLocal;
  scratch.delete();
  return local;
}

export async function defineName(context: Excel.RequestContext, name: string, formula: string): Promise<void> {
  const { names } = context.workbook;
  const item = names.getItemOrNullObject(name);
  await context.sync();
  if (item.isNullObject) names.add(name, formula);
  else item.formula = formula;
  try {
    await context.sync();
  } catch (error) {
    // Where lists are separated by semicolons, `add` can refuse a comma (OfficeDev/office-js#2891).
    if (!formula.includes(",")) throw error;
    names.addFormulaLocal(name, await localised(context, formula));
    await context.sync();
  }
}
