import type { Outcome } from "./check";

const REQUIREMENT_SETS = ["ExcelApi", "CustomFunctionsRuntime", "SharedRuntime"];
const MINOR_VERSIONS = Array.from({ length: 40 }, (_, minor) => `1.${40 - minor}`);

function officeFacts(): string[] {
  if (typeof Office === "undefined") return ["Host: the playground, which is not Excel"];
  const { diagnostics, requirements, displayLanguage } = Office.context;
  const newest = (set: string): string =>
    `${set} ${MINOR_VERSIONS.find((version) => requirements.isSetSupported(set, version)) ?? "none"}`;
  return [
    `Host: ${diagnostics?.host} ${diagnostics?.version} on ${diagnostics?.platform}, ${displayLanguage}`,
    `Has: ${REQUIREMENT_SETS.map(newest).join(", ")}`,
  ];
}

export function verdictOf(outcomes: readonly Outcome[]): string {
  const failed = outcomes.filter(({ passed }) => !passed).length;
  return failed === 0 ? `All ${outcomes.length} checks passed.` : `${failed} of ${outcomes.length} checks failed.`;
}

/** Plain text, to paste into a message. */
export function reportOf(outcomes: readonly Outcome[]): string {
  return [
    `CGMY XVA self-test, ${new Date().toISOString().slice(0, 10)}. ${verdictOf(outcomes)}`,
    ...officeFacts(),
    `Browser: ${navigator.userAgent}, ${navigator.hardwareConcurrency} cores`,
    "",
    ...outcomes.map(
      ({ title, passed, detail }) => `${passed ? "pass" : "FAIL"}  ${title}${detail ? `: ${detail}` : ""}`,
    ),
  ].join("\n");
}
