type Batch<T> = (context: Excel.RequestContext) => Promise<T>;

const FIRST_DEADLINE_MS = 8000;
const LONGEST_DEADLINE_MS = 128_000;
const PROBE_MS = 2000;

/** It doubles at each miss, so that a workbook that is only slow gets its answer in the end. */
let deadline = FIRST_DEADLINE_MS;

export function hasExcelApi(version: string): boolean {
  return Office.context.requirements.isSetSupported("ExcelApi", version);
}

function codeOf(error: unknown): string | undefined {
  return (error as OfficeExtension.Error).code;
}

/** Runs a batch once Office is ready and no cell is being edited. */
export async function run<T>(batch: Batch<T>, options: Excel.RunOptions = {}): Promise<T> {
  await Office.onReady();
  try {
    return await Excel.run({ delayForCellEdit: true, ...options }, batch);
  } catch (error) {
    // A host that cannot delay a batch refuses it.
    if (codeOf(error) !== Excel.ErrorCodes.invalidOperationInCellEditMode) throw error;
    throw new Error("A cell is being edited. Press Enter or Esc, then try again.", { cause: error });
  }
}

function endsWithin(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(false), milliseconds);
    const ended = (): void => {
      clearTimeout(timer);
      resolve(true);
    };
    work.then(ended, ended);
  });
}

/** Excel refuses at once a request that may not wait, which tells an edit from a hang. */
async function isEditing(): Promise<boolean> {
  let editing = false;
  const probe = run((context) => context.workbook.protection.load("protected").context.sync(), {
    delayForCellEdit: false,
  }).catch((error: Error) => (editing = codeOf(error.cause ?? error) === "InvalidOperationInCellEditMode"));
  await endsWithin(PROBE_MS, probe);
  return editing;
}

/** For what formulas wait on: in large workbooks on the web a request can go unanswered (OfficeDev/office-js#6150). */
export async function withDeadline<T>(answer: Promise<T>): Promise<T> {
  while (!(await endsWithin(deadline, answer))) {
    if (await isEditing()) continue;
    if (await endsWithin(0, answer)) break;
    const missed = deadline;
    deadline = Math.min(2 * deadline, LONGEST_DEADLINE_MS);
    throw new Error(`Excel gave no answer in ${missed / 1000} seconds.`);
  }
  return answer;
}
