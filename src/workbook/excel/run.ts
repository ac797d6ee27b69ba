/** Runs a batch once Office is ready and no cell is being edited. */
export async function run<T>(batch: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  await Office.onReady();
  try {
    return await Excel.run({ delayForCellEdit: true }, batch);
  } catch (error) {
    // A host that cannot delay a batch refuses it.
    if ((error as OfficeExtension.Error).code !== Excel.ErrorCodes.invalidOperationInCellEditMode) throw error;
    throw new Error("A cell is being edited. Press Enter or Esc, then try again.", { cause: error });
  }
}

/** Runs a batch on a sheet that the user may have deleted or renamed meanwhile. */
export function runOnSheet<T>(name: string, batch: (sheet: Excel.Worksheet) => Promise<T>): Promise<T> {
  return run(async (context) => {
    const sheet = context.workbook.worksheets.getItemOrNullObject(name);
    await context.sync();
    if (sheet.isNullObject) throw new Error(`The sheet "${name}" is no longer there.`);
    return batch(sheet);
  });
}
