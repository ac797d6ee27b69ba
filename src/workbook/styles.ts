import type { Chart, Series, StyleName } from "./layout";

export interface Style {
  readonly bold?: boolean;
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
}

export const STYLES: Readonly<Record<StyleName, Style>> = {
  title: { bold: true, size: 16, color: "#1F3864" },
  note: { color: "#666666" },
  warning: { bold: true, color: "#B10E1C" },
  section: { bold: true, size: 12, color: "#1F3864" },
  header: { bold: true, color: "#FFFFFF", fill: "#1F3864" },
  input: { color: "#0000C0", fill: "#FFF8E1" },
  result: { bold: true, fill: "#E8F0FA" },
};

/** The fill of a required input while it is empty. */
export const EMPTY_INPUT_FILL = "#FF9999";

const PALETTE = ["#0F6CBD", "#E07000", "#2E9440", "#C4314B", "#8764B8", "#00929C", "#A67C00", "#707070"];

export function seriesColor(series: Series, place: number): string {
  return PALETTE[(series.color ?? place) % PALETTE.length];
}

export function hasBars({ kind }: Chart): boolean {
  return kind === "bars" || kind === "waterfall";
}

export function hasLegend({ kind, series }: Chart): boolean {
  return kind !== "waterfall" && (series.length > 1 || series[0].nameCell !== undefined);
}
