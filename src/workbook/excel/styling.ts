/** Hears of styling that Excel refused on a sheet whose figures are whole. */
export type RefusalListener = (refusal: string) => void;

/** Sends a sheet's styling in batches that may fail. A batch stops at its first error, and nothing is rolled back. */
export class Styling {
  constructor(
    private readonly sheet: Excel.Worksheet,
    private readonly onRefusal: RefusalListener,
  ) {}

  /** For work that adds things, and so cannot be done twice. Gives whether Excel took it. */
  async once(what: string, work: () => unknown): Promise<boolean> {
    const error = await this.send(work);
    if (error) this.refused(what, error);
    return !error;
  }

  /** For parts that can be repeated. If Excel refuses one, the others are sent singly. */
  async each(what: string, parts: readonly (() => void)[]): Promise<void> {
    if (parts.length === 0 || !(await this.send(() => parts.forEach((part) => part())))) return;
    let refusal: Error | undefined;
    for (const part of parts) refusal = (await this.send(part)) ?? refusal;
    if (refusal) this.refused(`some ${what}`, refusal);
  }

  private async send(work: () => unknown): Promise<Error | undefined> {
    try {
      await work();
      await this.sheet.context.sync();
      return undefined;
    } catch (error) {
      return error as Error;
    }
  }

  private refused(what: string, { message }: Error): void {
    this.onRefusal(`Excel refused ${what} on "${this.sheet.name}": ${message}`);
  }
}
