// Excel's side of the bridge, for Microsoft's unmodified office.js. Association, errors, streaming, cancellation,
// batching and the checks of requirement sets are then Microsoft's code; the workbook and its refusals are ours.
import type { Page } from "playwright-core";
import { answerService, BatchRunner, isServiceBatch, type Action, type Batch } from "./batch";
import { Calculator } from "./calculator";
import { workbookObject } from "./object-model";
import { Workbook, type SheetEvent, type Value } from "./workbook";

/** The flags of an invocation. */
export const CANCELABLE = 1;
export const STREAMING = 2;
/** Data types come as objects, each as JSON text under `value`. */
export const RICH_DATA = 8;

/** The manifest's baseline: office.js itself refuses a call from a later set. */
const REQUIREMENT_SETS = {
  ExcelApi: "1.12",
  SharedRuntime: "1.1",
  CustomFunctions: "1.9",
  CustomFunctionsRuntime: "1.4",
  DelayForCellEdit: "1.1",
};

const MESSAGE = { response: 2, notice: 3 };
const CATEGORY = { customFunction: 1, event: 65536 };
const CUSTOM_FUNCTION = { invoke: 1000, cancel: 1001 };
const EVENT_TYPES: Record<SheetEvent, number> = { changed: 10, added: 13, deleted: 15, calculated: 16 };
const DELAY_FOR_CELL_EDIT = 64;
/** The most that Excel on the web takes in a request or gives in an answer. */
const PAYLOAD_BYTES = 5 * 2 ** 20;
const SERVICE_ACTIONS = /CustomFunctions|Invocation|_GetEnabledFeatures/;

/** What Excel on Windows gives a shared runtime before its page loads. */
const pageSide = (sets: object) => `
  const facts = {
    AppType: 1, AppVersionMajor: 16, AppVersionMinor: 1, AppUILocale: "en-US", AppDataLocale: "en-US",
    AppCapabilities: 0, ActivationMode: 0, ControlIntegrationLevel: 0, DocUrl: "", SolutionRef: "test", SolutionToken: "",
    SupportedMatrix: ${JSON.stringify(JSON.stringify({ ...REQUIREMENT_SETS, ...sets }))}, Settings: { Read() {}, Write() {} },
  };
  const getters = Object.fromEntries(Object.entries(facts).map(([name, fact]) => ["Get" + name, () => fact]));
  window.external = {
    GetContext: () => getters,
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetLoggingAllowed: () => false,
  };
  window._richApiNativeBridge = { sendMessageToHost: (text) => void window.sendToExcelHost(text) };
`;

export interface Result {
  ok: boolean;
  /** The result, or an error's message. */
  value: unknown;
  /** On a failure: 7 is #VALUE! and 1 is #N/A. */
  errorCode?: number;
}

export class ExcelHost {
  workbook!: Workbook;
  /** While set, every request to the workbook fails with this message. */
  failure?: string;
  /** The methods and properties, by their names in a request, that stop a batch. */
  refused?: RegExp;
  /** While set, requests to the workbook get no answer, ever. */
  deaf = false;
  /** The requests to the workbook so far, each as the names of its actions and objects. */
  readonly requests: string[] = [];
  /** When the first result arrived, in milliseconds since 1970. */
  firstResultAt?: number;
  private calculator?: Calculator;
  private runner!: BatchRunner;
  private readonly received = new Map<number, Result[]>();
  private markReady!: () => void;
  private readonly readiness = new Promise<void>((resolve) => (this.markReady = resolve));
  private invocations = 0;
  private afterEditing?: (() => void)[];
  private outbox: object[] = [];

  constructor(private readonly page: Page) {
    this.openEmptyWorkbook();
  }

  openEmptyWorkbook(): void {
    this.workbook = new Workbook((event, details) =>
      this.notify(CATEGORY.event, EVENT_TYPES[event], "Workbook", details),
    );
    this.runner = new BatchRunner(workbookObject(this.workbook), (name) => this.refused?.test(name) ?? false);
    this.failure = this.refused = this.calculator = undefined;
    this.deaf = false;
  }

  /** From now on the workbook's formulas are calculated, with the `functions` of functions.json. */
  startCalculating(functions: unknown[]): Calculator {
    return (this.calculator = new Calculator(this, functions));
  }

  /** F9. */
  calculateNow(): void {
    this.calculator?.calculate(true);
    this.workbook.notify("calculated", this.workbook.active);
  }

  /** Resolves when the page can take calls to custom functions. */
  ready(): Promise<void> {
    return this.readiness;
  }

