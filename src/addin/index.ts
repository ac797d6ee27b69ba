// The one page of the shared runtime: it serves the functions, the ribbon's commands and the pane.
import type { Registration } from "../functions/declaration";
import { browserRuntime } from "../jobs/browser";
import { excelWorkbook } from "../workbook/excel";
import { followSettings } from "../workbook/follow-settings";
import { associateFunctions } from "./custom-functions";

/** The build writes it in, so that this script holds none of the functions' code. */
declare const REGISTRATIONS: readonly Registration[];

const runtime = browserRuntime(
  () => new Worker(/* webpackChunkName: "worker" */ new URL("../jobs/web-worker.ts", import.meta.url)),
);
const workbook = excelWorkbook();

function showNotice(what: string, error: unknown): void {
  const notice = document.getElementById("notice")!;
  notice.hidden = false;
  notice.querySelector("span")!.textContent = `${what} ${error instanceof Error ? error.message : String(error)}`;
  notice.querySelector("button")!.onclick = () => (notice.hidden = true);
}

/** Excel loads the page unseen when a formula needs it. The pane's libraries wait until it is on screen. */
function mountPaneWhenSeen(): void {
  const element = document.getElementById("pane")!;
  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some(({ intersectionRect }) => intersectionRect.width * intersectionRect.height > 0)) return;
      observer.disconnect();
      import(/* webpackChunkName: "pane" */ "../taskpane")
        .then(({ mountPane }) => mountPane(element, { workbook, runtime }))
        .catch((error) => showNotice("The pane did not load.", error));
    },
    { threshold: [0, 0.5] },
  );
  observer.observe(element);
}

async function buildWhatIfCommand(event: Office.AddinCommands.Event): Promise<void> {
  try {
    const { buildWhatIf } = await import(/* webpackChunkName: "templates" */ "../workbook/templates");
    await buildWhatIf(workbook);
  } catch (error) {
    showNotice("The what-if sheet was not built.", error);
    await Office.addin.showAsTaskpane();
  } finally {
    event.completed();
  }
}

/** Unless the page runs, nothing sees an edit of the settings sheet, and formulas that omit a setting go stale. */
async function loadWithThisWorkbook(): Promise<void> {
  if ((await Office.addin.getStartupBehavior()) === Office.StartupBehavior.load) return;
  await Office.addin.setStartupBehavior(Office.StartupBehavior.load);
}

associateFunctions(runtime, REGISTRATIONS);
workbook.watchRefusals((refusal) => showNotice("The figures are whole, but the look is not.", refusal));
followSettings(workbook, runtime, (error) =>
  showNotice("Some formulas may still use the earlier settings: press Ctrl+Alt+F9.", error),
);
const stopWatching = workbook.watchSettings((settings) => {
  if (settings instanceof Error || settings.length === 0) return;
  queueMicrotask(() => stopWatching());
  loadWithThisWorkbook().catch((error) => console.warn("The add-in will not load with this workbook.", error));
});
Office.actions.associate("buildWhatIf", buildWhatIfCommand);
void Office.onReady(mountPaneWhenSeen);
