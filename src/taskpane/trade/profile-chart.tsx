import { Caption1, makeStyles, tokens } from "@fluentui/react-components";
import { useEffect, useRef, useState, type ReactElement } from "react";
import uPlot from "uplot";
import type { Table } from "../../formulas/formula";
import { tickLabels } from "../../workbook/number-formats";
import { sawtoothLines, sawtoothValues, type SawtoothLine } from "../../workbook/sawtooth";
import { useDarkTheme } from "../theme";

export const CHART_HEIGHT = 170;

const COLORS = [
  tokens.colorBrandForeground1,
  tokens.colorPaletteDarkOrangeForeground1,
  tokens.colorPaletteGreenForeground1,
  tokens.colorPaletteBerryForeground1,
];

const useStyles = makeStyles({
  // With no cursor or legend of its own, this is all that uPlot needs of its style sheet.
  plot: {
    height: `${CHART_HEIGHT}px`,
    overflow: "hidden",
    "& .u-wrap": { position: "relative" },
    "& .u-over, & .u-under, & .u-axis": { position: "absolute" },
    "& canvas": { display: "block", width: "100%", height: "100%" },
  },
  legend: { display: "flex", flexWrap: "wrap", justifyContent: "center", columnGap: tokens.spacingHorizontalM },
  swatch: { display: "inline-block", width: "14px", marginRight: "4px", verticalAlign: "middle" },
});

function linesOf([headers]: Table): SawtoothLine[] {
  return sawtoothLines(headers, /^(EE|PFE .*)$/);
}

/** A running table has only its times at first. */
function hasFigures(table: Table): boolean {
  return typeof table[1]?.[1] === "number";
}

/** uPlot's own line keeps one point for each x, which would lose the drop at an exercise. */
function joined(plot: uPlot, index: number): uPlot.Series.Paths {
  const stroke = new Path2D();
  plot.data[0].forEach((time, point) => {
    const value = plot.data[index][point];
    if (typeof value === "number") stroke.lineTo(plot.valToPos(time, "x", true), plot.valToPos(value, "y", true));
  });
  return { stroke };
}

function draw(element: HTMLElement, table: Table): uPlot {
  // A canvas cannot read the theme's variables, so they are looked up here.
  const style = getComputedStyle(element);
  const resolve = (token: string): string => style.getPropertyValue(token.slice("var(".length, -1));
  const font = `11px ${style.fontFamily}`;
  const axis: uPlot.Axis = {
    font,
    labelFont: font,
    labelSize: 16,
    stroke: resolve(tokens.colorNeutralForeground3),
    grid: { stroke: resolve(tokens.colorNeutralStroke3), width: 1 },
    ticks: { show: false },
    values: (_, ticks) => tickLabels(ticks),
  };
  const charted = linesOf(table);
  const lines = charted.map((_, index) => ({
    stroke: resolve(COLORS[index % COLORS.length]),
    width: 2,
    points: { show: false },
    paths: joined,
  }));
  const rows = table.slice(1).map((row) => row.map((cell) => (typeof cell === "number" ? cell : null)));
  const times = sawtoothValues(rows, 0) as number[];
  const values = charted.map(({ after, before }) => sawtoothValues(rows, after, before));
  const options: uPlot.Options = {
    width: element.clientWidth,
    height: CHART_HEIGHT,
    padding: [8, 10, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false } },
    axes: [
      { ...axis, label: "Time (years)", size: 22 },
      {
        ...axis,
        label: "Exposure",
        size: (_, labels) => 12 + 6 * Math.max(1, ...(labels ?? []).map((label) => label.length)),
      },
    ],
    series: [{}, ...lines],
  };
  return new uPlot(options, [times, ...values], element);
}

/** EE and each PFE of a full profile, on both sides of each exercise. The last picture stays until there is a new one. */
export function ProfileChart({ table: latest }: { readonly table: Table }): ReactElement {
  const [table, setTable] = useState(latest);
  if (latest !== table && hasFigures(latest)) setTable(latest);
  const styles = useStyles();
  const dark = useDarkTheme();
  const holder = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const element = holder.current;
    if (!element) return undefined;
    const plot = draw(element, table);
    const resizing = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height: CHART_HEIGHT }));
    resizing.observe(element);
    return () => {
      resizing.disconnect();
      plot.destroy();
    };
  }, [table, dark]);

  return (
    <div>
      <div ref={holder} className={styles.plot} role="img" aria-label="EE and PFE against time" />
      <div className={styles.legend}>
        {linesOf(table).map(({ name }, index) => (
          <Caption1 key={name}>
            <span className={styles.swatch} style={{ borderTop: `2px solid ${COLORS[index % COLORS.length]}` }} />
            {name}
          </Caption1>
        ))}
      </div>
    </div>
  );
}