  /** Calls a custom function by its id, and gives the invocation's number. */
  invoke(functionName: string, parameterValues: unknown[], flags = 0, address?: string): number {
    const invocationId = ++this.invocations;
    const call = { invocationId, functionName, parameterValues, flags, address };
    this.notify(CATEGORY.customFunction, CUSTOM_FUNCTION.invoke, "", call);
    return invocationId;
  }

  cancel(invocationId: number): void {
    this.notify(CATEGORY.customFunction, CUSTOM_FUNCTION.cancel, "", { invocationId });
  }

  /** Everything that the invocation has sent so far. */
  results(invocationId: number): Result[] {
    return this.received.get(invocationId) ?? [];
  }

  /** A user's edit, or with the source "Remote" a co-author's. */
  type(sheetName: string, cell: string, entry: Value, source = "Local"): void {
    const sheet = this.workbook.sheet(sheetName);
    sheet.enter(cell, entry);
    this.workbook.notify("changed", sheet, cell, source);
    this.calculator?.calculate();
  }

  /** Enters a cell's edit mode, and gives the function that leaves it. */
  editCell(): () => void {
    const waiting: (() => void)[] = (this.afterEditing = []);
    return () => {
      this.afterEditing = undefined;
      waiting.forEach((resume) => resume());
    };
  }

  /** How many requests are waiting for the edit to end. */
  get delayed(): number {
    return this.afterEditing?.length ?? 0;
  }

  receive(text: string): void {
    const { id, flags, message } = JSON.parse(text);
    const batch: Batch = message.body;
    const respond = (body: object) =>
      this.post({ id, type: MESSAGE.response, message: { statusCode: 200, headers: {}, body: JSON.stringify(body) } });
    const refuse = (Code: string, Message: string) => respond({ Error: { Code, Message } });

    if (isServiceBatch(batch) || batch.Actions.some(({ Name }) => SERVICE_ACTIONS.test(Name))) {
      respond(answerService(batch, (action) => this.serve(action)));
    } else if (this.deaf) return;
    else if (this.failure) refuse("GeneralException", this.failure);
    else if (text.length > PAYLOAD_BYTES) refuse("RequestPayloadSizeLimitExceeded", "The request is too large.");
    else if (!this.afterEditing) {
      this.requests.push([...Object.values(batch.ObjectPaths), ...batch.Actions].map(({ Name }) => Name).join(" "));
      const answer = this.runner.run(batch);
      this.calculator?.calculate();
      if (JSON.stringify(answer).length <= PAYLOAD_BYTES) respond(answer);
      else refuse("ResponsePayloadSizeLimitExceeded", "The answer is too large.");
    } else if (flags & DELAY_FOR_CELL_EDIT) this.afterEditing.push(() => this.receive(text));
    else refuse("InvalidOperationInCellEditMode", "Excel is in cell-editing mode.");
  }

  private serve({ Name, ArgumentInfo }: Action): unknown {
    if (Name === "_SetOsfControlContainerReadyForCustomFunctions") this.markReady();
    if (Name === "SetInvocationArrayResults") {
      this.firstResultAt ??= Date.now();
      for (const [id, ok, value, errorCode] of ArgumentInfo!.Arguments![0] as [number, boolean, unknown, number][]) {
        this.received.set(id, [...this.results(id), ok ? { ok, value } : { ok, value, errorCode }]);
        this.calculator?.receive(id, ok, value, errorCode);
      }
    }
    return Name === "_GetEnabledFeatures" ? [] : undefined;
  }

  private notify(messageCategory: number, messageType: number, targetId: string, details: object): void {
    const entry = { messageCategory, messageType, targetId, message: JSON.stringify(details) };
    this.post({ type: MESSAGE.notice, message: { entries: [entry] } });
  }

  /** Messages of one turn travel together and in order. Those for a page that has gone are dropped. */
  private post(message: object): void {
    if (this.outbox.push(message) > 1) return;
    queueMicrotask(() => {
      const texts = JSON.stringify(this.outbox.splice(0).map((each) => JSON.stringify(each)));
      this.page.evaluate(`${texts}.forEach((text) => _richApiNativeBridge.onMessageFromHost(text))`).catch(() => {});
    });
  }
}

/** Call on a page from `openPage`, before it loads. `sets` are those of a newer Excel. */
export async function installExcelHost(page: Page, sets: Record<string, string> = {}): Promise<ExcelHost> {
  const host = new ExcelHost(page);
  await page.exposeFunction("sendToExcelHost", (text: string) => host.receive(text));
  await page.addInitScript(`{${pageSide(sets)}}`);
  return host;
}
